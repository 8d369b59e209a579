// What the units that turn numbers into text, and back, share.

#define IS_SPACE(c) ((c) <= ' ' && ((c) == ' ' || ((c) >= '\t' && (c) <= '\r')))
#define IS_DIGIT(c) ((c) >= '0' && (c) <= '9')

// The length modifiers of printf and scanf, as in %hd and %lu.
int __read_length(const char **format);
long __narrow(long value, int bits, int is_signed);

struct __number {
  unsigned long magnitude;
  int is_negative;
  int is_too_large;
};

int __digit_value(int c);
void __add_digit(struct __number *number, int digit, int base);
long __number_value(struct __number *number, int is_signed);
