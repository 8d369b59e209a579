import type {Reference} from '../../../core/parts.js';

/** The opcodes. They are numbers because the run loop switches faster on those. Nothing depends on their order. */
// prettier-ignore
export enum Op {
  Const, Pop, Dup, Lift, Local, SetLocal, Closure, Global, SetGlobal, Function, Array, Index, Slice,
  Add, Sub, Mul, Div, Mod, Shl, Shr, And, Or, Eq, Ne, Lt, Gt, Le, Ge, Neg, Not, Flip, Len,
  Jump, JumpFalse, Call, Ret, Iterator, Next, Yield, Finish, Drop, Show, Halt,
}

export interface Definition extends Reference {
  /** `N` is a count or index, `A` an address, `V` a value. */
  readonly operands: readonly string[];
  /** How many values it takes off the stack. */
  readonly pops: number | 'N' | 'N + 1';

  /** For an operator: how the language writes it. */
  readonly symbol?: string;
}

function row(syntax: string, pops: Definition['pops'], description: string, symbol?: string): Definition {
  const [name = '', ...operands] = syntax.split(' ');
  return {name, syntax, operands, pops, description, symbol, isInternal: true};
}

const binary = (name: string, symbol: string): Definition => row(name, 2, `Replaces a b with a ${symbol} b.`, symbol);
const unary = (name: string, symbol: string): Definition => row(name, 1, `Replaces a with ${symbol}a.`, symbol);

/**
 * The instruction set; "a b" means that b is on top. To add to it: a name and a row here, a case in runtime/execute.ts
 * and a sentence in view/explain.ts.
 */
// prettier-ignore
export const BYTECODE: Readonly<Record<Op, Definition>> = {
  [Op.Const]: row('const V', 0, 'Pushes the value V.'),
  [Op.Pop]: row('pop', 1, 'Drops the top value.'),
  [Op.Dup]: row('dup', 0, 'Pushes a copy of the top value.'),
  [Op.Lift]: row('lift N', 'N + 1', 'Moves the function under N arguments to the top, ready for call.'),
  [Op.Local]: row('local N', 0, 'Pushes the local at FP + N.'),
  [Op.SetLocal]: row('setlocal N', 1, 'Pops a value into the local at FP + N.'),
  [Op.Closure]: row('closure N', 0, 'Pushes variable N of the frame on top of the closure stack.'),
  [Op.Global]: row('global NAME', 0, 'Pushes a global; nil if it has never been assigned.'),
  [Op.SetGlobal]: row('setglobal NAME', 1, 'Pops a value into a global.'),
  [Op.Function]: row('function A', 0, "Pushes a function whose code is at A. Inside a call, it captures that call's frame."),
  [Op.Array]: row('array N', 'N', 'Replaces N values with an array of them.'),
  [Op.Index]: row('index', 2, 'Replaces x i with x[i].'),
  [Op.Slice]: row('slice', 3, 'Replaces x i j with x[i:j].'),
  [Op.Add]: binary('add', '+'),
  [Op.Sub]: binary('sub', '-'),
  [Op.Mul]: binary('mul', '*'),
  [Op.Div]: binary('div', '/'),
  [Op.Mod]: binary('mod', '%'),
  [Op.Shl]: binary('shl', '<<'),
  [Op.Shr]: binary('shr', '>>'),
  [Op.And]: binary('and', '&'),
  [Op.Or]: binary('or', '|'),
  [Op.Eq]: binary('eq', '=='),
  [Op.Ne]: binary('ne', '!='),
  [Op.Lt]: binary('lt', '<'),
  [Op.Gt]: binary('gt', '>'),
  [Op.Le]: binary('le', '<='),
  [Op.Ge]: binary('ge', '>='),
  [Op.Neg]: unary('neg', '-'),
  [Op.Not]: unary('not', '!'),
  [Op.Flip]: unary('flip', '~'),
  [Op.Len]: unary('len', '#'),
  [Op.Jump]: row('jump A', 0, 'Jumps to A.'),
  [Op.JumpFalse]: row('jumpfalse A', 1, 'Pops a boolean and jumps to A if it is false.'),
  [Op.Call]: row('call N', 'N + 1', 'Pops a function and calls it. The N values below become its first locals; nil is pushed for ' +
               'each other local, and then the return address. A built-in such as write makes no frame: its result replaces its arguments.'),
  [Op.Ret]: row('ret', 1, 'Pops the result, drops the frame (saving it if it was captured), pushes the result and returns.'),
  [Op.Iterator]: row('iterator A', 0, 'Sets up a context to run the code that follows, and jumps past that code to A.'),
  [Op.Next]: row('next N A', 0,
               "Switches to the loop's iterator N (0 is the newest) for a value. If it finishes, the loop goes to A."),
  [Op.Yield]: row('yield', 1, 'Pops a value, switches back to the waiting loop and pushes it there.'),
  [Op.Finish]: row('finish', 1, 'Tells the waiting loop that this iterator has no more values.'),
  [Op.Drop]: row('drop N', 0, 'Lets go of the N newest iterators and their contexts.'),
  [Op.Show]: row('show', 1, 'Ends typed code: pops its value to show it, and goes back to the program.'),
  [Op.Halt]: row('halt', 0, 'Stops the machine. IP stays on it.'),
};

export const OPS: readonly Op[] = Object.keys(BYTECODE).map(Number);
