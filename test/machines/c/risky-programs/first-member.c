// Prints: "4\n"
#include <stdio.h>
#include <stdlib.h>

struct base {
  char tag[2];
};

struct d {
  struct base b;
  int x;
};

int main(void) {
  struct d *p = malloc(sizeof *p);
  p->x = 4;
  struct base *b = &p->b;
  printf("%d\n", ((struct d *)b)->x);
  free(b);
  free(NULL);
  free(malloc(0));
}
