version: 1
title: A string ends with 0
machine: vm
task: |
  A string is an array of characters. .string gives each character a word, which holds its number, and puts a 0 after the last. readc reads one character, printc prints one, and "push '*'" pushes the number of a *. eq takes two values, and pushes 1 if they are equal, else 0.

  This program reads a character, and then prints text. Before it prints, change each copy of that character in text to a *. The loop that prints shows how to walk along a string.
starter: |
  .data
  text:   .string "stack attacks"
  wanted: .word 0
  at:     .word 0     ; an address in text
  .text
          readc
          store wanted
          ; Walk along text here, and change it.

  show:   push text
          store at
  more:   load at
          loadi
          jz done     ; 0 is the end
          load at
          loadi
          printc
          load at
          push 1
          add
          store at
          jmp more
  done:   halt
hints:
  - Copy the loop that prints, and give the copy labels of its own. At the 0, it should jump to show.
  - In place of printc, write load wanted, eq, and a jz past the change. The change is push '*', load at, storei.
solution: |
  .data
  text:   .string "stack attacks"
  wanted: .word 0
  at:     .word 0     ; an address in text
  .text
          readc
          store wanted
          push text
          store at
  look:   load at
          loadi
          jz show
          load at
          loadi
          load wanted
          eq
          jz skip
          push '*'
          load at
          storei
  skip:   load at
          push 1
          add
          store at
          jmp look

  show:   push text
          store at
  more:   load at
          loadi
          jz done     ; 0 is the end
          load at
          loadi
          printc
          load at
          push 1
          add
          store at
          jmp more
  done:   halt
limits: {steps: 10000, require: [storei]}
cases:
  - name: text itself changes, and * is 42
    input: a
    expect: {output: st*ck *tt*cks, memory: {'text[2]': 42}}
  - {input: k, expect: {output: stac* attac*s, memory: {'text[11]': 42}}}
  - {input: s, hidden: true, expect: {output: '*tack attack*', memory: {'text[0]': 42, 'text[12]': 42, 'text[13]': 0}}}
  - {input: t, hidden: true, expect: {output: s*ack a**acks, memory: {'text[7]': [42, 42]}}}
  - {input: z, hidden: true, expect: {output: stack attacks}}
