// Prints: "a 1\n"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct r {
  char name[10];
  int k;
};

int cmp(const void *a, const void *b) {
  return ((const struct r *)a)->k - ((const struct r *)b)->k;
}

int main(void) {
  struct r r[3];
  for (int i = 0; i < 3; i++) {
    strcpy(r[i].name, "a");
    r[i].k = 3 - i;
  }
  qsort(r, 3, sizeof r[0], cmp);
  printf("%s %d\n", r[0].name, r[0].k);
}
