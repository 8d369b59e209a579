version: 1
title: Keeping values in memory
machine: vm
task: |
  Arithmetic uses up its operands. To use a value twice, keep it in memory. Between .data and .text, "a: .word 0" sets aside one word of memory and names it a. "store a" pops a value into it, and "load a" pushes a copy.

  Read a and b, and print (a + b) * (a - b). add, sub and mul each take the top two values and push the result. A ; starts a comment.
starter: |
  .data
  a:      .word 0
  .text
          read
          store a
          read
          ; Keep b too, then do the sum.
          print 1
          halt
hints:
  - 'b needs a word of its own. Write "b: .word 0" on the line after a''s.'
  - Load a and b and add. Load a and b and sub. Both results are now on the stack, ready for mul.
solution: |
  .data
  a:      .word 0
  b:      .word 0
  .text
          read
          store a
          read
          store b
          load a
          load b
          add
          load a
          load b
          sub
          mul
          print 1
          halt
limits: {forbid: [dup, swap]}
cases:
  - {input: 7 3, expect: {output: 40}}
  - {input: 2 5, expect: {output: -21}}
  - {input: 9 9, hidden: true, expect: {output: 0}}
  - {input: -6 11, hidden: true, expect: {output: -85}}
