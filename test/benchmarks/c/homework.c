// Counts the words of a text in a linked list, and prints them by frequency.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
  char *word;
  int count;
  struct entry *next;
};

struct entry *add(struct entry *list, const char *word) {
  for (struct entry *e = list; e != NULL; e = e->next) {
    if (strcmp(e->word, word) == 0) {
      e->count++;
      return list;
    }
  }
  struct entry *first = malloc(sizeof *first);
  *first = (struct entry){strdup(word), 1, list};
  return first;
}

int by_count(const void *a, const void *b) {
  return (*(struct entry *const *)b)->count - (*(struct entry *const *)a)->count;
}

int main(void) {
  const char *text = "A call pushes a frame and a return pops the frame that the call pushed";
  struct entry *list = NULL, *sorted[20];
  char word[16];
  int length, count = 0;
  for (; sscanf(text, "%15s%n", word, &length) == 1; text += length) {
    word[0] = tolower(word[0]);
    list = add(list, word);
  }
  for (struct entry *e = list; e != NULL; e = e->next) sorted[count++] = e;
  qsort(sorted, count, sizeof sorted[0], by_count);
  for (int i = 0; i < count; i++) {
    printf("%-8s %2d\n", sorted[i]->word, sorted[i]->count);
    free(sorted[i]->word);
    free(sorted[i]);
  }
  return 0;
}
