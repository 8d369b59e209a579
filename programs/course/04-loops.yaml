version: 1
title: A loop is a jump backwards
machine: vm
task: |
  "jmp loop" always jumps. A jump backwards runs the same lines again, until a jz finds the way out.

  Read n and print 1 + 2 + ... + n. The loop that counts n down to 0 is written. Make each pass add n to the total.
starter: |
  .data
  n:      .word 0
  total:  .word 0
  .text
          read
          store n
  loop:   load n
          jz done
          ; Add n to the total here.
          load n
          push 1
          sub
          store n
          jmp loop
  done:   load total
          print 1
          halt
hints:
  - The .word 0 starts the total at 0, so it needs no setting up.
  - Load the total and n, add them, and store the result back in total.
solution: |
  .data
  n:      .word 0
  total:  .word 0
  .text
          read
          store n
  loop:   load n
          jz done
          load total
          load n
          add
          store total
          load n
          push 1
          sub
          store n
          jmp loop
  done:   load total
          print 1
          halt
limits: {steps: 10000, forbid: [mul]}
cases:
  - {input: 4, expect: {output: 10}}
  - {input: 100, expect: {output: 5050}}
  - {input: 0, hidden: true, expect: {output: 0}}
  - {input: 37, hidden: true, expect: {output: 703}}
