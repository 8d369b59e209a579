#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int *a = malloc(2 * sizeof *a);
  a[0] = 1;
  int *first = a;
  a = realloc(a, 100 * sizeof *a);
  printf("%d\n", *first); // Told: where a resized block took its place
  free(a);
}
