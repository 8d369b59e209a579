// Every flag, width, precision and length, with what printf returns.
#include <limits.h>
#include <stdio.h>

const char *flags[] = {"", "-", "+", " ", "#", "0", "-0", "+0", "#0", " +", "-#"};
const char *sizes[] = {"", "6", ".0", ".3", "7.3", "1."};

void each_layout(const char *letter, long value, const char *text) {
  int total = 0;
  for (int f = 0; f < 11; f++)
    for (int s = 0; s < 6; s++) {
      char format[20];
      sprintf(format, "%%%s%s%s|", flags[f], sizes[s], letter);
      total += text ? printf(format, text) : printf(format, value);
    }
  printf(" %d\n", total);
}

int main(void) {
  const char *letters[] = {"d", "i", "u", "x", "X", "o"};
  for (int i = 0; i < 6; i++) {
    each_layout(letters[i], 0, NULL);
    each_layout(letters[i], i < 2 ? -42 : 171, NULL);
  }
  each_layout("d", 12345, NULL);
  each_layout("c", 'a', NULL);
  each_layout("s", 0, "hello");
  each_layout("s", 0, "");
  each_layout("p", 0, NULL);
  each_layout("p", 4660, NULL);

  printf("%d %d %u %x %o\n", INT_MIN, INT_MAX, -1, -1, -1);
  printf("%ld %lld %lu %lx %llo\n", LONG_MIN, LLONG_MAX, ULONG_MAX, -1L, -1LL);
  printf("%hd %hu %hhd %hhu %hhx\n", 40000, -1, 200, -1, 4660);
  printf("%zu %zd %jd %td\n", (size_t)-1, -1L, -2L, -3L);
  printf("[%*d] [%*d] [%.*d] [%.*d] [%*.*s] [%%] [%5%]\n", 4, 1, -4, 2, 3, 3, -1, 0, 5, 2, "text");
  char unended[2] = {'o', 'k'}, text[8];
  int count;
  printf("%.2s%n", unended, &count);
  printf(" %d %c\n", count, 'a' + 256);
  for (int size = 1; size < 8; size += 2) {
    count = snprintf(text, size, "%s%d", "ab", 123);
    printf("%d %s\n", count, text);
  }
  printf("%d\n", snprintf(NULL, 0, "%10d", 1));
  printf("%d\n", sprintf(text, "a%cb", 0));
  printf("%d\n", puts("puts"));
  printf("%d\n", fputs("fputs", stdout));
  printf("%d\n", putchar('a' + 256));
  printf("%d\n", fputc('b', stdout));
  printf("%d\n", fprintf(stdout, "%s", ""));
  printf("%d\n", fputc('c', stdin));
}
