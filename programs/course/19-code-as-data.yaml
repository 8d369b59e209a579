version: 1
title: Code as data
machine: push
task: |
  On the CODE stack a program is data. CODE.DUP copies it, CODE.APPEND joins two lists, and CODE.DO* pops one and runs it.

  A piece of code is waiting on CODE, and an integer on INTEGER. Build one program that is that code twice over, and run it. Join the copies first: code that is running can change what waits on CODE.
starter: |
  ( CODE.DO* )
hints:
  - Press s, then x to start again. Step, and watch the code move from CODE to EXEC.
  - Copy the code, join the two copies, and then run the result.
solution: |
  ( CODE.DUP CODE.APPEND CODE.DO* )
limits: {forbid: [CODE.DEFINE, CODE.DO*COUNT, CODE.DO*RANGE, CODE.DO*TIMES]}
cases:
  - setup: 5 CODE.QUOTE ( 2 INTEGER.* )
    config: &plain TOP-LEVEL-PUSH-CODE FALSE
    expect: {stacks: {integer: [20], code: []}}
  - setup: 1 CODE.QUOTE ( 10 INTEGER.+ )
    config: *plain
    expect: {stacks: {integer: [21], code: []}}
  - name: Code that empties CODE
    setup: 2 CODE.QUOTE ( CODE.FLUSH 3 INTEGER.* )
    config: *plain
    expect: {stacks: {integer: [18], code: []}}
  - setup: 3 CODE.QUOTE ( INTEGER.DUP INTEGER.* )
    config: *plain
    hidden: true
    expect: {stacks: {integer: [81]}}
