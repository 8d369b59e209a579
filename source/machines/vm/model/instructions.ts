// The instruction set. To add to it: an opcode and a row here, a case in runtime/execute.ts
// and a sentence in view/explain.ts. Those from 128 are for compilers.

/** The words that `call` pushes: argument count, caller's FP and return address. */
export const HEADER_SIZE = 3;

/** How an instruction finds a word in memory: by address, in the frame, by a popped address, or on top. */
export type Addressing = 'mem' | 'arg' | 'local' | 'indirect' | 'top';

/** 0 to 22 are numbered as in mcvoid/vm, so that its bytecode runs unchanged. */
export enum Opcode {
  Halt = 0,
  Load = 1,
  Store = 2,
  LoadArg = 3,
  StoreArg = 4,
  Add = 5,
  Subtract = 6,
  Multiply = 7,
  Divide = 8,
  Modulo = 9,
  And = 10,
  Or = 11,
  Xor = 12,
  Not = 13,
  ShiftLeft = 14,
  ShiftRight = 15,
  Push = 16,
  Pop = 17,
  JumpIfZero = 18,
  JumpIfNotZero = 19,
  Call = 20,
  Return = 21,
  Print = 22,
  Read = 23,
  ReadChar = 24,
  PrintChar = 25,
  Jump = 26,
  Dup = 27,
  Swap = 28,
  Equal = 29,
  LessThan = 30,
  ShiftRightArithmetic = 31,
  LoadLocal = 32,
  StoreLocal = 33,
  LoadIndirect = 34,
  StoreIndirect = 35,
  ReturnMany = 36,

  AddressOfLocal = 128,
  AddressOfArg = 129,
  CallIndirect = 130,
  JumpIndirect = 131,
  Allocate = 132,
  Free = 133,
  Exit = 134,
  Resize = 135,
  Reserve = 136,
  LoadMany = 137,
  StoreMany = 138,
  SignExtend = 139,
  ZeroExtend = 140,
  DivideUnsigned = 141,
  ModuloUnsigned = 142,
  LessThanUnsigned = 143,
  PrintErrorChar = 144,
}

export interface Definition {
  readonly mnemonic: string;
  /** `A` is an address, `N` a count or number, `V` a value. */
  readonly operands: readonly string[];
  /** How many words it takes off the stack, and how many it puts on. `N` is its operand. */
  readonly pops: number | 'N' | 'N+1';
  readonly pushes: number | 'N';
  readonly description: string;
  readonly loads?: Addressing;
  readonly stores?: Addressing;
  /** It reads the input or writes the output. */
  readonly usesStream?: boolean;
  /** It gives an address in this part of the frame. */
  readonly pointsTo?: 'arg' | 'local';
  /** What it pushes is an address or was never set, which only a shadow memory can remember. */
  readonly makesTags?: boolean;
  readonly usesHeap?: boolean;
}

/** Whether the first operand is an address in the code, to jump to or call. */
export function hasTarget({operands, loads, stores}: Definition): boolean {
  return operands[0] === 'A' && !loads && !stores;
}

function row(
  syntax: string,
  [pops, pushes]: [Definition['pops'], Definition['pushes']],
  description: string,
  access?: Omit<Definition, 'mnemonic' | 'operands' | 'pops' | 'pushes' | 'description'>,
): Definition {
  const [mnemonic = '', ...operands] = syntax.split(' ');
  return {mnemonic, operands, pops, pushes, description, ...access};
}

