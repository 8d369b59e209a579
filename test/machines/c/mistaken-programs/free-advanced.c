#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *s = malloc(4);
  strcpy(s, "abc");
  while (*s) putchar(*s++);
  free(s); // Told: that is not the start of block#1
}
