// Recursion: each call has its own n
#include <stdio.h>

int move(int n, char from, char to, char via) {
  if (n == 0) return 0;
  int moves = move(n - 1, from, via, to);
  printf("%c to %c\n", from, to);
  return moves + 1 + move(n - 1, via, to, from);
}

int main(void) {
  int moves = move(3, 'A', 'C', 'B');
  printf("%d moves\n", moves);
  return 0;
}
