// printf and its kin. Each argument is one word, so a pointer to long walks along them.
#include <__numbers.h>
#include <__streams.h>

// What stands between a % and its letter.
struct __layout {
  int is_left;        // -
  int is_zero_padded; // 0
  int is_alternative; // #
  int plus;           // What a number that is not negative begins with: '+', ' ' or nothing.
  int width;
  int precision; // Negative if there is none.
  int bits;
};

static void repeat(FILE *stream, int byte, int count) {
  for (; count > 0; count--) PUT(stream, byte);
}

// Writes a prefix such as "-" or "0x", some zeros and a text, padded to the width. Returns the number of bytes.
static int print_field(FILE *stream, struct __layout *layout, const char *prefix, int zeros, const char *text,
                       int length) {
  int count = zeros + length;
  for (const char *next = prefix; *next; next++) count++;
  int padding = layout->width - count;
  if (padding > 0) {
    count += padding;
    if (!layout->is_left && layout->is_zero_padded) zeros += padding;
    else if (!layout->is_left) repeat(stream, ' ', padding);
  }
  if (*prefix) __write(stream, prefix);
  if (zeros) repeat(stream, '0', zeros);
  for (const char *end = text + length; text < end; text++) {
    int byte = *text & 0xFF;
    PUT(stream, byte);
  }
  if (layout->is_left) repeat(stream, ' ', padding);
  return count;
}

static int print_text(FILE *stream, struct __layout *layout, const char *text, int length) {
  layout->is_zero_padded = 0;
  return print_field(stream, layout, "", 0, text, length);
}

static int print_string(FILE *stream, struct __layout *layout, const char *text) {
  if (layout->width == 0 && layout->precision < 0) return __write(stream, text);
  // With a precision, the text need not end in '\0'.
  int length = 0;
  while (length != layout->precision && text[length]) length++;
  return print_text(stream, layout, text, length);
}

static int print_number(FILE *stream, struct __layout *layout, const char *prefix, unsigned long value, int letter) {
  const char *numerals = letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  unsigned long base = letter == 'u' ? 10 : letter == 'o' ? 8 : 16;
  char digits[22];
  char *end = digits + sizeof digits, *first = end;
  for (; value; value /= base) *--first = numerals[value % base];

  // The precision is the least number of digits. It is also what gives 0 its one digit.
  int length = end - first, least = layout->precision;
  if (least < 0) least = 1;
  else layout->is_zero_padded = 0;
  int zeros = least > length ? least - length : letter == 'o' && layout->is_alternative;
  return print_field(stream, layout, prefix, zeros, first, length);
}

static int print_signed(FILE *stream, struct __layout *layout, long value) {
  if (value < 0) return print_number(stream, layout, "-", -(unsigned long)value, 'u');
  return print_number(stream, layout, !layout->plus ? "" : layout->plus == '+' ? "+" : " ", value, 'u');
}

static int print_unsigned(FILE *stream, struct __layout *layout, unsigned long value, int letter) {
  const char *prefix = "";
  if (layout->is_alternative && value) prefix = letter == 'x' ? "0x" : letter == 'X' ? "0X" : "";
  return print_number(stream, layout, prefix, value, letter);
}

static int print_pointer(FILE *stream, struct __layout *layout, unsigned long address) {
  if (!address) return print_text(stream, layout, "(nil)", 5);
  return print_number(stream, layout, !layout->plus ? "0x" : layout->plus == '+' ? "+0x" : " 0x", address, 'x');
}

// Reads a width or a precision: digits, or a * that stands for the next argument.
static int read_amount(const char **format, long **arguments) {
  if (**format == '*') {
    ++*format;
    return *(*arguments)++;
  }
  int amount = 0;
  for (; IS_DIGIT(**format); ++*format) amount = amount * 10 + (**format - '0');
  return amount;
}

// Returns the place of the conversion's letter.
static const char *read_layout(struct __layout *layout, const char *format, long **arguments) {
  for (; *format <= '0'; format++) {
    if (*format == '-') layout->is_left = 1;
    else if (*format == '0') layout->is_zero_padded = 1;
    else if (*format == '#') layout->is_alternative = 1;
    else if (*format == '+') layout->plus = '+';
    else if (*format == ' ') layout->plus = layout->plus ? layout->plus : ' ';
    else if (*format != '\'') break;
  }
  layout->width = read_amount(&format, arguments);
  if (layout->width < 0) {
    layout->is_left = 1;
    layout->width = -layout->width;
  }
  if (*format == '.') {
    format++;
    layout->precision = read_amount(&format, arguments);
  }
  layout->bits = __read_length(&format);
  return format;
}

static int print(FILE *stream, const char *format, long *arguments) {
  if (stream->kind == KEYBOARD) return EOF;
  int count = 0;
  for (int byte; (byte = *format & 0xFF); format++) {
    if (byte != '%') {
      PUT(stream, byte);
      count++;
      continue;
    }
    struct __layout layout = {0, 0, 0, 0, 0, -1, 32};
    format++;
    if (*format != 'd' && *format != 's' && *format != 'c') format = read_layout(&layout, format, &arguments);
    switch (*format) {
    case 'd':
    case 'i':
      count += print_signed(stream, &layout, __narrow(*arguments++, layout.bits, 1));
      break;
    case 's':
      count += print_string(stream, &layout, (char *)*arguments++);
      break;
    case 'c': {
      if (layout.bits == 64) __refuse("printf: wide characters are not supported.");
      char c = *arguments++;
      count += print_text(stream, &layout, &c, 1);
      break;
    }
    case 'u':
    case 'x':
    case 'X':
    case 'o':
      count += print_unsigned(stream, &layout, __narrow(*arguments++, layout.bits, 0), *format);
      break;
    case 'p':
      count += print_pointer(stream, &layout, *arguments++);
      break;
    case 'n':
      *(long *)*arguments++ = __narrow(count, layout.bits, 1);
      break;
    case '%':
      count += __write(stream, "%");
      break;
    default:
      __refuse("printf: a % must lead to one of d i u x X o c s p n %. Floating point is not supported.");
    }
  }
  return count;
}

static int print_into(char *buffer, size_t size, const char *format, long *arguments) {
  FILE string = {0, STRING, buffer, size ? size - 1 : 0};
  int count = print(&string, format, arguments);
  if (size) *string.text = '\0';
  return count;
}

int printf(const char *format, ...) {
  return print(&__stdout, format, __arguments());
}

int fprintf(FILE *stream, const char *format, ...) {
  return print(stream, format, __arguments());
}

int sprintf(char *buffer, const char *format, ...) {
  return print_into(buffer, 0x7FFFFFFF, format, __arguments());
}

int snprintf(char *buffer, size_t size, const char *format, ...) {
  return print_into(buffer, size, format, __arguments());
}
