version: 1
title: Definitions
machine: push
task: |
  A name with no definition goes to the NAME stack. EXEC.DEFINE binds that name to the next item. From then on, the name runs that item.

  Two integers are waiting. Define SQUARE, so that this program leaves the sum of their squares.
starter: |
  ( # Define SQUARE here.
    SQUARE INTEGER.SWAP SQUARE INTEGER.+ )
hints:
  - Press s to see the failing case. SQUARE only piles up on NAME.
  - Begin with SQUARE EXEC.DEFINE, and then a list that squares the top integer.
solution: |
  ( SQUARE EXEC.DEFINE ( INTEGER.DUP INTEGER.* )
    SQUARE INTEGER.SWAP SQUARE INTEGER.+ )
cases:
  - {setup: 3 4, expect: {stacks: {integer: [25], name: []}}}
  - {setup: 5 12, expect: {stacks: {integer: [169], name: []}}}
  - {setup: -2 0, hidden: true, expect: {stacks: {integer: [4]}}}
