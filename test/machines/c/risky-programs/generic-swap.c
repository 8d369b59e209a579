// Prints: "1000 2\n"
#include <stdio.h>
#include <stdlib.h>

void swap(void *a, void *b, size_t n) {
  char *p = a, *q = b;
  while (n--) {
    char t = *p;
    *p++ = *q;
    *q++ = t;
  }
}

int main(void) {
  int x = 1000, y = 2;
  int *a = &x, *b = &y;
  swap(&a, &b, sizeof a);
  swap(a, b, sizeof x);
  printf("%d %d\n", *a, *b);
}
