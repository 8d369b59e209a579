// Prints: "2\n"
#include <stdio.h>
#include <stdlib.h>

struct v {
  int n;
  int d[];
};

int main(void) {
  struct v *v = malloc(sizeof *v + 3 * sizeof(int));
  for (int i = 0; i < 3; i++) v->d[i] = i;
  printf("%d\n", v->d[2]);
  free(v);
}
