#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int sign(int n) { return (n > 0) - (n < 0); }
long place(const char *found, const char *text) { return found ? found - text : -1; }

int main(void) {
  const char *words[] = {"", "a", "an", "banana", "BANANA", "nab"};
  for (int i = 0; i < 6; i++) {
    for (int j = 0; j < 6; j++) {
      const char *a = words[i], *b = words[j];
      printf("%d %d %d %d ", strcmp(a, b), strncmp(a, b, 1), sign(strcasecmp(a, b)), sign(strncasecmp(a, b, 2)));
      printf("%ld %ld %zu %zu ", place(strstr(a, b), a), place(strpbrk(a, b), a), strspn(a, b), strcspn(a, b));
      printf("%ld %ld %ld, ", place(strchr(a, *b), a), place(strrchr(a, *b), a), place(memchr(a, *b, strlen(a)), a));
    }
    char text[20] = "........", *copy = strdup(words[i]), *part = strndup(words[i], 2);
    strncpy(text, words[i], 4);
    printf("\n%s %d %d %s %s %zu ", text, text[3], text[4], copy, part, strnlen(copy, 3));
    puts(strncat(strcat(strcpy(text, copy), "+"), words[i], 3));
    free(copy);
    free(part);
  }
  char line[] = ",,one, two,,three,";
  for (char *p = strtok(line, ", "); p; p = strtok(NULL, ", ")) printf("%s@%ld ", p, p - line);
  printf("%d\n", strtok(NULL, ",") == NULL);
}
