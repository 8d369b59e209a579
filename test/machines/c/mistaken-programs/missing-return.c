#include <stdio.h>

int sign(int n) {
  if (n > 0) return 1;
  if (n < 0) return -1;
}

int main(void) {
  if (sign(0) == 0) puts("zero"); // Told: the result of sign, which ended on line 6 without a return
}
