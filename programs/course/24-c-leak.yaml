version: 1
title: 'Mend: a leak'
machine: c
task: |
  A block that nothing points to can never be freed. That is a leak: the output is right, but a program that runs for long uses more and more memory.

  This program reads a list, takes its negative numbers out, and prints and frees the rest. It leaks. The warning names the line that allocated the blocks, and the mistake is where the last pointer to each was lost.

  Find that place, and mend it.
starter: |
  #include <stdio.h>
  #include <stdlib.h>

  struct node {
    int key;
    struct node *next;
  };

  struct node *read_list(void) {
    int key;
    if (scanf("%d", &key) != 1) return NULL;
    struct node *p = malloc(sizeof *p);
    p->key = key;
    p->next = read_list();
    return p;
  }

  struct node *prune(struct node *p) {
    if (p == NULL) return NULL;
    struct node *rest = prune(p->next);
    if (p->key < 0) return rest;
    p->next = rest;
    return p;
  }

  int main(void) {
    struct node *p = prune(read_list());
    while (p != NULL) {
      struct node *rest = p->next;
      printf("%d ", p->key);
      free(p);
      p = rest;
    }
    return 0;
  }
hints:
  - Press s. The warning names the lost block. Find it in Memory, with Tab and the arrow keys. What is its key?
  - Type ":break 21 if p->key < 0", and press g, then r. prune is about to return without p, so it must free p first.
solution: |
  #include <stdio.h>
  #include <stdlib.h>

  struct node {
    int key;
    struct node *next;
  };

  struct node *read_list(void) {
    int key;
    if (scanf("%d", &key) != 1) return NULL;
    struct node *p = malloc(sizeof *p);
    p->key = key;
    p->next = read_list();
    return p;
  }

  struct node *prune(struct node *p) {
    if (p == NULL) return NULL;
    struct node *rest = prune(p->next);
    if (p->key < 0) {
      free(p);
      return rest;
    }
    p->next = rest;
    return p;
  }

  int main(void) {
    struct node *p = prune(read_list());
    while (p != NULL) {
      struct node *rest = p->next;
      printf("%d ", p->key);
      free(p);
      p = rest;
    }
    return 0;
  }
limits: {steps: 100000, require: [malloc, free]}
cases:
  - {input: 4 -1 7, expect: {output: 4 7, warnings: 0}}
  - {input: -5 -6 2, expect: {output: 2, warnings: 0}}
  - {input: 1 2 -3 4 -5, hidden: true, expect: {output: 1 2 4, warnings: 0}}
