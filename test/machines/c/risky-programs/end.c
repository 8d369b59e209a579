// Prints: "10\n"
#include <stdio.h>

int main(void) {
  int a[4] = {1,2,3,4}, t = 0;
  for (int *p = a + 4; p != a;) t += *--p;
  printf("%d\n", t);
}
