// Reading bytes and lines.
#include <__streams.h>

static void put_back(FILE *stream, int byte) {
  stream->ahead[stream->ahead_count++] = byte;
}

// Puts back the later bytes of a character's UTF-8, and returns the first.
static int encode(FILE *stream, int character) {
  int later = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  for (int i = 0; i < later; i++) {
    put_back(stream, 0x80 | (character & 0x3F));
    character >>= 6;
  }
  return (later == 1 ? 0xC0 : later == 2 ? 0xE0 : 0xF0) | character;
}

// The next byte, or EOF.
int __take(FILE *stream) {
  if (stream->ahead_count) return stream->ahead[--stream->ahead_count];
  if (stream->kind == STRING) return *stream->text ? *stream->text++ & 0xFF : EOF;
  if (stream->kind != KEYBOARD || stream->is_at_end) return EOF;
  int character = __readc();
  if (character == EOF) stream->is_at_end = 1;
  return character < 0x80 ? character : encode(stream, character);
}

// The next byte, which stays unread.
int __peek(FILE *stream) {
  int byte = __take(stream);
  if (byte != EOF) put_back(stream, byte);
  return byte;
}

int getchar(void) {
  return __take(&__stdin);
}

int getc(FILE *stream) {
  return __take(stream);
}

int fgetc(FILE *stream) {
  return __take(stream);
}

int ungetc(int c, FILE *stream) {
  if (c == EOF || stream->ahead_count == sizeof stream->ahead) return EOF;
  stream->is_at_end = 0;
  put_back(stream, c & 0xFF);
  return c & 0xFF;
}

char *fgets(char *buffer, int size, FILE *stream) {
  int length = 0;
  while (length + 1 < size) {
    int byte = __take(stream);
    if (byte == EOF) break;
    buffer[length++] = byte;
    if (byte == '\n') break;
  }
  if (length == 0 && size != 1) return NULL;
  buffer[length] = '\0';
  return buffer;
}
