#include <stdio.h>

int main(void) {
  int n = -2147483647 - 1;
  printf("%d\n", -n); // Told: does not fit in an int
}
