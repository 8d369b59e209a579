#include <stdio.h>

int main(void) {
  int n = 40;
  long m = 1 << n; // Told: This shifts by 40
  printf("%ld\n", m);
}
