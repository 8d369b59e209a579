// Prints: "ok\n"
#include <stdio.h>
#include <stdlib.h>

struct n {
  struct n *next;
};

static struct n *pool;
int main(void) {
  for (int i = 0; i < 3; i++) {
    struct n *x = malloc(sizeof *x);
    x->next = pool;
    pool = x;
  }
  puts("ok");
}
