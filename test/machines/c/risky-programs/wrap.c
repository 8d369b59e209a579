// Prints: "824939425 -128 -32764\n"
#include <stdio.h>

int main(void) {
  unsigned h = 1;
  for (int i = 0; i < 50; i++) h = h * 31 + 7;
  char c = 127;
  c++;
  short s = 32767;
  s += 5;
  printf("%u %d %d\n", h, c, s);
}
