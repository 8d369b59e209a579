// Pointers: swap reaches into its caller's frame
#include <stdio.h>

void swap(int *p, int *q) {
  int kept = *p;
  *p = *q;
  *q = kept;
}

int main(void) {
  int a = 3;
  int b = 7;
  swap(&a, &b);
  printf("%d %d\n", a, b);
  return 0;
}
