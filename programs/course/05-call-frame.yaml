version: 1
title: 'Predict: a call and its frame'
machine: vm
task: |
  "call f 2" pushes three words: the argument count 2, the caller's FP, and the return address, which is that of the instruction after the call. Then it sets FP to SP and jumps to f.

  "loadarg 0" copies the argument that was pushed first. ret drops the frame and its arguments, leaves the result in their place, and goes to the return address.

  In the code, the first number is the line and the second is the address.
hints:
  - SP is the next free word. After a call, FP and SP are both three more than SP was.
  - The return address is in the slot just under FP.
predict:
  seed: 1
  questions: 5
  program: |
    ; 9 - 4, by a call
            push 9
            push 4
            call diff 2
            print 1
            halt
    diff:   loadarg 0
            loadarg 1
            sub
            ret
