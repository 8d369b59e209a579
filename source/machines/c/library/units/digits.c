// Building a number from its digits, for scanf and strtol.
#include <__numbers.h>

#define LARGEST_UNSIGNED (~0UL)
#define LARGEST 0x7FFFFFFFFFFFFFFF
#define NO_DIGIT 36

int __digit_value(int c) {
  if (IS_DIGIT(c)) return c - '0';
  if (c >= 'a' && c <= 'z') return c - 'a' + 10;
  if (c >= 'A' && c <= 'Z') return c - 'A' + 10;
  return NO_DIGIT;
}

void __add_digit(struct __number *number, int digit, int base) {
  if (number->magnitude >> 32 && number->magnitude > (LARGEST_UNSIGNED - digit) / base) number->is_too_large = 1;
  number->magnitude = number->magnitude * base + digit;
}

// A number that does not fit becomes the nearest that does.
long __number_value(struct __number *number, int is_signed) {
  if (is_signed && (number->is_too_large || (long)number->magnitude < 0))
    return number->is_negative ? ~LARGEST : LARGEST;
  if (number->is_too_large) return LARGEST_UNSIGNED;
  return number->is_negative ? -number->magnitude : number->magnitude;
}
