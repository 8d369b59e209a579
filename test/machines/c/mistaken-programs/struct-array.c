#include <stdlib.h>

struct e {
  int id, pay;
};

int main(void) {
  struct e *es = calloc(2, sizeof *es);
  int t = 0;
  for (int i = 0; i <= 2; i++) t += es[i].pay; // Told: block#1[2].pay is past the end of block#1, which has 2 items.
  free(es);
  return t;
}
