// Prints: "1\n"
#include <stdio.h>
#include <stdlib.h>
#include <stdint.h>

int *keep;
uintptr_t hid;
int main(void) {
  int *p = malloc(sizeof *p);
  hid = (uintptr_t)p | 0;
  p = (int *)(hid ^ 0);
  *p = 1;
  keep = p;
  printf("%d\n", *keep);
}
