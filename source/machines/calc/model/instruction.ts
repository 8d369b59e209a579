// Compiled code: the instructions that the run loop follows, and what the compiler records for the debugger.
import type {Use} from '../../../core/parts.js';
import type {Source, Span} from '../../../core/text/source.js';
import {BYTECODE, type Op} from './bytecode.js';
import type {Value} from './values.js';

/** What a name means within one function. It may be read from outside first, and become a local later. */
export interface Binding {
  /** Its index among the function's locals, if it is one. */
  index?: number;
  /** The position in the function's body from which it means that local. */
  localFrom?: number;
  /** Where the function reads it from before then, if it does. */
  outside?: 'closure' | 'global';
}

/** The code of one function literal, or of a top level. */
export interface FunctionCode {
  /** The name that it was assigned to where it was written. */
  readonly name: string | undefined;
  readonly parameterCount: number;
  /** Its symbol table, parameters first. */
  readonly locals: readonly string[];
  /** Every name that it uses. A top level has only globals, and leaves this empty. */
  readonly scope: ReadonlyMap<string, Readonly<Binding>>;
  /** The function that it is written in; undefined for a top level. */
  readonly parent: FunctionCode | undefined;
  /** How many of its parent's locals it can see: those assigned before it was written. */
  readonly visibleInParent: number;
  readonly isBuiltIn: boolean;
  /** If it assigns to a parameter, each call keeps a copy of its arguments, so that the call can be shown as made. */
  readonly assignsParameter: boolean;
  readonly body: readonly Instruction[];
  readonly source: Source;
  /** The function literal. A top level has none. */
  readonly span: Span | undefined;
}

/** The index of a name in the frame that a function captures, if it is one of that frame's variables. */
export function capturedIndex({parent, visibleInParent}: FunctionCode, name: string): number | undefined {
  const index = parent?.scope.get(name)?.index;
  return index !== undefined && index < visibleInParent ? index : undefined;
}

export interface LoopCode {
  /** Its keyword. */
  readonly span: Span;
  /** Its first instruction, to which each pass jumps back, and that jump. */
  readonly head: Instruction;
  readonly end: Instruction;
}

/** A value that waits on the stack, above the locals, while an expression is worked out. Together they are a list. */
export interface Temporary {
  /** The expression that it is the value of. */
  readonly span: Span;
  readonly below: Temporary | undefined;
  /** Words that go before that source, where it is no plain expression: "value of the". */
  readonly prefix?: string;
}

/** Facts about an instruction. Each is one bit, because a program may have millions of instructions. */
export enum Mark {
  /** Stepping by line, and a breakpoint on the line, stop here. */
  StartsLine = 1,
  /** Each time that it runs counts as one run of its line. */
  CountsAsRun = 2,
  /** Stepping by source stops here. */
  SourceStep = 4,
  /** It is the `jumpfalse` of an `if` that has an `else`. */
  HasElse = 8,
  /** It stores the variable of a `for` loop. */
  SetsLoopVariable = 16,
  /** The value that it pushes is the left side of an && or an ||. */
  LeftOfAnd = 32,
  LeftOfOr = 64,
}

/** An instruction that pushes a value also serves as the `Temporary` for that value. */
export class Instruction implements Temporary {
  readonly op: Op;
  /** A symbol-table index or a count. */
  readonly operand: number;
  readonly owner: FunctionCode;
  address = 0;
  next: Instruction = this;
  /** Where it may jump; for `function`, the first instruction of that function. */
  target: Instruction = this;
  constant: Value = null;
  /** The variable or function that it concerns, or its operator or keyword as written. */
  readonly name: string;
  /** The global that it loads or stores. This is set when the code is linked. */
  cell: GlobalCell | undefined = undefined;
  /** The run loop tests for breakpoints only at instructions that have this set. */
  mayBeBreakpoint = false;
  /** The superinstruction that begins here, if there is one. */
  superinstruction: Superinstruction | undefined = undefined;
  /** The temporary on top of the stack just before it runs. */
  readonly top: Temporary | undefined;
  /** The temporary under the values that it takes. */
  readonly below: Temporary | undefined;
  /** For the last instruction before a loop's body: that loop. */
  beginsPassOf: LoopCode | undefined = undefined;
  #marks = 0;
  readonly #start: number;
  readonly #end: number;

  constructor(op: Op, operand: number, name: string, span: Span, owner: FunctionCode, top: Temporary | undefined) {
    this.op = op;
    this.operand = operand;
    this.name = name;
    this.owner = owner;
    this.#start = span.start;
    this.#end = span.end;
    this.top = top;
    this.below = top;
    for (let count = this.pops; count > 0; count--) this.below = this.below?.below;
  }

  /** The source that it was compiled from. */
  get span(): Span {
    return this.owner.source.span(this.#start, this.#end);
  }

  has(mark: Mark): boolean {
    return (this.#marks & mark) !== 0;
  }

  mark(mark: Mark, isOn = true): void {
    this.#marks = isOn ? this.#marks | mark : this.#marks & ~mark;
  }

  /** How many values it takes off the stack. */
  get pops(): number {
    const {pops} = BYTECODE[this.op];
    return typeof pops === 'number' ? pops : this.operand + (pops === 'N' ? 0 : 1);
  }
}

/** An instruction holds the cell of its global, and so needs no look-up by name as it runs. */
export interface GlobalCell {
  value: Value;
}

/**
 * A binary operator and the instructions around it, such as `local n, const 2, lt, jumpfalse`, which the run loop can
 * take together. Its fields are kept flat, which is quicker to read than objects within objects.
 */
export interface Superinstruction {
  readonly op: Op;
  /** The first operand is in this cell if it is a global or a constant, and otherwise in a slot of the stack. */
  readonly aCell: GlobalCell | undefined;
  /** A local's slot is counted from FP. A value that was pushed earlier has a negative slot, counted from SP. */
  readonly aSlot: number;
  /** The second operand is found in the same way. */
  readonly bCell: GlobalCell | undefined;
  readonly bSlot: number;
  /** How many of the two operands were pushed earlier. */
  readonly pops: number;
  /** The index of the local that the result is stored in, or -1 if there is none. */
  readonly local: number;
  /** Whether the result is left on the stack. */
  readonly pushes: boolean;
  /** The instruction that runs after it, and how many steps it stands for. */
  readonly next: Instruction;
  readonly steps: number;
  /** The same two for a result of false. They differ only after a `jumpfalse`, and by at most one step. */
  readonly nextIfFalse: Instruction;
  readonly stepsIfFalse: number;
}

/** For each return address, the call that it follows. The compiler makes this, and `Memory.dumpStack` reads it. */
export type DebugInfo = ReadonlyMap<number, {readonly name: string; readonly argumentCount: number}>;

export interface Compiled {
  /** The top level, then each function. */
  readonly code: readonly Instruction[];
  readonly functions: readonly FunctionCode[];
  /** Its size in instructions, as counted against the limit. */
  readonly size: number;
  /** Each keyword, built-in and operator in the source, for exercises that require or forbid some. */
  uses(): Use[];
  /** The statements of the top level that were not compiled, because only its definitions were wanted. */
  readonly leftOut: readonly Span[];
}
