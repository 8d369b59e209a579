#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct mixed { char c; unsigned short s[2]; int i; unsigned u; long l; };

int main(void) {
  int fills[] = {0, -1, 1, 0x3f, 'x', 200};
  for (int i = 0; i < 6; i++) {
    char c[3];
    unsigned char uc[3];
    int grid[2][2];
    unsigned *u = malloc(2 * sizeof *u);
    struct mixed m[2];
    memset(c, fills[i], sizeof c);
    memset(uc, fills[i], sizeof uc);
    memset(grid, fills[i], sizeof grid);
    memset(u, fills[i], 2 * sizeof *u);
    memset(m, fills[i], sizeof m);
    printf("%d %d %d %ld ", c[2], uc[2], grid[1][1], (long)u[1]);
    printf("%d %d %d %ld %ld\n", m[1].c, m[1].s[1], m[1].i, (long)m[1].u, m[1].l);
    free(u);
  }
  bool flags[4];
  memset(flags, true, sizeof flags);
  printf("%d\n", flags[3]);
  unsigned wide[2];
  void *unknown = wide;
  memset(unknown, -1, sizeof wide);
  printf("%d\n", wide[1] == 4294967295u);

  int a[] = {1, 2, 3, 4, 5}, b[5];
  memmove(a + 1, a, 3 * sizeof(int));
  memcpy(b, a, sizeof a);
  memmove(a, a + 2, 3 * sizeof(int));
  for (int i = 0; i < 5; i++) printf("%d/%d ", a[i], b[i]);
  int low[] = {256}, high[] = {1};
  printf("%d %d %d\n", memcmp(b, b, sizeof b), memcmp(low, high, sizeof low) < 0, memcmp("ab", "ac", 2) < 0);

  // Copying what was never set is no mistake, and a pointer that is copied still keeps its block.
  struct { int unset; int *block; } from, to;
  from.block = calloc(3, sizeof(int));
  memcpy(&to, &from, sizeof from);
  to.block = realloc(to.block, 5 * sizeof(int));
  printf("%d %d\n", to.block[2], calloc((size_t)1 << 40, (size_t)1 << 40) == NULL);
  void (*release)(void *) = free;
  release(to.block);
}
