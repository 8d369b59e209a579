// Writing bytes and strings.
#include <__streams.h>

#define REPLACEMENT_CHARACTER 0xFFFD

static void show(FILE *stream, int character) {
  if (stream->kind == SCREEN) __printc(character);
  else if (stream->kind == ERRORS) __eprintc(character);
}

// In UTF-8, a first byte tells how many more follow. Each of those is 10xxxxxx, and brings six bits.
static void decode(FILE *stream, int byte) {
  int is_continuation = (byte & 0xC0) == 0x80;
  if (stream->missing && is_continuation) {
    stream->character = stream->character << 6 | (byte & 0x3F);
    if (--stream->missing == 0) show(stream, stream->character);
    return;
  }
  if (stream->missing) show(stream, REPLACEMENT_CHARACTER);
  stream->missing = 0;
  if (byte < 0x80) {
    show(stream, byte);
  } else if (byte < 0xC2 || byte > 0xF4) {
    show(stream, REPLACEMENT_CHARACTER);
  } else {
    stream->missing = byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
    stream->character = byte & (0x3F >> stream->missing);
  }
}

void __put(FILE *stream, int byte) {
  if (stream->kind != STRING) {
    decode(stream, byte);
    if (stream->kind == SCREEN) stream->direct_below = stream->missing ? 0 : 0x80;
  } else if (stream->room) {
    stream->room--;
    *stream->text++ = byte;
  }
}

// Returns the number of bytes.
int __write(FILE *stream, const char *text) {
  const char *next = text;
  int byte;
  while ((byte = *next++ & 0xFF)) PUT(stream, byte);
  return next - text - 1;
}

static int write_byte(FILE *stream, int c) {
  if (stream->kind == KEYBOARD) return EOF;
  c &= 0xFF;
  PUT(stream, c);
  return c;
}

int putchar(int c) {
  c &= 0xFF;
  PUT(&__stdout, c);
  return c;
}

int putc(int c, FILE *stream) {
  return write_byte(stream, c);
}

int fputc(int c, FILE *stream) {
  return write_byte(stream, c);
}

int puts(const char *text) {
  int length = __write(&__stdout, text);
  PUT(&__stdout, '\n');
  return length + 1;
}

int fputs(const char *text, FILE *stream) {
  if (stream->kind == KEYBOARD) return EOF;
  __write(stream, text);
  return 1;
}

// Ends a program that asks for something that this machine cannot do.
void __refuse(const char *reason) {
  __write(&__stderr, reason);
  __put(&__stderr, '\n');
  __exit(1);
}
