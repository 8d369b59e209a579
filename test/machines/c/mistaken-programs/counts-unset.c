#include <stdio.h>

int main(void) {
  int counts[3];
  int v[] = {0, 2, 2};
  for (int i = 0; i < 3; i++) counts[v[i]]++;
  printf("%d\n", counts[2]); // Told: counts[2], which was never set
}
