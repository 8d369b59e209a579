/**
 * Signed 64-bit integers that wrap. An `Int` is a number while it is a safe integer and a bigint only beyond,
 * so ordinary arithmetic stays fast and two equal values are always `===`.
 */
export type Int = number | bigint;

const MAX_SAFE = 9007199254740991;
const MAX_SAFE_BIGINT = BigInt(MAX_SAFE);

/** True when arithmetic on numbers has lost nothing. */
function isExact(result: number): boolean {
  return result <= MAX_SAFE && result >= -MAX_SAFE;
}

/** Whether a value fits in 64 bits. */
export function fits(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** Keeps the low 64 bits, as overflow does in hardware. */
export function wrap(value: bigint): Int {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -MAX_SAFE_BIGINT && wrapped <= MAX_SAFE_BIGINT ? Number(wrapped) : wrapped;
}

/** Checks and converts a value that a caller of the library gave. */
export function toInt(value: number | bigint): Int {
  if (Number.isSafeInteger(value)) return Number(value) + 0;
  if (typeof value === 'bigint' || Number.isInteger(value)) return wrap(BigInt(value));
  throw new TypeError(`${String(value)} is not an integer`);
}

/** A signed decimal integer, or undefined if the text is not one or does not fit. */
export function parseDecimal(text: string): Int | undefined {
  if (/^[+-]?\d{1,15}$/.test(text)) return Number(text) + 0;
  if (!/^[+-]?0*\d{1,19}$/.test(text)) return undefined;
  const value = BigInt(text);
  return fits(value) ? wrap(value) : undefined;
}

// The cases that need a bigint are kept apart, so that the common ones are small enough to be inlined into the run loops.
function addWide(a: Int, b: Int): Int {
  return wrap(BigInt(a) + BigInt(b));
}

function multiplyWide(a: Int, b: Int): Int {
  return wrap(BigInt(a) * BigInt(b));
}

function remainderWide(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : wrap(BigInt(a) % BigInt(b));
}

export function add(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return addWide(a, b);
  const sum = a + b;
  return (sum | 0) === sum || isExact(sum) ? sum : addWide(a, b);
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return addWide(a, -b);
  const difference = a - b;
  return (difference | 0) === difference || isExact(difference) ? difference : addWide(a, -b);
}

// Adding 0, here and below, turns JavaScript's -0 into 0.
export function multiply(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' && isExact(a * b) ? a * b + 0 : multiplyWide(a, b);
}

/** Rounds toward zero. `b` must not be 0. */
export function divide(a: Int, b: Int): Int {
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : wrap(BigInt(a) / BigInt(b));
}

/** Has the sign of `a`. `b` must not be 0. */
export function remainder(a: Int, b: Int): Int {
  return isSmall(a) && isSmall(b) ? ((a | 0) % (b | 0)) | 0 : remainderWide(a, b);
}

/** Has the sign of `b`, which must not be 0. */
export function modulo(a: Int, b: Int): Int {
  const rest = remainder(a, b);
  return rest !== 0 && rest < 0 !== b < 0 ? add(rest, b) : rest;
}

/** Whether a value fits in 32 bits. */
export function isSmall(value: Int): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** JavaScript's bitwise operators take 32 bits, so a larger number is worked on in two halves. */
const HALF = 2 ** 32;
const high = (value: number): number => Math.floor(value / HALF);

function join(highBits: number, lowBits: number): Int {
  const value = highBits * HALF + (lowBits >>> 0);
  return isExact(value) ? value : BigInt(value);
}

export function and(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return wrap(BigInt(a) & BigInt(b));
  return isSmall(a) && isSmall(b) ? a & b : join(high(a) & high(b), a & b);
}

export function or(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return wrap(BigInt(a) | BigInt(b));
  return isSmall(a) && isSmall(b) ? a | b : join(high(a) | high(b), a | b);
}

export function xor(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return wrap(BigInt(a) ^ BigInt(b));
  return isSmall(a) && isSmall(b) ? a ^ b : join(high(a) ^ high(b), a ^ b);
}

export function not(a: Int): Int {
  return subtract(-1, a);
}

const POWERS_OF_TWO = Array.from({length: 64}, (_, exponent) => 2 ** exponent);

function isShiftCount(count: Int): count is number {
  return count >= 0 && count <= 63;
}

export function shiftLeft(a: Int, count: Int): Int {
  return isShiftCount(count) ? multiply(a, POWERS_OF_TWO[count]!) : 0;
}

/** Zeros come in from the left. */
export function shiftRightLogical(a: Int, count: Int): Int {
  if (!isShiftCount(count)) return 0;
  return a >= 0 ? shiftRightArithmetic(a, count) : wrap(BigInt.asUintN(64, BigInt(a)) >> BigInt(count));
}

/** The sign comes in from the left. */
export function shiftRightArithmetic(a: Int, count: Int): Int {
  if (!isShiftCount(count)) return a < 0 ? -1 : 0;
  return typeof a === 'number' ? Math.floor(a / POWERS_OF_TWO[count]!) : wrap(a >> BigInt(count));
}

/** The low `bits` of a value as an unsigned number. With 64 or more, the value stays as it is. */
export function zeroExtend(a: Int, bits: Int): Int {
  if (bits >= 64) return a;
  if (bits <= 0) return 0;
  if (typeof a === 'number' && bits <= 32) return (a << (32 - Number(bits))) >>> (32 - Number(bits));
  return wrap(BigInt.asUintN(Number(bits), BigInt(a)));
}

/** The low `bits` of a value as a signed number. */
export function signExtend(a: Int, bits: Int): Int {
  if (bits >= 64) return a;
  if (bits <= 0) return 0;
  if (typeof a === 'number' && bits <= 32) return (a << (32 - Number(bits))) >> (32 - Number(bits));
  return wrap(BigInt.asIntN(Number(bits), BigInt(a)));
}
