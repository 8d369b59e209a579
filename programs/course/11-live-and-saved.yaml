version: 1
title: 'Predict: live and saved frames'
machine: calc
task: |
  A closure holds a frame, not a copy of a value. While the call that made it is running, that frame is live, and the closure sees every change. When the call returns, the frame is saved with its last values.

  A live frame is still on the stack, so the next call goes above it. A call pops the function, and sets FP to its first argument. With no arguments, that is where the function was. The return address is in the slot marked LE.
hints:
  - Ask what x was last set to, not what it was when peek was written.
  - The frame of story is live from the moment peek is made until story returns.
predict:
  # This seed asks for x both while the frame is live and once it is saved.
  seed: 13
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
