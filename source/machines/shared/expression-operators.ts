// What the operators do, on a machine that has no expressions of its own.
import {writersOfAll} from '../../core/parts.js';
import {isInt, Missing, Real, type Datum, type Grammar, type Term} from './expression-terms.js';
import {floatModulo} from './floats.js';
import * as int64 from './int64.js';
import type {Int} from './int64.js';

const DIVISION_BY_ZERO = new Missing('It divides by 0.');
const NOT_A_NUMBER = new Missing('An operand is not a number.');
const NOT_A_BOOLEAN = new Missing('An operand is neither true nor false.');
const TEXT_AND_NUMBER = new Missing('It compares text with a number.');
const NOT_FINITE = new Missing('The result is not a finite number.');

function numberOf(value: unknown): Int | undefined {
  if (value instanceof Real) return value.value;
  return isInt(value) ? value : undefined;
}

/** Whether two values have the same type and content. */
export function areSameData<Own>(a: Datum<Own>, b: Datum<Own>, grammar: Grammar<Own>): boolean {
  if (a instanceof Real || b instanceof Real)
    return a instanceof Real && b instanceof Real && Object.is(a.value, b.value);
  return typeof a === 'object' && typeof b === 'object' ? grammar.areEqual(a, b) : a === b;
}

function compare<Own>(symbol: string, a: Datum<Own>, b: Datum<Own>, grammar: Grammar<Own>): boolean | Missing {
  const [x, y] = [numberOf(a), numberOf(b)];
  const areNumbers = x !== undefined && y !== undefined;
  if ((x ?? y) !== undefined && (typeof a === 'string' || typeof b === 'string')) return TEXT_AND_NUMBER;
  if (symbol === '==' || symbol === '!=') {
    const isEqual = areNumbers ? x <= y && x >= y : areSameData(a, b, grammar);
    return isEqual === (symbol === '==');
  }
  if (!areNumbers) return NOT_A_NUMBER;
  if (symbol === '<') return x < y;
  if (symbol === '>') return x > y;
  return symbol === '<=' ? x <= y : x >= y;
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

function calculate<Own>(symbol: string, a: Datum<Own>, b: Datum<Own>, grammar: Grammar<Own>): Int | Real | Missing {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x === undefined || y === undefined) return NOT_A_NUMBER;
  if (y === 0 && (symbol === '/' || symbol === '%')) return DIVISION_BY_ZERO;
  if (isInt(a) && isInt(b)) return symbol === '%' ? grammar.remainder(a, b) : ON_INTEGERS[symbol]!(a, b);
  const result = ON_FLOATS[symbol]!(Number(x), Number(y));
  return Number.isFinite(result) ? new Real(result) : NOT_FINITE;
}

function truthOf<Own>(term: Term<Own>): boolean | Missing {
  const value = term.read();
  return typeof value === 'boolean' || value instanceof Missing ? value : NOT_A_BOOLEAN;
}

/** Either side can settle `&&` or `||` alone, even if the other cannot be worked out. */
function connect<Own>(symbol: string, left: Term<Own>, right: Term<Own>): boolean | Missing {
  const settling = symbol === '||';
  const first = truthOf(left);
  if (first === settling) return settling;
  const second = truthOf(right);
  return second === settling || !(first instanceof Missing) ? second : first;
}

export const CONNECTIVES = ['||', '&&'];
export const COMPARISONS = ['==', '!=', '<=', '>=', '<', '>'];

export function binaryTerm<Own>(symbol: string, left: Term<Own>, right: Term<Own>, grammar: Grammar<Own>): Term<Own> {
  const isCondition = CONNECTIVES.includes(symbol) || COMPARISONS.includes(symbol);
  const apply = isCondition ? compare : calculate;
  function applyToBoth(): Datum<Own> | Missing {
    const [a, b] = [left.read(), right.read()];
    if (a instanceof Missing) return a;
    return b instanceof Missing ? b : apply(symbol, a, b, grammar);
  }
  return {
    type: isCondition ? 'boolean' : 'number',
    isCondition,
    read: CONNECTIVES.includes(symbol) ? () => connect(symbol, left, right) : applyToBoth,
    writers: () => writersOfAll([left.writers(), right.writers()]),
    remark: () => left.remark?.() ?? right.remark?.(),
  };
}

export function notTerm<Own>(operand: Term<Own>): Term<Own> {
  function read(): boolean | Missing {
    const truth = truthOf(operand);
    return truth instanceof Missing ? truth : !truth;
  }
  return {type: 'boolean', isCondition: true, read, writers: () => operand.writers()};
}
