version: 1
title: 'Predict: live and saved frames'
machine: calc
task: |
  A closure holds a frame, not a copy of a value. While the call that made it is running, that frame is live, and the closure sees every change. When the call returns, the frame is saved with its last values.

  A call's frame is its arguments, its other locals, and then the return address. The function itself is popped.
hints:
  - Ask what x was last set to, not what it was when peek was written.
  - peek has no locals, so calling it swaps the function on the stack for a return address.
predict:
  seed: 1
  questions: 6
  program: |
    story = () -> {
      x = 1
      peek = () -> x
      x = 20
      write(peek())
      x = 300
      peek
    }
    later = story()
    write(later())
