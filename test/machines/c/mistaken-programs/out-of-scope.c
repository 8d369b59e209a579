#include <stdio.h>

int main(void) {
  int *p;
  {
    int inner = 4;
    p = &inner;
  }
  printf("%d\n", *p); // Told: inner no longer exists
}
