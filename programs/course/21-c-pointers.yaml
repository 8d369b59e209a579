version: 1
title: 'Mend: swap needs pointers'
machine: c
task: |
  This program should print its two numbers with the smaller first. But swap gets copies of a and b, and exchanges only those.

  To change its caller's variables, a function needs their addresses. &a is the address of a. "int *p" declares a pointer, which holds an address, and *p is the variable that it points to.

  Make swap take two pointers.
starter: |
  #include <stdio.h>

  void swap(int p, int q) {
    int kept = p;
    p = q;
    q = kept;
  }

  int main(void) {
    int a, b;
    scanf("%d %d", &a, &b);
    if (a > b) swap(a, b);
    printf("%d %d\n", a, b);
    return 0;
  }
hints:
  - Press s, then step back with b into swap. Its p and q are words of its own frame, and a and b are in the frame of main.
  - Call swap(&a, &b), declare "int *p, int *q", and write *p and *q inside. The Stack then shows p as → a.
solution: |
  #include <stdio.h>

  void swap(int *p, int *q) {
    int kept = *p;
    *p = *q;
    *q = kept;
  }

  int main(void) {
    int a, b;
    scanf("%d %d", &a, &b);
    if (a > b) swap(&a, &b);
    printf("%d %d\n", a, b);
    return 0;
  }
limits: {steps: 100000}
cases:
  - {input: 7 3, expect: {output: 3 7, warnings: 0}}
  - {input: 1 2, expect: {output: 1 2, warnings: 0}}
  - name: swap is called
    input: 20 10
    expect: {output: 10 20, recursion: {of: swap, min: 1}}
  - {input: 4 -9, hidden: true, expect: {output: -9 4, warnings: 0}}
