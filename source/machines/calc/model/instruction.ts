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
  /** A call of it keeps a copy of its arguments, to be named by. */
  readonly assignsParameter: boolean;
  readonly body: readonly Instruction[];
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
  /** Set when the program is loaded. */
  cell: GlobalCell | undefined = undefined;
  /** Stepping by line, and a breakpoint on the line, stop here. */
  startsLine = false;
  /** For the `jumpfalse` of an `if`. */
  hasElse = false;
  mayBeBreakpoint = false;
  /** The steps from here that the run loop may take in one go. */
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

/** Where an operand is found: in a cell, or else in a slot counted from FP for a local, and from SP for a result. */
export interface Operand {
  readonly cell: GlobalCell | undefined;
  readonly isLocal: boolean;
  readonly slot: number;
}

export interface Superinstruction {
  readonly a: Operand;
  readonly b: Operand;
  /** How many of the operator's two operands it loads. The others are on the stack already. */
  readonly loads: number;
  readonly op: Op;
  /** In steps. */
  readonly length: number;
  readonly next: Instruction;
  /** Where it goes instead, if it ends with a `jumpfalse`. */
  readonly ifFalse: Instruction | undefined;
  /** Where the result goes, if it ends with a `setlocal`; else -1. */
  readonly local: number;
}

export interface Compiled {
  /** The top level, then each function. */
  readonly code: readonly Instruction[];
  readonly functions: readonly FunctionCode[];
  readonly uses: readonly Use[];
}
