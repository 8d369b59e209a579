// The parts of an expression, on a machine that has no expressions of its own. `Own` is whatever kind of value the
// machine has besides the common ones, such as Push's code.
import type {Location} from '../../core/location.js';
import type {Edit, StopPoint} from '../../core/parts.js';
import type {ProgramError} from '../../core/text/errors.js';
import type {Span} from '../../core/text/source.js';
import type {Int} from './int64.js';

/** An integer is a plain number, so a float needs a class to stay apart from it. */
export class Real {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** Stands for a value that cannot be worked out at this step. */
export class Missing {
  readonly reason: string | undefined;

  constructor(reason?: string) {
    this.reason = reason;
  }
}

export type Datum<Own> = Int | Real | boolean | string | Own;
export type TermType = 'number' | 'boolean' | 'text' | 'other';

export interface Term<Own> {
  /** Undefined if that is known only as the program runs. */
  readonly type: TermType | undefined;
  readonly isCondition?: boolean;
  read(): Datum<Own> | Missing;
  /** As for `Expression`. A constant has none. */
  writers(): readonly StopPoint[] | undefined;
  remark?(): string | undefined;
  location?(): Location | undefined;
  assign?(value: Datum<Own>): Edit;
  /** Reads what it is compared with or set to, where that text means something special beside it. */
  counterpart?(span: Span, isAssigned: boolean): Term<Own> | undefined;
}

/** What a grammar may ask of the parser as it reads an operand. */
export interface Reader<Own> {
  /** The text that is not yet read. */
  readonly rest: string;
  take(length: number): Span;
  accept(symbol: string): boolean;
  expect(symbol: string): void;
  /** Reads an expression that must give a number, such as an index. */
  number(): Term<Own>;
}

/** A machine's part in its expressions. */
export interface Grammar<Own> {
  /** Reads one of its names or literals, if one is next. */
  operand(reader: Reader<Own>): Term<Own> | undefined;
  unknown(word: Span): ProgramError;
  /** Its `%`. Machines differ on the sign of the result. */
  remainder(a: Int, b: Int): Int;
  areEqual(a: Own, b: Own): boolean;
  show(value: Datum<Own>): string;
  /** The steps that may change `output`. */
  readonly printers: StopPoint;
}

export function isInt(value: unknown): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function constantTerm<Own>(value: Datum<Own>): Term<Own> {
  let type: TermType = 'other';
  if (isInt(value) || value instanceof Real) type = 'number';
  else if (typeof value === 'boolean') type = 'boolean';
  return {type, read: () => value, writers: () => []};
}
