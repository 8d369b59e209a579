// Prints: "bye\n"
#include <stdio.h>
#include <stdlib.h>

void die(void) {
  puts("bye");
  exit(0);
}

int main(void) {
  char *p = malloc(3);
  p[0] = 0;
  die();
}
