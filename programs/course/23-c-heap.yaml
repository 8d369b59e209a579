version: 1
title: 'Mend: a use after free'
machine: c
task: |
  A frame ends when its call returns. A block from malloc is on the heap, and lasts until it is given to free. After that, no pointer to it may be followed.

  This program reads numbers into a list, and adds them up as it frees the list. p->next is the field next of the struct that p points to.

  Its sum is right only by luck, as it reads a block that it has freed. Mend that, and still free every block.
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

  int main(void) {
    struct node *p = read_list();
    int sum = 0;
    while (p != NULL) {
      sum += p->key;
      free(p);
      p = p->next;
    }
    printf("%d\n", sum);
    return 0;
  }
hints:
  - Press s, and g to go to the start. r then runs to the warning. Type ":print *p" there, and again after a step back with b.
  - Copy p->next into a local before you free p.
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

  int main(void) {
    struct node *p = read_list();
    int sum = 0;
    while (p != NULL) {
      sum += p->key;
      struct node *rest = p->next;
      free(p);
      p = rest;
    }
    printf("%d\n", sum);
    return 0;
  }
limits: {steps: 100000, require: [malloc, free]}
cases:
  - {input: 1 2 3, expect: {output: 6, warnings: 0}}
  - {input: 40, expect: {output: 40, warnings: 0}}
  - {input: 5 -2 8 8 1, hidden: true, expect: {output: 20, warnings: 0}}
