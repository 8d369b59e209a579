version: 1
title: 'Mend: a smashed return address'
machine: vm
task: |
  This program should print twice its input, but ret goes somewhere strange.

  The stack and memory are the same words, and a return address is a number like any other. Find what overwrites it, and mend that.
starter: |
  .const temp 3
          read
          call twice 1
          print 1
          halt

  twice:  loadarg 0
          store temp
          load temp
          load temp
          add
          ret
hints:
  - Press s, then step back with b until a slot is marked "return to line 4". The next step overwrites it.
  - >-
    Address 3 is inside the stack. In place of the .const, write three lines: ".data", "temp: .word 0" and ".text". The stack starts above the data.
solution: |
  .data
  temp:   .word 0
  .text
          read
          call twice 1
          print 1
          halt

  twice:  loadarg 0
          store temp
          load temp
          load temp
          add
          ret
tellWarnings: false
limits: {steps: 1000}
cases:
  - {input: 21, expect: {output: 42}}
  - {input: 50, expect: {output: 100}}
  - {input: -7, hidden: true, expect: {output: -14}}
