#include <stdlib.h>

struct n {
  int v;
  struct n *next;
};

void add(struct n **h, int v) {
  struct n x = {v, *h};
  *h = &x;
}

int main(void) {
  struct n *h = NULL;
  add(&h, 1);
  return h->v; // Told: x.v was a local of the call of add
}
