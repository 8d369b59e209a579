#include <stdio.h>

int main(void) {
  int fib[10] = {0, 1};
  for (int i = 1; i < 10; i++) fib[i] = fib[i - 1] + fib[i - 2]; // Told: fib[-1] is before the start of fib, which has 10 items.
  printf("%d\n", fib[9]);
}
