version: 1
title: 'Predict: which instructions act?'
machine: push
task: |
  Evolved Push programs are full of instructions that do nothing. An instruction does nothing if a stack holds too few of its arguments, or if it would divide by zero. It then changes nothing at all.

  Each stack is drawn with its top first. With a under b, INTEGER.- pushes a - b.
hints:
  - The name before the dot says which stack to count.
  - A no-op leaves its arguments where they are.
predict:
  seed: 1
  questions: 6
  program: |
    ( 8 INTEGER.+ 3 INTEGER.-
      TRUE BOOLEAN.AND BOOLEAN.NOT
      0 INTEGER./ INTEGER.POP
      INTEGER.DUP INTEGER.* )
