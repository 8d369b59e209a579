version: 1
title: "Mend: a function's frame in C"
machine: c
task: |
  C runs on the vm that you know. A call's frame holds copies of its arguments, three words that lead back to the caller, and then its locals.

  Making room for a local does not give it a value. It holds whatever an earlier call left in that word, and the Stack shows it as ?.

  digits(n) should count the digits of n, which is above 0. Its answers are wild. Mend it.
starter: |
  #include <stdio.h>

  int digits(int n) {
    int count;
    while (n > 0) {
      n = n / 10;
      count++;
    }
    return count;
  }

  int main(void) {
    int a, b;
    scanf("%d %d", &a, &b);
    int first = digits(a);
    int second = digits(b);
    printf("%d %d\n", first, second);
    return 0;
  }
hints:
  - Press s, and g to go to the start. Type ":break 5", press r to run there, and step with s. n changes, and main's a does not. What is count?
  - Give count its first value where it is declared.
solution: |
  #include <stdio.h>

  int digits(int n) {
    int count = 0;
    while (n > 0) {
      n = n / 10;
      count++;
    }
    return count;
  }

  int main(void) {
    int a, b;
    scanf("%d %d", &a, &b);
    int first = digits(a);
    int second = digits(b);
    printf("%d %d\n", first, second);
    return 0;
  }
limits: {steps: 100000}
cases:
  - {input: 407 12, expect: {output: 3 2, warnings: 0}}
  - {input: 5 31415, expect: {output: 1 5, warnings: 0}}
  - {call: digits(1000), expect: {result: 4, warnings: 0}}
  - {input: 1234567 10, hidden: true, expect: {output: 7 2, warnings: 0}}
