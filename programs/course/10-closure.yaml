version: 1
title: A closure
machine: calc
task: |
  A function made inside another can use that call's variables, even after the call has returned. It is called a closure, and the machine's instruction for reading such a variable is called closure too.

  Make times(k) give back a function that multiplies its argument by k. A function is written (x) -> ...
starter: |
  times = (k) -> (x) -> x

  first = times(aton(read()))
  second = times(aton(read()))
  write([first(10), second(10), first(3)])
hints:
  - The inner function can simply use k.
  - When it passes, step it and watch Closure frames, under the stack. first and second each hold a frame, with its own k.
solution: |
  times = (k) -> (x) -> k * x

  first = times(aton(read()))
  second = times(aton(read()))
  write([first(10), second(10), first(3)])
limits: {require: [closure]}
cases:
  - {input: "2\n7\n", expect: {output: '[20, 70, 6]'}}
  - {input: "5\n0\n", expect: {output: '[50, 0, 15]'}}
  - {input: "2\n7\n", call: times(3)(5), expect: {result: 15}}
  - name: Two functions at once
    input: "2\n7\n"
    call: ((a, b) -> [a(5), b(5)])(times(3), times(4))
    hidden: true
    expect: {result: [15, 20]}
  - {input: "-1\n9\n", hidden: true, expect: {output: '[-10, 90, -3]'}}
