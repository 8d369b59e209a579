#include <stdlib.h>

struct pt {
  int x, y, z;
};

int main(void) {
  struct pt *p = malloc(sizeof(p));
  p->x = 1;
  p->y = 2; // Told: pt#1.y is past the end of pt#1, which has 1 word.
  p->z = 3;
  free(p);
}
