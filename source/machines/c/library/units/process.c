// The heap, and the ways to end. A direct call of malloc, realloc, free or exit is compiled to its one instruction,
// so those four run only when they are called through a pointer.
#include <__streams.h>

// What a shell reports for a program that has aborted.
#define ABORTED 134

void *malloc(size_t size) {
  return __alloc(size);
}

void *calloc(size_t count, size_t size) {
  size_t total = count * size;
  if (size && total / size != count) return NULL;
  long *block = __alloc(total);
  if (!block) return NULL;
  for (long *word = block, *end = block + total; word < end; word++) *word = 0;
  return block;
}

void *realloc(void *block, size_t size) {
  return __resize(block, size);
}

void free(void *block) {
  __free(block);
}

void exit(int status) {
  __exit(status);
}

void abort(void) {
  __exit(ABORTED);
}

static void write_line_number(int line) {
  if (line >= 10) write_line_number(line / 10);
  __put(&__stderr, '0' + line % 10);
}

void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  __write(&__stderr, file);
  __write(&__stderr, ":");
  write_line_number(line);
  __write(&__stderr, ": ");
  __write(&__stderr, function);
  __write(&__stderr, ": Assertion `");
  __write(&__stderr, condition);
  __write(&__stderr, "' failed.\n");
  __exit(ABORTED);
}
