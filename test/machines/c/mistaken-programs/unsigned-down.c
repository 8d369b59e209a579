#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int a[3] = {1, 2, 3};
  for (size_t i = 2; i >= 0; i--) printf("%d\n", a[i]); // Told: a[-1] is before the start of a
}
