version: 1
title: Loops that rewrite EXEC
machine: push
task: |
  EXEC.DO*RANGE takes two integers, and runs the next item once for each integer from the first to the second, pushing that integer each time.

  An integer n, at least 1, is waiting. Leave 1*1 + 2*2 + ... + n*n. This program leaves 1 + 2 + ... + n.
starter: |
  ( 0 INTEGER.SWAP 1
    EXEC.DO*RANGE INTEGER.+ )
hints:
  - When the body runs, the index is on top, with the total under it.
  - The body is one item, so several instructions need parentheses round them. INTEGER.DUP INTEGER.* squares.
solution: |
  ( 0 INTEGER.SWAP 1
    EXEC.DO*RANGE ( INTEGER.DUP INTEGER.* INTEGER.+ ) )
limits: {steps: 10000}
cases:
  - {setup: 3, expect: {stacks: {integer: [14]}}}
  - {setup: 10, expect: {stacks: {integer: [385]}}}
  - {setup: 1, hidden: true, expect: {stacks: {integer: [1]}}}
