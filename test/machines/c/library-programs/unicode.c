// A string is UTF-8 bytes, however it is read, measured, padded or printed.
#include <stdio.h>
#include <string.h>

int main(void) {
  const char *text = "né €😀";
  printf("%zu [%12s] [%-4.3s] %d\n", strlen(text), text, text, strcmp("é", "z") > 0);
  for (const char *p = text; *p; p++) putchar(*p);
  for (const char *p = text; *p; p++) printf("%c", *p);
  printf(" %d ü\n", printf("é"));
  printf("%s %s\n", strchr(text, 0xE2), strstr(text, "€"));
  for (int c; (c = getchar()) != EOF;) putchar(c);
}
