version: 1
title: 'Predict: a call and its frame'
machine: vm
task: |
  A call is a jump that remembers the way back. What it remembers is kept on the stack, and is called its frame. SP is the address of the stack's next free word, and FP says where the running call's own words begin.

  "call f 2" pushes three words: the argument count 2, the caller's FP, and the return address, which is that of the next instruction. Then it sets FP to SP and jumps to f. "loadarg 0" copies the argument that was pushed first. ret drops the frame and its arguments, leaves the result in their place, and goes to the return address.

  In Code, @7 is an instruction's address. It is not its line number.
hints:
  - After a call, FP and SP are both three more than SP was.
  - The return address is the value in the slot just under FP, beside "return to line 5".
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
