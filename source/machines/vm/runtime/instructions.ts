import {Opcode} from '../opcodes.js';

export interface TableEntry {
  readonly mnemonic: string;
  /** `A` is an address, `N` a count or number, `V` a value. */
  readonly operands: readonly string[];
  /** How many words it takes off the stack; `N` if its operand says. */
  readonly pops: number | 'N';
  readonly description: string;
}

function entry(syntax: string, pops: TableEntry['pops'], description: string): TableEntry {
  const [mnemonic = '', ...operands] = syntax.split(' ');
  return {mnemonic, operands, pops, description};
}

/** The assembler, help, completion and the reference page all come from here. "a b" means that b is on top. */
export const TABLE: Readonly<Record<Opcode, TableEntry>> = {
  [Opcode.Halt]: entry('halt', 0, 'Stops the machine.'),
  [Opcode.Load]: entry('load A', 0, 'Pushes the word at address A.'),
  [Opcode.Store]: entry('store A', 1, 'Pops a word into address A.'),
  [Opcode.LoadArg]: entry('loadarg N', 0, 'Pushes argument N of this call, counting from 0.'),
  [Opcode.StoreArg]: entry('storarg N', 1, 'Pops a word into argument N of this call.'),
  [Opcode.Add]: entry('add', 2, 'Replaces a b with a + b.'),
  [Opcode.Subtract]: entry('sub', 2, 'Replaces a b with a − b.'),
  [Opcode.Multiply]: entry('mul', 2, 'Replaces a b with a × b.'),
  [Opcode.Divide]: entry('div', 2, 'Replaces a b with a ÷ b, rounded toward zero.'),
  [Opcode.Modulo]: entry('mod', 2, 'Replaces a b with the remainder of a ÷ b, which has the sign of a.'),
  [Opcode.And]: entry('and', 2, 'Replaces a b with the bits that are set in both.'),
  [Opcode.Or]: entry('or', 2, 'Replaces a b with the bits that are set in either.'),
  [Opcode.Xor]: entry('xor', 2, 'Replaces a b with the bits that are set in just one.'),
  [Opcode.Not]: entry('not', 1, 'Flips every bit of the top word.'),
  [Opcode.ShiftLeft]: entry('shl', 2, 'Replaces a b with a shifted left by b bits; 0 unless b is 0 to 63.'),
  [Opcode.ShiftRight]: entry(
    'shr',
    2,
    'Replaces a b with a shifted right by b bits, zeros coming in; 0 unless b is 0 to 63.',
  ),
  [Opcode.Push]: entry('push V', 0, 'Pushes V.'),
  [Opcode.Pop]: entry('pop', 1, 'Drops the top word. It stays in memory until it is overwritten.'),
  [Opcode.JumpIfZero]: entry('jz A', 1, 'Pops a word and jumps to A if it is zero.'),
  [Opcode.JumpIfNotZero]: entry('jnz A', 1, 'Pops a word and jumps to A unless it is zero.'),
  [Opcode.Call]: entry(
    'call A N',
    0,
    'Calls A with N arguments: pushes N, FP and the return address, sets FP to SP, jumps.',
  ),
  [Opcode.Return]: entry(
    'ret',
    1,
    'Pops the result, drops the frame and its arguments, pushes the result and returns.',
  ),
  [Opcode.Print]: entry('print N', 'N', 'Pops N words and prints them in that order, a space between, then a newline.'),
  [Opcode.Read]: entry('read', 0, 'Pushes the next whitespace-separated integer of the input.'),
  [Opcode.ReadChar]: entry('readc', 0, 'Pushes the next Unicode code point of the input, or −1 at its end.'),
  [Opcode.PrintChar]: entry(
    'printc',
    1,
    'Pops a Unicode code point and prints its character, or U+FFFD if it is none.',
  ),
  [Opcode.Jump]: entry('jmp A', 0, 'Jumps to A.'),
  [Opcode.Dup]: entry('dup', 1, 'Pushes a copy of the top word.'),
  [Opcode.Swap]: entry('swap', 2, 'Replaces a b with b a.'),
  [Opcode.Equal]: entry('eq', 2, 'Replaces a b with 1 if they are equal, else 0.'),
  [Opcode.LessThan]: entry('lt', 2, 'Replaces a b with 1 if a is less than b, else 0.'),
  [Opcode.ShiftRightArithmetic]: entry('sar', 2, 'As shr, but the sign comes in; 0 or −1 unless b is 0 to 63.'),
  [Opcode.LoadLocal]: entry('loadlocal N', 0, 'Pushes the word at FP + N, which must be below SP.'),
  [Opcode.StoreLocal]: entry('storelocal N', 1, 'Pops a word into FP + N, which must then be below SP.'),
  [Opcode.LoadIndirect]: entry('loadi', 1, 'Replaces an address with the word at that address.'),
  [Opcode.StoreIndirect]: entry('storei', 2, 'Pops an address, then a word, and stores the word there.'),
  [Opcode.ReturnMany]: entry('retn N', 'N', 'As ret, with N results in their order.'),
};
