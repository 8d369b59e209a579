#include <stdio.h>
#include <string.h>

int main(void) {
  char d[4];
  strncpy(d, "hello", 4);
  printf("%s\n", d); // Told: In printf: d[4] is past the end
}
