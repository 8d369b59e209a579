#include <stdio.h>

int main(void) {
  int lo = 2000000000, hi = 2100000000;
  int mid = (lo + hi) / 2; // Told: does not fit in an int
  printf("%d\n", mid);
}
