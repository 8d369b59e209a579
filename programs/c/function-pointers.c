// Function pointers: fold calls whatever it is given
#include <stdio.h>

typedef int (*step)(int, int);

int plus(int a, int b) {
  return a + b;
}

int larger(int a, int b) {
  return a > b ? a : b;
}

int fold(step f, int *items, int n) {
  int result = items[0];
  for (int i = 1; i < n; i++)
    result = f(result, items[i]);
  return result;
}

int main(void) {
  int items[] = {3, 9, 4};
  printf("%d\n", fold(plus, items, 3));
  printf("%d\n", fold(larger, items, 3));
  return 0;
}
