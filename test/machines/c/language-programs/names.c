// Names that the assembler, which ignores case and has no inner scopes, could confuse.
#include <stdio.h>

struct Int { int x, X, size; };
struct func { struct Int Const; };
int n = 1, N = 2, push = 3, halt[2] = {4, 5};

int add(int Add) { static int n = 10; return n += Add; }
int Add(int add) { static int n = 20; return n += add; }
int strlen(int own) { return own; }

int main(int argc, char **argv) {
  struct func uint = {{6, 7, 8}};
  int Puts = n;
  { int n = N + Puts; printf("%d ", n); }
  goto s1;
s1:
  goto S1;
S1:
  printf("%d %d %d %d %d %d ", n, push, halt[1], add(1), Add(1), strlen(9));
  printf("%d %d %d %d %d", uint.Const.x, uint.Const.X, uint.Const.size, argc, argv[1] == NULL);
  puts("");
  return 0;
}
