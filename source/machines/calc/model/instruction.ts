// Compiled code: what the compiler makes and the run loop follows.
import type {Use} from '../../../core/parts.js';
import type {Span} from '../../../core/text/source.js';
import {BYTECODE, type Op} from './bytecode.js';
import type {Value} from './values.js';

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
  /** If it assigns to a parameter, each call keeps a copy of its arguments, so that the call can be shown as made. */
  readonly assignsParameter: boolean;
  readonly body: readonly Instruction[];
  /** The function literal. A top level has none. */
  readonly span: Span | undefined;
}

export interface LoopCode {
  /** Its keyword. */
  readonly span: Span;
  /** Its first instruction, to which each pass jumps back, and that jump. */
  readonly head: Instruction;
  readonly end: Instruction;
}

export class Instruction {
  readonly op: Op;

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
  /** The global that it loads or stores. This is set when the code is linked. */
  cell: GlobalCell | undefined = undefined;
  /** Stepping by line, and a breakpoint on the line, stop here. */
  startsLine = false;
  /** For the `jumpfalse` of an `if`: whether an `else` follows. */
  hasElse = false;
  /** For the store of a `for` loop's variable: the iterator that the value comes from. */
  iterator: Span | undefined = undefined;
  /** For the last instruction before a loop's body: that loop. */
  beginsPassOf: LoopCode | undefined = undefined;
  /** The run loop tests for breakpoints only at instructions that have this mark. */
  mayBeBreakpoint = false;
  /** The superinstruction that begins here, if there is one. */
  superinstruction: Superinstruction | undefined = undefined;

  constructor(op: Op, operand: number, span: Span, owner: FunctionCode) {
    this.op = op;
    this.operand = operand;
    this.span = span;
    this.owner = owner;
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
 * take together. Its fields are not nested, because each level would cost the run loop another read of memory.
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

export interface Compiled {
  /** The top level, then each function. */
  readonly code: readonly Instruction[];
  readonly functions: readonly FunctionCode[];
  /** Each keyword, built-in and operator in the source, for exercises that require or forbid some. */
  readonly uses: readonly Use[];
  /** The statements of the top level that were not compiled, because only its definitions were wanted. */
  readonly leftOut: readonly Span[];
}
