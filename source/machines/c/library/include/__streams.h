// What the units that read and write share. Units call each other only by names that begin with __, so a program that
// defines its own putchar does not change printf. They include little, because they are compiled with every program.
#include <stddef.h>

#define EOF (-1)

enum { KEYBOARD, SCREEN, ERRORS, STRING };

// A C string is UTF-8 bytes, and the machine reads and prints whole characters. A stream converts between the two.
typedef struct __stream {
  int direct_below; // A byte below this can go straight to the screen.
  int kind;
  char *text;  // For sprintf and sscanf: the place in the string.
  size_t room; // How many more bytes the string can take.

  int character; // The bits so far of a character that is being written,
  int missing;   // and how many of its bytes are still to come.

  int is_at_end;
  int ahead_count;
  int ahead[8]; // Bytes that have not been taken yet, with the next one last.
} FILE;

extern FILE __stdin, __stdout, __stderr;

// Writes a byte from 0 to 255. It is a macro, as putc often is, to save a call for each byte.
#define PUT(stream, byte) ((byte) < (stream)->direct_below ? __printc(byte) : __put(stream, byte))

void __put(FILE *stream, int byte);
int __write(FILE *stream, const char *text);
int __peek(FILE *stream);
int __take(FILE *stream);
void __refuse(const char *reason);
