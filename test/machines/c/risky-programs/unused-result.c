// Prints: "hi\n1\n2\n"
#include <stdio.h>

int hello(void) {
  puts("hi");
}

int main(void) {
  hello();
  int *p = (int[]){1, 2};
  for (int i = 0; i < 2; i++) {
    int t;
    t = p[i];
    printf("%d\n", t);
  }
}
