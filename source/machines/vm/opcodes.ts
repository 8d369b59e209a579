/** The words that `call` pushes: argument count, caller's FP and return address. */
export const HEADER_SIZE = 3;

/** The first 23 are numbered as in mcvoid/vm, so that its bytecode runs unchanged. */
export enum Opcode {
  Halt,
  Load,
  Store,
  LoadArg,
  StoreArg,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  And,
  Or,
  Xor,
  Not,
  ShiftLeft,
  ShiftRight,
  Push,
  Pop,
  JumpIfZero,
  JumpIfNotZero,
  Call,
  Return,
  Print,
  Read,
  ReadChar,
  PrintChar,
  Jump,
  Dup,
  Swap,
  Equal,
  LessThan,
  ShiftRightArithmetic,
  LoadLocal,
  StoreLocal,
  LoadIndirect,
  StoreIndirect,
  ReturnMany,
}

/** What the run loop may find at an address in place of one of the instructions above. */
export enum Trap {
  AddedInstruction = 37,
  Breakpoint,
  UnknownOpcode,
  MissingOperand,
  OutsideCode,
}
