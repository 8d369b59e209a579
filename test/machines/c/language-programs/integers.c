#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

enum level { LOW, HIGH = 5, TOP };
enum sign { MINUS = -1, PLUS = 1 };
static const int base = 7;
long folded[] = {-1 < 1u, -1L < 1u, (char)300, 1u << 31, -7 / 2, -7 % 2, ~0u >> 4, 0 && 1 / 0, base};

int main(void) {
  int minus = -1;
  unsigned one = 1;
  long wide = -1;
  printf("%d %d %u %ld\n", minus < one, wide < one, minus + one - one, wide * one);
  printf("%d %d %d %lu\n", 0xFFFFFFFF > 0, 4294967295 > minus, 0xFFFFFFFF > minus, ULONG_MAX / 3);

  char c = 127;
  unsigned char byte = 255;
  short half = 32767;
  bool flag = 256;
  c++, byte += 2, half += half, flag += 4;
  printf("%d %d %d %d\n", c, byte, half, flag);
  minus /= 2u;
  one -= 2;
  wide >>= 40;
  printf("%d %u %ld %u %u\n", minus, one, wide, -one, one << 4);
  printf("%d %d\n", '\377', (int)(enum level)TOP);
  printf("%d %d\n", (enum level)-1 > 0, (enum sign)-1 > 0);
  for (int i = 0; i < 9; i++) printf("%ld ", folded[i]);
  return 0;
}
