// Measuring, copying and comparing strings.
#include <stddef.h>

static size_t length_of(const char *text) {
  const char *end = text;
  while (*end) end++;
  return end - text;
}

static size_t length_up_to(const char *text, size_t most) {
  size_t length = 0;
  while (length < most && text[length]) length++;
  return length;
}

// Copies so many bytes, and ends them with '\0'.
static char *copy(char *to, const char *from, size_t length) {
  for (size_t i = 0; i < length; i++) to[i] = from[i];
  to[length] = '\0';
  return to;
}

static char *duplicate(const char *text, size_t length) {
  char *block = __alloc(length + 1);
  return block ? copy(block, text, length) : NULL;
}

size_t strlen(const char *text) {
  return length_of(text);
}

size_t strnlen(const char *text, size_t most) {
  return length_up_to(text, most);
}

char *strcpy(char *to, const char *from) {
  return copy(to, from, length_of(from));
}

char *strncpy(char *to, const char *from, size_t size) {
  size_t length = length_up_to(from, size);
  for (size_t i = 0; i < size; i++) to[i] = i < length ? from[i] : '\0';
  return to;
}

char *strcat(char *to, const char *from) {
  copy(to + length_of(to), from, length_of(from));
  return to;
}

char *strncat(char *to, const char *from, size_t most) {
  copy(to + length_of(to), from, length_up_to(from, most));
  return to;
}

char *strdup(const char *text) {
  return duplicate(text, length_of(text));
}

char *strndup(const char *text, size_t most) {
  return duplicate(text, length_up_to(text, most));
}

// Bytes are compared as unsigned, so that an accented letter comes after z.
int strcmp(const char *a, const char *b) {
  for (;; a++, b++) {
    int difference = (*a & 0xFF) - (*b & 0xFF);
    if (difference || !*a) return difference;
  }
}

int strncmp(const char *a, const char *b, size_t most) {
  for (; most; most--, a++, b++) {
    int difference = (*a & 0xFF) - (*b & 0xFF);
    if (difference || !*a) return difference;
  }
  return 0;
}

static int lower(int c) {
  return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c & 0xFF;
}

static int compare_in_lower_case(const char *a, const char *b, size_t most) {
  for (; most; most--, a++, b++) {
    int difference = lower(*a) - lower(*b);
    if (difference || !*a) return difference;
  }
  return 0;
}

int strcasecmp(const char *a, const char *b) {
  return compare_in_lower_case(a, b, 0x7FFFFFFF);
}

int strncasecmp(const char *a, const char *b, size_t most) {
  return compare_in_lower_case(a, b, most);
}
