version: 1
title: 'Mend: past the end of an array'
machine: c
task: |
  This program should print five scores backwards, and then their total. The total comes out wrong.

  An array is a row of words in memory, and the items of "int scores[5]" are scores[0] to scores[4]. C does not stop at the end: the next word is simply another variable. Here that earns a warning.

  Find what overwrites total, and mend it. Keep the array at five items.
starter: |
  #include <stdio.h>

  int scores[5];
  int total = 0;

  int main(void) {
    for (int i = 1; i <= 5; i++) {
      int score;
      scanf("%d", &score);
      total += score;
      scores[i] = score;
    }
    for (int i = 5; i >= 1; i--)
      printf("%d ", scores[i]);
    printf("= %d\n", total);
    return 0;
  }
hints:
  - Press s, and g to go to the start. r then runs to the warning. Which variable has just changed?
  - Both loops should go over 0 to 4.
solution: |
  #include <stdio.h>

  int scores[5];
  int total = 0;

  int main(void) {
    for (int i = 0; i < 5; i++) {
      int score;
      scanf("%d", &score);
      total += score;
      scores[i] = score;
    }
    for (int i = 4; i >= 0; i--)
      printf("%d ", scores[i]);
    printf("= %d\n", total);
    return 0;
  }
limits: {steps: 100000}
cases:
  - {input: 1 2 3 4 5, expect: {output: 5 4 3 2 1 = 15, warnings: 0, values: {scores: '{1, 2, 3, 4, 5}'}}}
  - {input: 9 0 7 7 2, expect: {output: 2 7 7 0 9 = 25, warnings: 0}}
  - {
      input: -3 10 0 8 40,
      hidden: true,
      expect: {output: 40 8 0 10 -3 = 55, warnings: 0, values: {scores: '{-3, 10, 0, 8, 40}'}},
    }
