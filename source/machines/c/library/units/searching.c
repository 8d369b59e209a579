// Finding things in strings.
#include <stddef.h>

#define IS_SAME_BYTE(a, b) ((((a) ^ (b)) & 0xFF) == 0)

static char *find(const char *text, int c) {
  for (; !IS_SAME_BYTE(*text, c); text++)
    if (!*text) return NULL;
  return (char *)text;
}

// These two return the first place at which they cannot go on.

static char *skip_members(const char *text, const char *set) {
  while (*text && find(set, *text)) text++;
  return (char *)text;
}

static char *skip_others(const char *text, const char *set) {
  while (*text && !find(set, *text)) text++;
  return (char *)text;
}

char *strchr(const char *text, int c) {
  return find(text, c);
}

char *strrchr(const char *text, int c) {
  const char *last = NULL;
  do {
    if (IS_SAME_BYTE(*text, c)) last = text;
  } while (*text++);
  return (char *)last;
}

char *strstr(const char *text, const char *part) {
  do {
    size_t length = 0;
    while (part[length] && IS_SAME_BYTE(text[length], part[length])) length++;
    if (!part[length]) return (char *)text;
  } while (*text++);
  return NULL;
}

char *strpbrk(const char *text, const char *set) {
  char *member = skip_others(text, set);
  return *member ? member : NULL;
}

size_t strspn(const char *text, const char *set) {
  return skip_members(text, set) - text;
}

size_t strcspn(const char *text, const char *set) {
  return skip_others(text, set) - text;
}

// Where strtok goes on when it is given NULL.
static char *rest;

char *strtok(char *text, const char *separators) {
  char *token = skip_members(text ? text : rest, separators);
  rest = skip_others(token, separators);
  if (!*token) return NULL;
  if (*rest) *rest++ = '\0';
  return token;
}

void *memchr(const void *text, int c, size_t size) {
  for (const char *next = text; size; size--, next++)
    if (IS_SAME_BYTE(*next, c)) return (char *)next;
  return NULL;
}
