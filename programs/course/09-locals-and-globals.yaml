version: 1
title: 'Mend: locals and globals'
machine: calc
task: |
  calc is a language that is compiled for a stack machine. (amount) -> ... is a function, aton(read()) reads a number, and write prints. An assignment inside a function always makes a local, even if a global has the same name.

  deposit should add to the balance, but the global never changes. Mend the program: have the function give back the new balance, and assign it outside.
starter: |
  balance = aton(read())
  deposit = (amount) -> balance = balance + amount

  deposit(5)
  deposit(20)
  write(balance)
hints:
  - Press s, then x to start again, and step. A local called balance appears in Stack, and is gone when the call returns. The one in Globals never changes.
  - A function's value is its last statement's. Write balance = deposit(5).
solution: |
  balance = aton(read())
  deposit = (amount) -> balance + amount

  balance = deposit(5)
  balance = deposit(20)
  write(balance)
cases:
  - {input: 100, expect: {output: 125, globals: {balance: 125}}}
  - {input: 0, expect: {output: 25, globals: {balance: 25}}}
  - {input: -30, hidden: true, expect: {output: -5}}
