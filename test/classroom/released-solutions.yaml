# Each released lesson, with its solution as it was then. Students have files like these, so never update one.
# A prediction lesson has no solution.
01-operand-order: |
  read
  read
  swap
  sub
  print 1
  halt
02-memory: |
  read
  store 100
  read
  store 101
  load 100
  load 101
  add
  load 100
  load 101
  sub
  mul
  print 1
  halt
03-branches: |
  ; The absolute value
          read
          dup
          push 0
          lt
          jz done
          push -1
          mul
  done:   print 1
          halt
04-loops: |
  .const n 100
  .const total 101
          read
          store n
  loop:   load n
          jz done
          load total
          load n
          add
          store total
          load n
          push 1
          sub
          store n
          jmp loop
  done:   load total
          print 1
          halt
05-call-frame: null
06-locals: |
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
07-recursion: |
  .const base 0
  .const n 1
          read
          read
          call power 2
          print 1
          halt

  power:  loadarg n
          jnz recur
          push 1
          ret
  recur:  loadarg base
          loadarg base
          loadarg n
          push 1
          sub
          call power 2
          mul
          ret
08-smashed-return: |
  .const temp 100
          read
          call twice 1
          print 1
          halt

  twice:  loadarg 0
          store temp
          load temp
          load temp
          add
          ret
09-locals-and-globals: |
  balance = aton(read())
  deposit = (amount) -> balance + amount

  balance = deposit(5)
  balance = deposit(20)
  write(balance)
10-closure: |
  times = (k) -> (x) -> k * x

  first = times(aton(read()))
  second = times(aton(read()))
  write([first(10), second(10), first(3)])
11-live-and-saved: null
12-scoping-trap: |
  line = (a) -> (b) -> {
    a = a
    (x) -> a * x + b
  }

  a = 1
  write(line(aton(read()))(10)(3))
13-generators: |
  countdown = (n) -> {
    while n > 0 {
      yield n
      n = n - 1
    }
  }

  for i <- countdown(aton(read())) write(toa(i) + " ")
  write("go")
14-typed-stacks: |
  ( FLOAT.FROMINTEGER 2.0 FLOAT./ )
15-no-ops: null
16-exec-control: |
  ( INTEGER.DUP 2 INTEGER.% 0 INTEGER.=
    EXEC.IF
    ( 2 INTEGER./ )
    ( 3 INTEGER.* 1 INTEGER.+ ) )
17-push-loops: |
  ( 0 INTEGER.SWAP 1
    EXEC.DO*RANGE ( INTEGER.DUP INTEGER.* INTEGER.+ ) )
18-definitions: |
  ( SQUARE EXEC.DEFINE ( INTEGER.DUP INTEGER.* )
    SQUARE INTEGER.SWAP SQUARE INTEGER.+ )
19-code-as-data: |
  ( CODE.DUP CODE.APPEND CODE.DO* )
