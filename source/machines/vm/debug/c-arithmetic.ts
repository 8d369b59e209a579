// C's operators on integers and pointers, with its conversions.
import {Missing} from '../../shared/expression-terms.js';
import {signExtend, wrap, zeroExtend, type Int} from '../../shared/int64.js';
import {INT, integerType, LONG, type IntegerName, type Type} from '../model/types.js';
import {Mistyped, scalarOf, type Scalar} from './operands.js';

export const BOOL = integerType('bool');
export const ULONG = integerType('ulong');

const BITS: Readonly<Record<IntegerName, number>> = {
  bool: 1,
  char: 8,
  uchar: 8,
  short: 16,
  ushort: 16,
  int: 32,
  uint: 32,
  long: 64,
  ulong: 64,
};

/** Of two operands, both are converted to the later of their types in this list. A narrower one counts as an int. */
const RANKS: readonly IntegerName[] = ['int', 'uint', 'long', 'ulong'];

const DIVISION_BY_ZERO = new Missing('It divides by 0.');

/** The word that a variable of a type holds, once it has been given a value. */
export function narrowed(word: Int, type: Type): Int {
  if (type.kind !== 'integer') return word;
  if (type.name === 'bool') return Number(word !== 0);
  return (type.name.startsWith('u') ? zeroExtend : signExtend)(word, BITS[type.name]);
}

/** An integer as wide as a pointer still knows what it points into. */
export function cast({word, tag, problem}: Scalar, type: Type): Scalar {
  return scalarOf(
    narrowed(word, type),
    type,
    type.kind !== 'integer' || BITS[type.name] === 64 ? tag : undefined,
    problem,
  );
}

export function truthOf({word, problem}: Scalar): Scalar {
  return scalarOf(Number(word !== 0), BOOL, undefined, problem);
}

/** C's "usual arithmetic conversions". */
export function commonType(...types: Type[]): Type & {kind: 'integer'} {
  const ranks = types.map((type) => RANKS.indexOf(type.kind === 'integer' ? type.name : 'long'));
  return {kind: 'integer', size: 1, name: RANKS[Math.max(0, ...ranks)]!};
}

/** The number that a word stands for, once it has been converted to a type. */
function valueAs(word: Int, type: Type & {kind: 'integer'}): bigint {
  const value = BigInt(narrowed(word, type));
  return type.name === 'ulong' ? BigInt.asUintN(64, value) : value;
}

const CALCULATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const COMPARISONS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export const isComparison = (symbol: string): boolean => symbol in COMPARISONS;

export function binary(symbol: string, left: Scalar, right: Scalar): Scalar | Missing {
  const hasPointer = left.type.kind === 'pointer' || right.type.kind === 'pointer';
  if (hasPointer && !isComparison(symbol)) return onPointers(symbol, left, right);
  const isShift = symbol === '<<' || symbol === '>>';
  const type = isShift ? commonType(left.type) : commonType(left.type, right.type);
  const [a, b] = [valueAs(left.word, type), valueAs(right.word, isShift ? commonType(right.type) : type)];
  let problem = left.problem ?? right.problem;
  if (isComparison(symbol)) return scalarOf(Number(COMPARISONS[symbol]!(a, b)), BOOL, undefined, problem);
  if (b === 0n && (symbol === '/' || symbol === '%')) problem ??= DIVISION_BY_ZERO;
  if (isShift && (b < 0 || b >= BITS[type.name]))
    problem ??= new Missing(`It shifts by ${b}, and this type allows 0 to ${BITS[type.name] - 1}.`);
  return scalarOf(problem ? 0 : narrowed(wrap(CALCULATIONS[symbol]!(a, b)), type), type, undefined, problem);
}

/** A pointer moves by whole items, and two pointers are a number of items apart. */
function onPointers(symbol: string, left: Scalar, right: Scalar): Scalar | Missing {
  const problem = left.problem ?? right.problem;
  const [pointer, other] = left.type.kind === 'pointer' ? [left, right] : [right, left];
  const sizeBehind = ({type}: Scalar): bigint => BigInt(type.kind === 'pointer' ? type.to.size || 1 : 1);
  const [a, b, size] = [BigInt(pointer.word), BigInt(other.word), sizeBehind(pointer)];
  if (symbol === '-' && other.type.kind === 'pointer') {
    if (sizeBehind(other) !== size) return new Mistyped('The two pointers are of different types.');
    return scalarOf(wrap((a - b) / size), LONG, undefined, problem);
  }
  if (other.type.kind === 'pointer' || !(symbol === '+' || (symbol === '-' && pointer === left)))
    return new Mistyped(`${symbol} cannot be used on a pointer in this way.`);
  return scalarOf(wrap(CALCULATIONS[symbol]!(a, b * size)), pointer.type, pointer.tag, problem);
}

export function unary(symbol: string, operand: Scalar): Scalar | Missing {
  if (symbol === '!') return binary('==', operand, scalarOf(0, INT));
  if (operand.type.kind === 'pointer') return new Mistyped(`${symbol} cannot be used on a pointer in this way.`);
  return symbol === '~' ? binary('^', operand, scalarOf(-1, INT)) : binary(symbol, scalarOf(0, INT), operand);
}
