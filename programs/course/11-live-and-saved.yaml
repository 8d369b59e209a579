version: 1
title: 'Predict: live and saved frames'
machine: calc
task: |
  A closure holds a frame, not a copy of a value. While the call that made it is running, that frame is live, and the closure sees every change. When the call returns, the frame is saved with its last values.

  A call pops the function, and sets FP to its first argument. With no arguments, that is where the function was.
hints:
  - Ask what x was last set to, not what it was when peek was written.
  - The frame of story is live from the moment peek is made until story returns.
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
