version: 1
title: An array is a row of words
machine: vm
task: |
  "counts: .space 5" sets aside five words in a row: counts[0] to counts[4]. "push counts" pushes the address of the first, so adding i gives the address of counts[i]. loadi replaces an address with the word that is there. storei pops an address, then a value, and stores the value there.

  The input is votes for the choices 0 to 4, and then -1. The program should print how many votes each choice got. For each vote, add 1 to counts[vote].
starter: |
  .data
  counts: .space 5
  vote:   .word 0
  .text
  next:   read
          store vote
          load vote
          push 0
          lt
          jnz done
          ; Add 1 to counts[vote] here.
          jmp next
  done:   load counts+4
          load counts+3
          load counts+2
          load counts+1
          load counts
          print 5
          halt
hints:
  - push counts, load vote and add leave the address of counts[vote]. Then loadi fetches the count.
  - Add 1 to the count. Work out the address again, on top of the new count, and then storei.
solution: |
  .data
  counts: .space 5
  vote:   .word 0
  .text
  next:   read
          store vote
          load vote
          push 0
          lt
          jnz done
          push counts
          load vote
          add
          loadi
          push 1
          add
          push counts
          load vote
          add
          storei
          jmp next
  done:   load counts+4
          load counts+3
          load counts+2
          load counts+1
          load counts
          print 5
          halt
limits: {steps: 10000, require: [loadi, storei]}
cases:
  - {input: 2 0 2 -1, expect: {output: 1 0 2 0 0, memory: {counts: [1, 0, 2, 0, 0]}}}
  - {input: 4 1 4 4 3 -1, expect: {output: 0 1 0 1 3, memory: {counts: [0, 1, 0, 1, 3]}}}
  - {input: -1, hidden: true, expect: {output: 0 0 0 0 0, memory: {counts: [0, 0, 0, 0, 0]}}}
  - {
      input: 3 0 1 3 2 4 1 3 0 3 1 2 3 3 1 -1,
      hidden: true,
      expect: {output: 2 4 2 6 1, memory: {counts: [2, 4, 2, 6, 1]}},
    }
