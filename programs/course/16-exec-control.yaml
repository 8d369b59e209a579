version: 1
title: EXEC is the control flow
machine: push
task: |
  What is left to run waits on the EXEC stack, and instructions can take from it. EXEC.IF takes a boolean and the next two items: it keeps the first for TRUE, the second for FALSE. A list in parentheses is one item.

  An integer n is waiting. If it is even, halve it; otherwise leave 3n + 1.
starter: |
  ( INTEGER.DUP 2 INTEGER.% 0 INTEGER.=
    EXEC.IF
    ( )
    ( ) )
hints:
  - The test is written. The first list runs for an even number, the second for an odd one.
  - Halving is ( 2 INTEGER./ ).
solution: |
  ( INTEGER.DUP 2 INTEGER.% 0 INTEGER.=
    EXEC.IF
    ( 2 INTEGER./ )
    ( 3 INTEGER.* 1 INTEGER.+ ) )
cases:
  - {setup: 10, expect: {stacks: {integer: [5]}}}
  - {setup: 7, expect: {stacks: {integer: [22]}}}
  - {setup: 1, hidden: true, expect: {stacks: {integer: [4]}}}
