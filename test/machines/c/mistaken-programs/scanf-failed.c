#include <stdio.h>

int main(void) {
  int n;
  sscanf("x", "%d", &n);
  for (int i = 0; i < n; i++) putchar('*'); // Told: This decision depends on n
}
