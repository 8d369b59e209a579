// Prints: "2\n"
#include <stdio.h>
#include <stdlib.h>
#include <stdint.h>

int main(void) {
  int *p = malloc(2 * sizeof *p);
  uintptr_t u = (uintptr_t)p;
  p = NULL;
  int *q = (int *)u;
  q[1] = 2;
  printf("%d\n", q[1]);
  free(q);
}
