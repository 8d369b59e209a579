// Prints: "7\n"
#include <stdio.h>
#include <string.h>

struct s {
  int n;
  int a[8];
};

struct s id(struct s v) {
  return v;
}

int main(void) {
  struct s a;
  a.n = 1;
  a.a[0] = 7;
  struct s b = id(a), c;
  memcpy(&c, &b, sizeof c);
  printf("%d\n", c.a[0]);
}
