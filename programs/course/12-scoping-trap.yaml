version: 1
title: 'Mend: one function out'
machine: calc
task: |
  A function sees its own variables, those of the function directly around it, and the globals. It does not see two functions out.

  line(a)(b)(x) should be a * x + b. Mend it, keeping the three functions.
starter: |
  line = (a) -> (b) -> {
    (x) -> a * x + b
  }

  a = 1
  write(line(aton(read()))(10)(3))
hints:
  - Press s, then b until a * x is next. It works out 1 * 3, with the a in Globals. The frame in use holds only b.
  - In the middle function, a = a makes a local copy, and that is only one function out.
solution: |
  line = (a) -> (b) -> {
    a = a
    (x) -> a * x + b
  }

  a = 1
  write(line(aton(read()))(10)(3))
cases:
  - {input: 2, expect: {output: 16, globals: {a: 1}}}
  - {input: 5, expect: {output: 25, globals: {a: 1}}}
  - {input: -4, hidden: true, expect: {output: -2}}
