// An overrun smashes a return address, and ret goes astray
#include <stdio.h>
#include <stdlib.h>

void secret(void) {
  puts("Nothing calls secret.");
  exit(0);
}

// This stack grows upwards, so put's own
// frame lies just past main's array: three
// arguments, their count, main's FP, and
// then the return address.
void put(long *to, int i, long value) {
  to[i] = value;
}

int main(void) {
  long slots[2] = {0, 0};
  put(slots, 1, 42);
  put(slots, 7, (long)secret);
  puts("Back in main.");
  return 0;
}
