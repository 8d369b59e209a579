// The length modifiers of printf and scanf.

// Moves past a modifier, if there is one, and returns the width in bits of the type that it stands for.
int __read_length(const char **format) {
  switch (**format) {
  case 'l':
    if (*++*format == 'l') ++*format;
    return 64;
  case 'h':
    if (*++*format != 'h') return 16;
    ++*format;
    return 8;
  case 'z':
  case 'j':
  case 't':
  case 'L':
    ++*format;
    return 64;
  }
  return 32;
}

// The value as a variable of that width would hold it.
long __narrow(long value, int bits, int is_signed) {
  if (bits == 32) return is_signed ? (long)(int)value : (long)(unsigned)value;
  if (bits == 16) return is_signed ? (short)value : (unsigned short)value;
  if (bits == 8) return is_signed ? (signed char)value : (unsigned char)value;
  return value;
}
