// The instructions for operators and conversions, whose operands are already on the stack.
// A word always holds the true value of its integer, so an unsigned int is never negative. Only an unsigned long from
// 2 ** 63 up does not fit, and is kept as its bits.
import type {ArithmeticOperator, ComparisonOperator} from '../model/tree.js';
import {sizeOf, type IntegerType, type PointerType, type Type} from '../model/types.js';
import type {Listing} from './listing.js';

const SIGNED = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '%': 'mod',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'shl',
  '>>': 'sar',
};
const UNSIGNED = {...SIGNED, '/': 'udiv', '%': 'umod', '>>': 'shr'};
export const NOT = ['push 0', 'eq'];

/** A number as an operand. */
export function wordOf(value: bigint): bigint {
  return BigInt.asIntN(64, value);
}

/** Cuts the top word down to the range of a type. */
export function emitFit(listing: Listing, {bits, isSigned}: IntegerType): void {
  if (bits < 64) listing.emit(`${isSigned ? 'sext' : 'zext'} ${bits}`);
}

export function emitConversion(listing: Listing, from: Type, to: Type): void {
  if (to.kind !== 'integer') return;
  if (from.kind === 'integer' && holdsAll(to, from)) return;
  if (to.bits === 1) listing.emit(...NOT, ...NOT);
  else emitFit(listing, to);
}

function holdsAll(outer: IntegerType, inner: IntegerType): boolean {
  return outer.isSigned === inner.isSigned ? outer.bits >= inner.bits : outer.isSigned && outer.bits > inner.bits;
}

const mayOverflow = (operator: ArithmeticOperator): boolean => operator === '+' || operator === '-' || operator === '*';

/** Under `.bits` the vm reports signed overflow, and a shift that is too far. Unsigned arithmetic is meant to wrap. */
export function setBitsFor(listing: Listing, operator: ArithmeticOperator, type: Type): void {
  if (type.kind !== 'integer') return;
  if (type.isSigned && (mayOverflow(operator) || operator === '/')) listing.setBits(type.bits);
  else if (mayOverflow(operator)) listing.setBits(0);
  else if (operator === '<<' || operator === '>>') listing.setBits(type.bits);
}

export function emitArithmetic(listing: Listing, operator: ArithmeticOperator, type: IntegerType): void {
  setBitsFor(listing, operator, type);
  listing.emit((type.isSigned ? SIGNED : UNSIGNED)[operator]);
  if (operator === '<<' || (mayOverflow(operator) && !type.isSigned)) emitFit(listing, type);
}

/** The vm has only `eq` and `lt`: a > b is b < a, and a >= b is not a < b. */
export function emitComparison(listing: Listing, operator: ComparisonOperator, type: Type): void {
  const less = type.kind === 'integer' && !type.isSigned ? 'ult' : 'lt';
  if (operator === '>' || operator === '<=') listing.emit('swap');
  listing.emit(operator === '==' || operator === '!=' ? 'eq' : less);
  if (operator === '!=' || operator === '<=' || operator === '>=') listing.emit(...NOT);
}

/** Moves a pointer by a count of items. `bounds` is the size of the array that it then points to, if that is to be checked. */
export function emitOffset(
  listing: Listing,
  operator: string,
  pointer: PointerType,
  count: Type,
  bounds?: number,
): void {
  const size = sizeOf(pointer.target);
  // Every address fits in 32 bits, so only a long count needs more.
  if (listing.bits === 32 && count.kind === 'integer' && count.bits === 64) listing.setBits(64);
  if (size !== 1) listing.emit(`push ${size}`, 'mul');
  if (bounds !== undefined && operator === '+') listing.emit(`.bounds ${bounds}`);
  listing.emit(operator === '+' ? 'add' : 'sub');
}
