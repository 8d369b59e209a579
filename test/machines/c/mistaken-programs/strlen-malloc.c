#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *join(const char *a, const char *b) {
  char *s = malloc(strlen(a) + strlen(b));
  strcpy(s, a);
  strcat(s, b); // Told: In strcat: block#1[4] is past the end
  return s;
}

int main(void) {
  char *s = join("ab", "cd");
  puts(s);
  free(s);
}
