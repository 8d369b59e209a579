#include <stdio.h>

char *label(int n) {
  char buf[16];
  char *p = buf;
  sprintf(buf, "n%d", n);
  return p;
}

int main(void) {
  char *s = label(3);
  printf("%s\n", s); // Told: buf[0] was a local of the call of label
}
