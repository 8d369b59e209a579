version: 1
title: Generators
machine: calc
task: |
  yield hands a value to the waiting for loop, and pauses. When the loop wants another, the generator goes on from there, with its locals as it left them.

  Make countdown(n) yield n, n - 1, and so on down to 1. A loop is written: while CONDITION { ... }
starter: |
  countdown = (n) -> {
    yield n
  }

  for i <- countdown(aton(read())) write(toa(i) + " ")
  write("go")
hints:
  - Loop while n > 0. In the loop, yield n and then make it one smaller.
  - When it passes, step it to a yield, and press 2 until the Generators tab shows. The paused generator keeps its own n.
solution: |
  countdown = (n) -> {
    while n > 0 {
      yield n
      n = n - 1
    }
  }

  for i <- countdown(aton(read())) write(toa(i) + " ")
  write("go")
limits: {steps: 10000, require: [yield], forbid: [fromto]}
cases:
  - {input: 3, expect: {output: 3 2 1 go}}
  - {input: 5, expect: {output: 5 4 3 2 1 go}}
  - {input: 0, hidden: true, expect: {output: go}}