/** "a b" means that b is on top. The assembler, help, completion and the reference page all come from here. */
// prettier-ignore
export const INSTRUCTIONS: Readonly<Record<Opcode, Definition>> = {
  [Opcode.Halt]: row('halt', [0, 0], 'Stops the machine, with IP just past it.'),
  [Opcode.Load]: row('load A', [0, 1], 'Pushes the word at address A.', {loads: 'mem'}),
  [Opcode.Store]: row('store A', [1, 0], 'Pops a word into address A.', {stores: 'mem'}),
  [Opcode.LoadArg]: row('loadarg N', [0, 1], 'Pushes argument N of this call, counting from 0.', {loads: 'arg'}),
  [Opcode.StoreArg]: row('storarg N', [1, 0], 'Pops a word into argument N of this call.', {stores: 'arg'}),
  [Opcode.Add]: row('add', [2, 1], 'Replaces a b with a + b.'),
  [Opcode.Subtract]: row('sub', [2, 1], 'Replaces a b with a − b.'),
  [Opcode.Multiply]: row('mul', [2, 1], 'Replaces a b with a × b.'),
  [Opcode.Divide]: row('div', [2, 1], 'Replaces a b with a ÷ b, rounded toward zero.'),
  [Opcode.Modulo]: row('mod', [2, 1], 'Replaces a b with the remainder of a ÷ b, which has the sign of a.'),
  [Opcode.And]: row('and', [2, 1], 'Replaces a b with the bits that are set in both.'),
  [Opcode.Or]: row('or', [2, 1], 'Replaces a b with the bits that are set in either.'),
  [Opcode.Xor]: row('xor', [2, 1], 'Replaces a b with the bits that are set in just one.'),
  [Opcode.Not]: row('not', [1, 1], 'Flips every bit of the top word.'),
  [Opcode.ShiftLeft]: row('shl', [2, 1], 'Replaces a b with a shifted left by b bits; 0 unless b is 0 to 63.'),
  [Opcode.ShiftRight]: row('shr', [2, 1],
    'Replaces a b with a shifted right by b bits, zeros coming in; 0 unless b is 0 to 63.'),
  [Opcode.Push]: row('push V', [0, 1], 'Pushes V.'),
  [Opcode.Pop]: row('pop', [1, 0], 'Drops the top word. It stays in memory until it is overwritten.'),
  [Opcode.JumpIfZero]: row('jz A', [1, 0], 'Pops a word and jumps to A if it is zero.'),
  [Opcode.JumpIfNotZero]: row('jnz A', [1, 0], 'Pops a word and jumps to A unless it is zero.'),
  [Opcode.Call]: row('call A N', [0, 3],
    'Calls A with N arguments: pushes N, FP and the return address, sets FP to SP, jumps.'),
  [Opcode.Return]: row('ret', [1, 1],
    'Pops the result, drops the frame and its arguments, pushes the result and returns.'),
  [Opcode.Print]: row('print N', ['N', 0],
    'Pops N words and prints them in that order, a space between, then a newline.', {usesStream: true}),
  [Opcode.Read]: row('read', [0, 1], 'Pushes the next whitespace-separated integer of the input.', {usesStream: true}),
  [Opcode.ReadChar]: row('readc', [0, 1], 'Pushes the next Unicode code point of the input, or −1 at its end.', {usesStream: true}),
  [Opcode.PrintChar]: row('printc', [1, 0],
    'Pops a Unicode code point and prints its character, or U+FFFD if it is none.', {usesStream: true}),
  [Opcode.Jump]: row('jmp A', [0, 0], 'Jumps to A.'),
  [Opcode.Dup]: row('dup', [0, 1], 'Pushes a copy of the top word.', {loads: 'top'}),
  [Opcode.Swap]: row('swap', [2, 2], 'Replaces a b with b a.'),
  [Opcode.Equal]: row('eq', [2, 1], 'Replaces a b with 1 if they are equal, else 0.'),
  [Opcode.LessThan]: row('lt', [2, 1], 'Replaces a b with 1 if a is less than b, else 0.'),
  [Opcode.ShiftRightArithmetic]: row('sar', [2, 1], 'As shr, but the sign comes in; 0 or −1 unless b is 0 to 63.'),
  [Opcode.LoadLocal]: row('loadlocal N', [0, 1],
    'Pushes the word at FP + N, which must be below SP.', {loads: 'local'}),
  [Opcode.StoreLocal]: row('storelocal N', [1, 0],
    'Pops a word into FP + N, which must then be below SP.', {stores: 'local'}),
  [Opcode.LoadIndirect]: row('loadi', [1, 1],
    'Replaces an address with the word at that address.', {loads: 'indirect'}),
  [Opcode.StoreIndirect]: row('storei', [2, 0],
    'Pops an address, then a word, and stores the word there.', {stores: 'indirect'}),
  [Opcode.ReturnMany]: row('retn N', ['N', 0], 'As ret, with N results in their order.'),

  [Opcode.AddressOfLocal]: row('addrlocal N', [0, 1],
    'Pushes the address of local N, which is FP + N.', {pointsTo: 'local', makesTags: true}),
  [Opcode.AddressOfArg]: row('addrarg N', [0, 1], 'Pushes the address of argument N.', {pointsTo: 'arg', makesTags: true}),
  [Opcode.CallIndirect]: row('calli N', [1, 3], 'Pops an address, and calls it with N arguments.'),
  [Opcode.JumpIndirect]: row('jmpi', [1, 0], 'Pops an address, and jumps to it.'),
  [Opcode.Allocate]: row('alloc', [1, 1],
    'Replaces n with the address of n new words on the heap, or 0 if there is no room.', {usesHeap: true, makesTags: true}),
  [Opcode.Free]: row('free', [1, 0], 'Pops the address of a block, and gives the block back. 0 does nothing.', {usesHeap: true}),
  [Opcode.Exit]: row('exit', [1, 0], 'Pops the exit status, of which the low 8 bits count, and stops the machine.'),
  [Opcode.Resize]: row('resize', [2, 1],
    'Replaces a block and n with a new block of n words that begins with the same words, and frees the old one.',
    {usesHeap: true, makesTags: true}),
  [Opcode.Reserve]: row('reserve N', [0, 'N'], 'Adds N to SP. Those words count as never set.', {makesTags: true}),
  [Opcode.LoadMany]: row('loadn N', [1, 'N'], 'Replaces an address with the N words from there on.', {loads: 'indirect'}),
  [Opcode.StoreMany]: row('storen N', ['N+1', 0],
    'Pops an address, then N words, and stores them from there on.', {stores: 'indirect'}),
  [Opcode.SignExtend]: row('sext N', [1, 1], 'Keeps the low N bits of the top word, as a signed number.'),
  [Opcode.ZeroExtend]: row('zext N', [1, 1], 'Keeps the low N bits of the top word, as an unsigned number.'),
  [Opcode.DivideUnsigned]: row('udiv', [2, 1], 'As div, with a and b as unsigned numbers.'),
  [Opcode.ModuloUnsigned]: row('umod', [2, 1], 'As mod, with a and b as unsigned numbers.'),
  [Opcode.LessThanUnsigned]: row('ult', [2, 1], 'As lt, with a and b as unsigned numbers.'),
  [Opcode.PrintErrorChar]: row('eprintc', [1, 0], 'As printc, to the stream of error messages.', {usesStream: true}),
};
