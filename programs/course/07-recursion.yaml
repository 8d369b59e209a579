version: 1
title: Recursion
machine: vm
task: |
  Write power(base, n), which is 1 if n is 0, and otherwise base * power(base, n - 1).

  Every call gets a new frame with its own arguments, so a function can call itself. ".const n 1" gives a number a name, so "loadarg n" is "loadarg 1". jnz jumps if the value that it pops is not zero.
starter: |
  .const base 0
  .const n 1
          read
          read
          call power 2
          print 1
          halt

  power:  loadarg n
          jnz recur
          push 1
          ret
  recur:  loadarg base
          ; Call power(base, n - 1), and multiply.
          ret
hints:
  - Leave the first copy of base where it is. It waits on the stack while the inner call runs.
  - Push base again, then n - 1, then "call power 2". Its result lands on top of the waiting base.
solution: |
  .const base 0
  .const n 1
          read
          read
          call power 2
          print 1
          halt

  power:  loadarg n
          jnz recur
          push 1
          ret
  recur:  loadarg base
          loadarg base
          loadarg n
          push 1
          sub
          call power 2
          mul
          ret
limits: {steps: 10000, require: [call], forbid: [store, storei, storarg, storelocal]}
cases:
  - {input: 2 5, expect: {output: 32}}
  - {input: 3 4, expect: {output: 81}}
  - name: A frame for each n
    call: power(5, 3)
    expect: {result: 125, recursion: {min: 4}}
  - {call: 'power(2, 9)', hidden: true, expect: {result: 512, recursion: {min: 10}}}
  - {input: 7 0, hidden: true, expect: {output: 1}}
