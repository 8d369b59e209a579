#include <stdio.h>

int main(void) {
  int n, t = 10;
  printf("%d\n", t / n); // Told: The divisor depends on n, which was never set.
}
