#include <stdio.h>

struct p {
  int x, y;
};

struct p mk(int x) {
  struct p r;
  r.x = x;
  return r;
}

int main(void) {
  struct p q = mk(1);
  if (q.y > 0) puts("up"); // Told: q.y, whose value came from r.y in mk, which was never set
}
