// Prints: "c\nc\n"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *b = malloc(4), *cur = b + 2;
  strcpy(b, "abc");
  long off = cur - b;
  b = realloc(b, 50);
  cur = b + off;
  puts(cur);
  char c[4];
  strcpy(c, b);
  printf("%c\n", *(c + (cur - b)));
  free(b);
}
