// Reading numbers from text, and their absolute values.
#include <__numbers.h>
#include <stddef.h>

static long parse(const char *text, char **end, int base, int is_signed) {
  if (base < 0 || base == 1 || base > 36) return 0;
  struct __number number = {0, 0, 0};
  const char *next = text;
  while (IS_SPACE(*next)) next++;
  if (*next == '-' || *next == '+') number.is_negative = *next++ == '-';

  int may_be_hex = (base == 0 || base == 16) && next[0] == '0';
  if (may_be_hex && (next[1] == 'x' || next[1] == 'X') && __digit_value(next[2]) < 16) {
    next += 2;
    base = 16;
  }
  if (base == 0) base = *next == '0' ? 8 : 10;

  const char *first = next;
  for (int digit; (digit = __digit_value(*next)) < base; next++) __add_digit(&number, digit, base);
  if (end) *end = (char *)(next == first ? text : next);
  return __number_value(&number, is_signed);
}

int atoi(const char *text) {
  return parse(text, NULL, 10, 1);
}

long atol(const char *text) {
  return parse(text, NULL, 10, 1);
}

long long atoll(const char *text) {
  return parse(text, NULL, 10, 1);
}

long strtol(const char *text, char **end, int base) {
  return parse(text, end, base, 1);
}

long long strtoll(const char *text, char **end, int base) {
  return parse(text, end, base, 1);
}

unsigned long strtoul(const char *text, char **end, int base) {
  return parse(text, end, base, 0);
}

unsigned long long strtoull(const char *text, char **end, int base) {
  return parse(text, end, base, 0);
}

int abs(int n) {
  return n < 0 ? -n : n;
}

long labs(long n) {
  return n < 0 ? -n : n;
}

long long llabs(long long n) {
  return n < 0 ? -n : n;
}
