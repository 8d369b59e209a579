#include <stdio.h>

void up(char *s) {
  s[0] = s[0] - 32; // Told: changes a string literal
}

int main(void) {
  char *s = "hi";
  up(s);
  puts(s);
}
