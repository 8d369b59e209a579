// Prints: "2\n"
#include <stdio.h>

int find(int k, int *out) {
  if (k) {
    *out = k;
    return 1;
  }
  return 0;
}

int main(void) {
  int v;
  if (find(0, &v) && v > 1) puts("no");
  int w = v;
  (void)w;
  int a[2] = {1, 1}, i = 0;
  while (i < 2 && a[i]) i++;
  printf("%d\n", i);
}
