#include <stdio.h>
#include <stdlib.h>

struct n {
  int v;
  struct n *next;
};

int main(void) {
  struct n *h = malloc(sizeof *h);
  h->v = 1;
  for (struct n *p = h; p != NULL; p = p->next) printf("%d\n", p->v); // Told: n#1.next, which was never set
  free(h);
}
