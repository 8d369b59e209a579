// The three standard streams. There are no others.
#include <__streams.h>

FILE __stdin = {0, KEYBOARD};
FILE __stdout = {0x80, SCREEN};
FILE __stderr = {0, ERRORS};

FILE *stdin = &__stdin;
FILE *stdout = &__stdout;
FILE *stderr = &__stderr;

// Output is never held back, so these three have nothing to do.

int fflush(FILE *stream) {
  return 0;
}

void setbuf(FILE *stream, char *buffer) {
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
  return 0;
}

int feof(FILE *stream) {
  return stream->is_at_end;
}

int ferror(FILE *stream) {
  return 0;
}

void clearerr(FILE *stream) {
  stream->is_at_end = 0;
}
