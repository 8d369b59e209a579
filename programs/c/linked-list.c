// A linked list on the heap: built, reversed and freed
#include <stdio.h>
#include <stdlib.h>

struct node {
  int key;
  struct node *next;
};

struct node *push(struct node *head, int key) {
  struct node *p = malloc(sizeof *p);
  p->key = key;
  p->next = head;
  return p;
}

struct node *reverse(struct node *head) {
  struct node *done = NULL;
  while (head != NULL) {
    struct node *rest = head->next;
    head->next = done;
    done = head;
    head = rest;
  }
  return done;
}

int main(void) {
  struct node *head = NULL;
  for (int i = 1; i <= 3; i++)
    head = push(head, 10 * i);
  head = reverse(head);
  while (head != NULL) {
    struct node *rest = head->next;
    printf("%d\n", head->key);
    free(head);
    head = rest;
  }
  return 0;
}
