// The kinds of ASCII character. For true, C promises only a number that is not 0. These numbers are glibc's, so
// a test such as isdigit(c) == 1 fails here as it does there.

#define IS_UPPER(c) ((c) >= 'A' && (c) <= 'Z')
#define IS_LOWER(c) ((c) >= 'a' && (c) <= 'z')
#define IS_DIGIT(c) ((c) >= '0' && (c) <= '9')
#define IS_ALNUM(c) (IS_LOWER(c) || IS_UPPER(c) || IS_DIGIT(c))
#define IS_GRAPH(c) ((c) > ' ' && (c) <= '~')

int isalnum(int c) {
  return IS_ALNUM(c) ? 8 : 0;
}

int isalpha(int c) {
  return IS_LOWER(c) || IS_UPPER(c) ? 1024 : 0;
}

int isblank(int c) {
  return c == ' ' || c == '\t';
}

int iscntrl(int c) {
  return (c >= 0 && c < ' ') || c == 127 ? 2 : 0;
}

int isdigit(int c) {
  return IS_DIGIT(c) ? 2048 : 0;
}

int isgraph(int c) {
  return IS_GRAPH(c) ? 32768 : 0;
}

int islower(int c) {
  return IS_LOWER(c) ? 512 : 0;
}

int isprint(int c) {
  return c == ' ' || IS_GRAPH(c) ? 16384 : 0;
}

int ispunct(int c) {
  return IS_GRAPH(c) && !IS_ALNUM(c) ? 4 : 0;
}

int isspace(int c) {
  return c == ' ' || (c >= '\t' && c <= '\r') ? 8192 : 0;
}

int isupper(int c) {
  return IS_UPPER(c) ? 256 : 0;
}

int isxdigit(int c) {
  return IS_DIGIT(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F') ? 4096 : 0;
}

int tolower(int c) {
  return IS_UPPER(c) ? c - 'A' + 'a' : c;
}

int toupper(int c) {
  return IS_LOWER(c) ? c - 'a' + 'A' : c;
}
