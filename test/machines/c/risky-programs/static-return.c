// Prints: "2\n"
#include <stdio.h>

const char *name(int n) {
  static char b[8];
  snprintf(b, sizeof b, "%d", n);
  return b;
}

int *id(int *p) {
  return p;
}

int main(void) {
  int x = 2;
  puts(name(*id(&x)));
}
