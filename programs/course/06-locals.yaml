version: 1
title: 'Mend: a local is not a global'
machine: vm
task: |
  f(x) should be square(x + 1) - x. It keeps x at address 100 during the call, but square uses address 100 too.

  Give f a local of its own. Pushing a value at the start of a call makes local 0; "loadlocal 0" copies it. Each call has its own locals, just above FP.
starter: |
  ; (x + 1) * (x + 1) - x
          read
          call f 1
          print 1
          halt

  f:      loadarg 0
          store 100
          load 100
          push 1
          add
          call square 1
          load 100
          sub
          ret

  square: loadarg 0
          store 100
          load 100
          load 100
          mul
          ret
hints:
  - Step the failing case until sub is next. The top value should be x. Press Tab to put the cursor on it, and Enter to see who put it there.
  - In f, delete "store 100", so that x stays on the stack as local 0. Then use loadlocal 0 for each load 100.
solution: |
  ; (x + 1) * (x + 1) - x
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
          store 100
          load 100
          load 100
          mul
          ret
limits: {require: [loadlocal]}
cases:
  - {input: 3, expect: {output: 13}}
  - {input: 10, expect: {output: 111}}
  - {input: -2, hidden: true, expect: {output: 3}}
