// One word, reached through pointers of several types.
#include <stdio.h>
#include <string.h>

void swap(void *a, void *b, size_t size) {
  unsigned char *p = a, *q = b;
  while (size--) { unsigned char kept = *p; *p++ = *q; *q++ = kept; }
}

int main(void) {
  char text[] = "é";
  unsigned char *bytes = (unsigned char *)text;
  printf("%d %d ", bytes[0], text[0]);
  bytes[1] = 200;
  printf("%d\n", text[1]);

  int number = -1, other = 100000;
  printf("%d ", *(unsigned *)&number == 4294967295u);
  swap(&number, &other, sizeof number);
  printf("%d %d\n", number, other);

  struct { short s; unsigned u; long l; } filled[2];
  memset(filled, 0x81, sizeof filled);
  printf("%d %u %ld\n", filled[1].s, filled[1].u, filled[1].l);
  sscanf("ffffffff", "%x", &number);
  printf("%d\n", number < 0);
  return 0;
}
