version: 1
title: Choosing with a jump
machine: vm
task: |
  "push 0" puts a 0 on the stack. lt takes a and b, with b on top, and pushes 1 if a < b, else 0. "jz done" pops a value. If that is zero, the program goes on at the label "done:", and otherwise at the next line.

  Read a number and print its absolute value. This program always flips the sign.
starter: |
  ; The absolute value
          read
          push -1
          mul
  done:   print 1
          halt
hints:
  - lt uses up the number. dup makes a copy to test.
  - After read, write dup, push 0, lt. Then jump to done if the answer is 0.
solution: |
  ; The absolute value
          read
          dup
          push 0
          lt
          jz done
          push -1
          mul
  done:   print 1
          halt
cases:
  - {input: 5, expect: {output: 5}}
  - {input: -12, expect: {output: 12}}
  - {input: 0, hidden: true, expect: {output: 0}}
  - {input: -1, hidden: true, expect: {output: 1}}
