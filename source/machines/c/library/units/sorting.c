// qsort is a merge sort, as in glibc, so items that compare equal keep their order. Sizes count words.
#include <stddef.h>

void __refuse(const char *reason);

typedef int (*Compare)(const void *, const void *);

// Returns the place after the copy.
static long *copy(long *to, const long *from, const long *end) {
  while (from < end) *to++ = *from++;
  return to;
}

static void sort(long *items, size_t count, size_t size, Compare compare, long *spare) {
  size_t half = count / 2;
  long *middle = items + half * size, *end = items + count * size;
  if (half > 1) sort(items, half, size, compare, spare);
  if (count - half > 1) sort(middle, count - half, size, compare, spare);

  long *left = items, *right = middle, *merged = spare;
  while (left < middle && right < end) {
    if (compare(left, right) <= 0) {
      merged = copy(merged, left, left + size);
      left += size;
    } else {
      merged = copy(merged, right, right + size);
      right += size;
    }
  }
  // What remains of the right half is in its place already.
  merged = copy(merged, left, middle);
  copy(items, spare, merged);
}

void qsort(void *items, size_t count, size_t size, Compare compare) {
  if (count < 2) return;
  long *spare = __alloc(count * size);
  if (!spare) __refuse("qsort: the heap has no room for a copy of the items.");
  sort(items, count, size, compare, spare);
  __free(spare);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size, Compare compare) {
  size_t low = 0, high = count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    long *item = (long *)items + middle * size;
    int order = compare(key, item);
    if (order == 0) return item;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}
