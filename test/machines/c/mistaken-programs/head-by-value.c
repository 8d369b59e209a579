#include <stdlib.h>

struct n {
  int v;
  struct n *next;
};

void init(struct n *h) {
  h = calloc(1, sizeof *h);
}

int main(void) {
  struct n *h = NULL;
  init(h);
  h->v = 3; // Told: h->v = 3 follows a null pointer.
}
