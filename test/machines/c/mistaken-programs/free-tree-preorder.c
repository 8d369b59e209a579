#include <stdlib.h>

typedef struct t {
  struct t *l, *r;
} Tree;

void drop(Tree *t) {
  if (!t) return;
  free(t);
  drop(t->l); // Told: t#1.l is in a block that was freed on line 9 (step
  drop(t->r);
}

int main(void) {
  Tree *t = calloc(1, sizeof *t);
  drop(t);
}
