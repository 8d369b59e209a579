import type {Reference, Use} from '../../../core/machine.js';
import type {Span} from '../../../core/text/source.js';
import type {GlobalCell} from '../runtime/globals.js';
import type {Value} from '../runtime/values.js';
import type {Special} from '../shortcuts.js';

export enum Op {
  Const,
  Pop,
  Dup,
  Lift,
  Local,
  SetLocal,
  Closure,
  Global,
  SetGlobal,
  Function,
  Array,
  Index,
  Slice,
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  Shl,
  Shr,
  And,
  Or,
  Eq,
  Ne,
  Lt,
  Gt,
  Le,
  Ge,
  Neg,
  Not,
  Flip,
  Len,
  Jump,
  JumpFalse,
  Call,
  Ret,
  Iterator,
  Next,
  Yield,
  Finish,
  Drop,
  Show,
  Halt,
}

export interface TableEntry extends Reference {
  /** For an operator: how the language writes it. */
  readonly symbol?: string;
}

function entry(syntax: string, description: string, symbol?: string): TableEntry {
  return {name: syntax.split(' ')[0]!, syntax, description, symbol, isInternal: true};
}

const binary = (name: string, symbol: string): TableEntry => entry(name, `Replaces a b with a ${symbol} b.`, symbol);
const unary = (name: string, symbol: string): TableEntry => entry(name, `Replaces a with ${symbol}a.`, symbol);

/** The listing, help, completion and the reference page all come from here. "a b" means that b is on top. */
export const TABLE: Readonly<Record<Op, TableEntry>> = {
  [Op.Const]: entry('const V', 'Pushes the value V.'),
  [Op.Pop]: entry('pop', 'Drops the top value.'),
  [Op.Dup]: entry('dup', 'Pushes a copy of the top value.'),
  [Op.Lift]: entry('lift N', 'Moves the function under N arguments to the top, ready for call.'),
  [Op.Local]: entry('local N', 'Pushes the local at FP + N.'),
  [Op.SetLocal]: entry('setlocal N', 'Pops a value into the local at FP + N.'),
  [Op.Closure]: entry('closure N', 'Pushes variable N of the frame on top of the closure stack.'),
  [Op.Global]: entry('global NAME', 'Pushes a global; nil if it has never been assigned.'),
  [Op.SetGlobal]: entry('setglobal NAME', 'Pops a value into a global.'),
  [Op.Function]: entry(
    'function A',
    "Pushes a function whose code is at A. Inside a call, it captures that call's frame.",
  ),
  [Op.Array]: entry('array N', 'Replaces N values with an array of them.'),
  [Op.Index]: entry('index', 'Replaces x i with x[i].'),
  [Op.Slice]: entry('slice', 'Replaces x i j with x[i:j].'),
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
  [Op.Jump]: entry('jump A', 'Jumps to A.'),
  [Op.JumpFalse]: entry('jumpfalse A', 'Pops a boolean and jumps to A if it is false.'),
  [Op.Call]: entry(
    'call N',
    'Pops a function and calls it with the N values below: pushes its frame, its closure frame and the return address.',
  ),
  [Op.Ret]: entry(
    'ret',
    'Pops the result, drops the frame (saving it if it was captured), pushes the result and returns.',
  ),
  [Op.Iterator]: entry('iterator A', 'Sets up a context to run the code that follows, and jumps past that code to A.'),
  [Op.Next]: entry(
    'next N A',
    "Switches to the loop's iterator N (0 is the newest) for a value. If it finishes, the loop goes to A.",
  ),
  [Op.Yield]: entry('yield', 'Pops a value, switches back to the waiting loop and pushes it there.'),
  [Op.Finish]: entry('finish', 'Tells the waiting loop that this iterator has no more values.'),
  [Op.Drop]: entry('drop N', 'Lets go of the N newest iterators and their contexts.'),
  [Op.Show]: entry('show', 'Ends typed code: pops its value to show it, and goes back to the program.'),
  [Op.Halt]: entry('halt', 'Stops the machine.'),
};

/** The code of one function literal, or of a top level. */
export interface FunctionCode {
  /** The name that it was assigned to where it was written. */
  readonly name: string | undefined;
  readonly parameterCount: number;
  /** Its symbol table, parameters first. */
  readonly locals: readonly string[];
  /** The function that it is written in; undefined for a top level. */
  readonly parent: FunctionCode | undefined;
  readonly isBuiltIn: boolean;
  /** @internal */
  readonly body: readonly Instruction[];
}

export class Instruction {
  readonly op: Op;
  /** What the run loop finds here. */
  operation: Op | Special;
  /** A symbol-table index or a count. */
  readonly operand: number;
  /** The source that it was compiled from. */
  readonly span: Span;
  readonly owner: FunctionCode;
  address = 0;
  next: Instruction = this;
  /** Where it may jump; for `function`, the first instruction of that function. */
  target: Instruction = this;
  constant: Value = null;
  /** The variable or function that it concerns, or its operator as written. */
  name = '';
  /** Set when the program is loaded. */
  cell: GlobalCell | undefined = undefined;
  /** Stepping by line, and a breakpoint on the line, stop here. */
  startsLine = false;

  constructor(op: Op, operand: number, span: Span, owner: FunctionCode) {
    this.op = this.operation = op;
    this.operand = operand;
    this.span = span;
    this.owner = owner;
  }
}

export interface Compiled {
  /** The top level, then each function. */
  readonly code: readonly Instruction[];
  readonly functions: readonly FunctionCode[];
  readonly uses: readonly Use[];
}
