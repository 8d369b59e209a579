version: 1
title: Keeping values in memory
machine: vm
task: |
  Arithmetic uses up its operands. To use a value twice, keep it in memory: "store 100" pops it into address 100, and "load 100" pushes a copy.

  Read a and b, and print (a + b) * (a - b). add, sub and mul each take the top two values and push the result. Press m for the manual.
starter: |
  read
  store 100   ; a
  read
  ; Keep b too, then do the sum.
  print 1
  halt
hints:
  - The stack lives at the low addresses of the same memory, so keep to 100 and up.
  - Push a and b and add. Push a and b and sub. Both results are now on the stack, ready for mul.
solution: |
  read
  store 100
  read
  store 101
  load 100
  load 101
  add
  load 100
  load 101
  sub
  mul
  print 1
  halt
limits: {forbid: [dup, swap]}
cases:
  - {input: 7 3, expect: {output: 40}}
  - {input: 2 5, expect: {output: -21}}
  - {input: 9 9, hidden: true, expect: {output: 0}}
