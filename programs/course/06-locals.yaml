version: 1
title: 'Mend: a local is not a global'
machine: vm
task: |
  f(x) should be square(x + 1) - x. It keeps x in temp during the call, but square uses temp too. A variable in .data is a global: there is just one.

  Give f a local of its own. Pushing a value at the start of a call makes local 0; "loadlocal 0" copies it. Each call has its own locals, just above FP.
starter: |
  ; (x + 1) * (x + 1) - x
  .data
  temp:   .word 0
  .text
          read
          call f 1
          print 1
          halt

  f:      loadarg 0
          store temp
          load temp
          push 1
          add
          call square 1
          load temp
          sub
          ret

  square: loadarg 0
          store temp
          load temp
          load temp
          mul
          ret
hints:
  - Press s, then b until sub is next. The top value should be x. Press Tab to put the cursor on it, and Enter to see who put it there.
  - In f, delete "store temp", so that x stays on the stack as local 0. Then use loadlocal 0 for each load temp.
solution: |
  ; (x + 1) * (x + 1) - x
  .data
  temp:   .word 0
  .text
          read
          call f 1
          print 1
          halt

  f:      loadarg 0
          loadlocal 0
          push 1
          add
          call square 1
          loadlocal 0
          sub
          ret

  square: loadarg 0
          store temp
          load temp
          load temp
          mul
          ret
limits: {require: [loadlocal]}
cases:
  - {input: 3, expect: {output: 13}}
  - {input: 10, expect: {output: 111}}
  - {input: -2, hidden: true, expect: {output: 3}}
