#include <stdlib.h>

int main(void) {
  int *a = malloc(3 * sizeof *a); // Told: Leak: 1 block
  a[0] = 0;
  return a[0];
}
