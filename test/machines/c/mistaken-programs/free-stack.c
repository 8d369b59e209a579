#include <stdlib.h>

int main(void) {
  int a[3] = {0};
  int *p = a;
  free(p); // Told: Cannot free a: it is on the stack
}
