// scanf, getchar and fgets share one input, and what one leaves the next reads.
#include <stdio.h>

int main(void) {
  int n = 0;
  char line[6], word[20];
  printf("%d", scanf("%d", &n));
  printf(" %d %d\n", n, getchar());
  printf("%d", scanf("%d", &n));
  printf(" %c\n", getchar());
  printf("%d", scanf("%d", &n));
  printf(" %c\n", getchar());
  ungetc('!', stdin);
  for (int i = 0; i < 4; i++) printf("[%s]", fgets(line, sizeof line, stdin));
  printf("[%s]", fgets(line, 1, stdin));
  scanf("%19s", word);
  printf("%s %d\n", word, word[0]);
  for (int i = 0; i < 5; i++) printf("%d ", fgetc(stdin));
  printf("%d\n", feof(stdin));
  printf("[%s]", fgets(line, sizeof line, stdin));
  printf("%d %d", feof(stdin), fgets(line, sizeof line, stdin) == NULL);
  printf(" %s %d %d %d\n", line, getchar(), scanf("%d", &n), scanf(" %c", word));
  printf("%d\n", ungetc(EOF, stdin));
}
