// Equal items keep their order, and the comparisons are glibc's.
#include <stdio.h>
#include <stdlib.h>

struct item { int key, place, unset; };
int comparisons;

int by_key(const void *a, const void *b) {
  comparisons++;
  return ((const struct item *)a)->key - ((const struct item *)b)->key;
}

int main(void) {
  for (int count = 0; count < 40; count += 1 + count / 3) {
    struct item items[40], wanted;
    for (int i = 0; i < count; i++) {
      items[i].key = rand() % 7;
      items[i].place = i;
    }
    qsort(items, count, sizeof *items, by_key);
    for (int i = 0; i < count; i++) printf("%d.%d ", items[i].key, items[i].place);
    wanted.key = 3;
    struct item *found = bsearch(&wanted, items, count, sizeof *items, by_key);
    printf("| %d %d\n", found ? found->place : -1, comparisons);
  }
}
