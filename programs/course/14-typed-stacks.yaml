version: 1
title: 'Mend: a stack for each type'
machine: push
task: |
  In Push each type has its own stack: 7 goes to INTEGER, and 2.0 to FLOAT. What is left to run is on EXEC, and CODE starts with a copy of the program. An instruction that lacks an argument is no error: it just does nothing.

  An integer is waiting on INTEGER. This program should leave half of it on FLOAT, but FLOAT./ does nothing, because the integer is on the wrong stack. Mend it. An instruction that converts is named for both types, as in INTEGER.FROMBOOLEAN: press m, and search the manual for "from".
starter: |
  ( 2.0 FLOAT./ )
hints:
  - Press s, and read on the Next line why FLOAT./ does nothing.
  - FLOAT.FROMINTEGER moves the top integer to FLOAT. It must get there before the 2.0.
solution: |
  ( FLOAT.FROMINTEGER 2.0 FLOAT./ )
cases:
  - {setup: 7, expect: {stacks: {float: [3.5], integer: []}}}
  - {setup: 10, expect: {stacks: {float: [5.0], integer: []}}}
  - {setup: -1, hidden: true, expect: {stacks: {float: [-0.5]}}}
