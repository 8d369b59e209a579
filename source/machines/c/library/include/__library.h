// What the library's units share. They call each other only by these names, so a program that defines its own strlen
// or putchar does not change printf.
#include <stdio.h>

enum { KEYBOARD, SCREEN, ERRORS, STRING };

// A C string is UTF-8 bytes, and the machine reads and prints whole characters. A stream converts between the two.
struct __stream {
  int direct_below; // A byte below this can go straight to the screen.
  int kind;
  char *text;  // For sprintf and sscanf: the place in the string.
  size_t room; // How many more bytes the string can take.

  int character; // The bits so far of a character that is being written,
  int missing;   // and how many of its bytes are still to come.

  int is_at_end;
  int ahead_count;
  int ahead[8]; // Bytes that have not been taken yet, with the next one last.
};

extern FILE __stdin, __stdout, __stderr;

// Writes a byte from 0 to 255. It is a macro, as putc often is, to save a call for each byte.
#define PUT(stream, byte) ((byte) < (stream)->direct_below ? __printc(byte) : __put(stream, byte))
#define IS_SPACE(c) ((c) <= ' ' && ((c) == ' ' || ((c) >= '\t' && (c) <= '\r')))
#define IS_DIGIT(c) ((c) >= '0' && (c) <= '9')

void __put(FILE *stream, int byte);
int __write(FILE *stream, const char *text);
int __peek(FILE *stream);
int __take(FILE *stream);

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

// Ends a program that asks for something that this machine cannot do.
void __refuse(const char *reason);
