// Prints: "21 15\n"
#include <stdio.h>
#include <string.h>

int sum(int *a, int n) {
  int t = 0;
  while (n--) t += *a++;
  return t;
}

int main(void) {
  int m[2][3] = {{1,2,3},{4,5,6}};
  printf("%d %d\n", sum(&m[0][0], 6), sum(m[1], 3));
  memset(m[0], 0, sizeof m);
}
