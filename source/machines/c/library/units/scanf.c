// scanf and its kin. They look one byte ahead, and a byte that does not match stays for the next read.
#include <__numbers.h>
#include <__streams.h>

#define NO_WIDTH 0x7FFFFFFF

struct __scanner {
  FILE *stream;
  int width; // How many more bytes the conversion may take.
  int count; // How many have been taken, for %n.
};

// The next byte, or EOF if the conversion has had its width.
static int peek(struct __scanner *scanner) {
  return scanner->width ? __peek(scanner->stream) : EOF;
}

static int take(struct __scanner *scanner) {
  scanner->width--;
  scanner->count++;
  return __take(scanner->stream);
}

static int take_if(struct __scanner *scanner, int byte) {
  if (peek(scanner) != byte) return 0;
  take(scanner);
  return 1;
}

static void skip_spaces(struct __scanner *scanner) {
  for (int byte; byte = __peek(scanner->stream), IS_SPACE(byte); scanner->count++) __take(scanner->stream);
}

// A base of 0 is told by the number itself, as in C: 0x1F, 017 or 15.
static int scan_number(struct __scanner *scanner, long *value, int base, int is_signed) {
  struct __number number = {0, 0, 0};
  if (take_if(scanner, '-')) number.is_negative = 1;
  else take_if(scanner, '+');

  int has_digits = 0;
  if (base != 10 && take_if(scanner, '0')) {
    has_digits = 1;
    if (base != 8 && (take_if(scanner, 'x') || take_if(scanner, 'X'))) base = 16;
    else if (base == 0) base = 8;
  }
  if (base == 0) base = 10;
  while (__digit_value(peek(scanner)) < base) {
    __add_digit(&number, __digit_value(take(scanner)), base);
    has_digits = 1;
  }
  *value = __number_value(&number, is_signed);
  return has_digits;
}

// `set` is just after the [ of a conversion such as %[a-z] or %[^\n]. A ] that comes first is one of its members.
static const char *end_of_set(const char *set) {
  if (*set == '^') set++;
  if (*set == ']') set++;
  while (*set && *set != ']') set++;
  return set;
}

static int is_in_set(int byte, const char *set, const char *end) {
  int is_inverted = *set == '^';
  const char *first = set + is_inverted;
  for (const char *member = first; member < end; member++) {
    int low = *member & 0xFF, high = low;
    if (low == '-' && member > first && member + 1 < end && (member[-1] & 0xFF) <= (member[1] & 0xFF)) {
      low = member[-1] & 0xFF;
      high = member[1] & 0xFF;
    }
    if (byte >= low && byte <= high) return !is_inverted;
  }
  return is_inverted;
}

// For %c, %s and %[, with `format` at that letter. It stores at `*argument`, if there is an argument.
static int scan_text(struct __scanner *scanner, const char *format, long *argument) {
  const char *end = *format == '[' ? end_of_set(format + 1) : format;
  int length = 0;
  for (int byte; (byte = peek(scanner)) != EOF; length++) {
    if (*format == 's' ? IS_SPACE(byte) : *format == '[' && !is_in_set(byte, format + 1, end)) break;
    take(scanner);
    if (argument) ((char *)*argument)[length] = byte;
  }
  if (argument && length && *format != 'c') ((char *)*argument)[length] = '\0';
  return length > 0;
}

static int base_for(int letter) {
  switch (letter) {
  case 'd':
  case 'u':
    return 10;
  case 'i':
    return 0;
  case 'o':
    return 8;
  case 'x':
  case 'X':
  case 'p':
    return 16;
  }
  __refuse("scanf: a % must lead to one of d i u x X o c s [ p n %. Floating point is not supported.");
  return 0;
}

// Does the conversion whose letter is at `format`, and returns whether the input matched.
static int convert(struct __scanner *scanner, const char *format, int bits, long *argument) {
  if (*format == 's' || *format == 'c' || *format == '[') return scan_text(scanner, format, argument);
  int is_signed = *format == 'd' || *format == 'i';
  long value;
  if (!scan_number(scanner, &value, base_for(*format), is_signed)) return 0;
  if (argument) *(long *)*argument = __narrow(value, *format == 'p' ? 64 : bits, is_signed);
  return 1;
}

// Returns how many values were stored, or EOF if the input ended before the first.
static int scan(FILE *stream, const char *format, long *arguments) {
  struct __scanner scanner = {stream, 0, 0};
  int stored = 0;
  for (; *format; format++) {
    scanner.width = NO_WIDTH;
    if (IS_SPACE(*format)) {
      skip_spaces(&scanner);
      continue;
    }
    if (*format != '%' || format[1] == '%') {
      if (*format == '%') {
        format++;
        skip_spaces(&scanner);
      }
      if (peek(&scanner) == EOF) return stored ? stored : EOF;
      if (!take_if(&scanner, *format & 0xFF)) break;
      continue;
    }

    // A conversion such as %*d has no argument, and stores nothing.
    long *argument = NULL;
    if (*++format == '*') format++;
    else argument = arguments++;
    int width = 0;
    for (; IS_DIGIT(*format); format++) width = width * 10 + (*format - '0');
    int bits = __read_length(&format);
    if (*format == 'n') {
      if (argument) *(long *)*argument = __narrow(scanner.count, bits, 1);
      continue;
    }

    if (*format == '[' && !*end_of_set(format + 1)) break;
    if (*format != 'c' && *format != '[') skip_spaces(&scanner);
    if (peek(&scanner) == EOF) return stored ? stored : EOF;
    scanner.width = width ? width : *format == 'c' ? 1 : NO_WIDTH;
    if (!convert(&scanner, format, bits, argument)) break;
    if (argument) stored++;
    if (*format == '[') format = end_of_set(format + 1);
  }
  return stored;
}

int scanf(const char *format, ...) {
  return scan(&__stdin, format, __arguments());
}

int fscanf(FILE *stream, const char *format, ...) {
  return scan(stream, format, __arguments());
}

int sscanf(const char *text, const char *format, ...) {
  FILE string = {0, STRING, (char *)text};
  return scan(&string, format, __arguments());
}
