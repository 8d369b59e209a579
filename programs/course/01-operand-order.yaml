version: 1
title: Which operand is on top?
machine: vm
task: |
  A stack machine keeps its values in a pile. Each read puts a number on top. sub takes the top two and pushes the lower one minus the upper one. print 1 takes one value and prints it.

  This program reads a, then b, and prints a - b. Make it print b - a. One more instruction will do it: press m for the manual, and look under "The stack".
starter: |
  read
  read
  sub
  print 1
  halt
hints:
  - Press s to see where the failing case goes wrong. There, b steps back and s steps forward. Which number is on top just before sub?
  - swap exchanges the top two values.
solution: |
  read
  read
  swap
  sub
  print 1
  halt
cases:
  - {input: 3 10, expect: {output: 7}}
  - {input: 8 2, expect: {output: -6}}
  - {input: -4 5, hidden: true, expect: {output: 9}}
