// The values and operators of expressions on vm and Push, whose own languages have no expressions. `Own` is whatever
// kind of value a machine has besides the common ones, such as Push's code.
import {computedTerm, Missing, type Term, type TermType} from './expression-terms.js';
import {floatModulo} from './floats.js';
import * as int64 from './int64.js';
import type {Int} from './int64.js';

/** An integer is a plain number, so a float needs a class to stay apart from it. */
export class Real {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export type Datum<Own> = Int | Real | boolean | string | Own;

/** Where the machines' operators differ. */
export interface Arithmetic<Own> {
  /** Its `%`. Machines differ on the sign of the result. */
  remainder(a: Int, b: Int): Int;
  areEqual(a: Own, b: Own): boolean;
}

export function isInt(value: unknown): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function constantTerm<Own>(value: Datum<Own>): Term<Datum<Own>> {
  let type: TermType = 'other';
  if (isInt(value) || value instanceof Real) type = 'number';
  else if (typeof value === 'boolean') type = 'boolean';
  return {type, read: () => value, writers: []};
}

const DIVISION_BY_ZERO = new Missing('It divides by 0.');
const NOT_A_NUMBER = new Missing('An operand is not a number.');
const NOT_A_BOOLEAN = new Missing('An operand is neither true nor false.');
const TEXT_AND_NUMBER = new Missing('It compares text with a number.');
const NOT_FINITE = new Missing('The result is not a finite number.');

function numberOf(value: unknown): Int | undefined {
  if (isInt(value)) return value;
  return value instanceof Real ? value.value : undefined;
}

/** Whether two values have the same type and content. */
export function areSameData<Own>(a: Datum<Own>, b: Datum<Own>, arithmetic: Arithmetic<Own>): boolean {
  if (a instanceof Real || b instanceof Real)
    return a instanceof Real && b instanceof Real && Object.is(a.value, b.value);
  return typeof a === 'object' && typeof b === 'object' ? arithmetic.areEqual(a, b) : a === b;
}

/** A number and a bigint can be equal in value, which `===` does not see. */
const ON_NUMBERS: Readonly<Record<string, (a: Int, b: Int) => boolean>> = {
  '==': (a, b) => a <= b && a >= b,
  '!=': (a, b) => !(a <= b && a >= b),
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
};

function compare<Own>(symbol: string, a: Datum<Own>, b: Datum<Own>, arithmetic: Arithmetic<Own>): boolean | Missing {
  const x = numberOf(a);
  const y = numberOf(b);
  if (x !== undefined && y !== undefined) return ON_NUMBERS[symbol]!(x, y);
  if ((x ?? y) !== undefined && (typeof a === 'string' || typeof b === 'string')) return TEXT_AND_NUMBER;
  return symbol === '==' || symbol === '!=' ? areSameData(a, b, arithmetic) === (symbol === '==') : NOT_A_NUMBER;
}

type Operations<Operand> = Readonly<Record<string, (a: Operand, b: Operand) => Operand>>;

const ON_INTEGERS: Operations<Int> = {'+': int64.add, '-': int64.subtract, '*': int64.multiply, '/': int64.divide};
const ON_FLOATS: Operations<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': floatModulo,
};

function calculate<Own>(
  symbol: string,
  a: Datum<Own>,
  b: Datum<Own>,
  arithmetic: Arithmetic<Own>,
): Int | Real | Missing {
  const x = numberOf(a);
  const y = numberOf(b);
  if (x === undefined || y === undefined) return NOT_A_NUMBER;
  if (y === 0 && (symbol === '/' || symbol === '%')) return DIVISION_BY_ZERO;
  if (isInt(a) && isInt(b)) return symbol === '%' ? arithmetic.remainder(a, b) : ON_INTEGERS[symbol]!(a, b);
  const result = ON_FLOATS[symbol]!(Number(x), Number(y));
  return Number.isFinite(result) ? new Real(result) : NOT_FINITE;
}

function truthOf(value: unknown): boolean | Missing {
  return typeof value === 'boolean' || value instanceof Missing ? value : NOT_A_BOOLEAN;
}

/** Either side can settle `&&` or `||` alone, even if the other cannot be worked out. */
function connect(symbol: string, left: Term<unknown>, right: Term<unknown>): boolean | Missing {
  const settling = symbol === '||';
  const first = truthOf(left.read());
  if (first === settling) return settling;
  const second = truthOf(right.read());
  return second === settling || !(first instanceof Missing) ? second : first;
}

export const CONNECTIVES = ['||', '&&'];
export const COMPARISONS = Object.keys(ON_NUMBERS);

export function binaryTerm<Own>(
  symbol: string,
  left: Term<Datum<Own>>,
  right: Term<Datum<Own>>,
  arithmetic: Arithmetic<Own>,
): Term<Datum<Own>> {
  const isCondition = CONNECTIVES.includes(symbol) || COMPARISONS.includes(symbol);
  const apply = isCondition ? compare : calculate;
  const term = computedTerm<Datum<Own>>([left, right], (values) => apply(symbol, values[0]!, values[1]!, arithmetic));
  const read = CONNECTIVES.includes(symbol) ? () => connect(symbol, left, right) : term.read;
  return {...term, type: isCondition ? 'boolean' : 'number', isCondition, read};
}

export function notTerm<Own>(operand: Term<Datum<Own>>): Term<Datum<Own>> {
  const term = computedTerm([operand], ([value]) => (typeof value === 'boolean' ? !value : NOT_A_BOOLEAN));
  return {...term, type: 'boolean', isCondition: true};
}
