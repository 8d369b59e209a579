// What each operator does to every kind of value, and the fault if it cannot.
import {ProgramError} from '../../../core/text/errors.js';
import {plural} from '../../../core/text/words.js';
import * as int64 from '../../shared/int64.js';
import type {Int} from '../../shared/int64.js';
import {Op} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import {joinText} from '../model/text.js';
import {Float, isArray, isInteger, isText, numberOf, type Value} from '../model/values.js';
import {areEqual} from './equality.js';
import {checkLength, describeValue, divisionByZero, operandFault} from './faults.js';
import type {Processor} from './processor.js';

export function isDivision(op: Op): boolean {
  return op === Op.Div || op === Op.Mod;
}

/** `b` must not be 0 in a division. */
export function onIntegers(op: Op, a: Int, b: Int): Value {
  // prettier-ignore
  switch (op) {
    case Op.Add: return int64.add(a, b);
    case Op.Sub: return int64.subtract(a, b);
    case Op.Mul: return int64.multiply(a, b);
    case Op.Div: return int64.divide(a, b);
    case Op.Mod: return int64.remainder(a, b);
    case Op.Shl: return int64.shiftLeft(a, b);
    case Op.Shr: return int64.shiftRightLogical(a, b);
    case Op.And: return int64.and(a, b);
    case Op.Or: return int64.or(a, b);
    default: return compare(op, a, b)!;
  }
}

function onFloats(op: Op, a: number, b: number): Value | undefined {
  // prettier-ignore
  switch (op) {
    case Op.Add: return new Float(a + b);
    case Op.Sub: return new Float(a - b);
    case Op.Mul: return new Float(a * b);
    case Op.Div: return new Float(a / b);
    default: return compare(op, a, b);
  }
}

function compare(op: Op, a: Int, b: Int): boolean | undefined {
  // prettier-ignore
  switch (op) {
    case Op.Eq: return a === b;
    case Op.Ne: return a !== b;
    case Op.Lt: return a < b;
    case Op.Gt: return a > b;
    case Op.Le: return a <= b;
    case Op.Ge: return a >= b;
    default: return undefined;
  }
}

function join(a: Value, b: Value): Value | undefined {
  if (isText(a) && isText(b)) {
    checkLength(a.length + b.length);
    return joinText(a, b);
  }
  if (!isArray(a) || !isArray(b)) return undefined;
  checkLength(a.length + b.length);
  return a.concat(b);
}

function operandsNeededBy(op: Op): string {
  if (op === Op.Add) return 'two numbers, two strings or two arrays';
  if (op === Op.And || op === Op.Or) return 'two booleans or two integers';
  return op === Op.Mod || op === Op.Shl || op === Op.Shr ? 'two integers' : 'two numbers';
}

/** Keeps count of the time and memory that operators use. */
export type Meter = Pick<Processor, 'pauseIfSlow' | 'countNewValue'>;

/** The instruction's name is the operator as it was written, for messages. */
export function applyBinary(
  {op, name: symbol}: Pick<Instruction, 'op' | 'name'>,
  a: Value,
  b: Value,
  meter: Meter,
): Value {
  if (isInteger(a) && isInteger(b)) {
    if (b === 0 && isDivision(op)) throw divisionByZero(a);
    return onIntegers(op, a, b);
  }
  meter.pauseIfSlow(b);
  if (op === Op.Eq || op === Op.Ne) return areEqual(a, b, symbol) === (op === Op.Eq);
  if (typeof a === 'boolean' && typeof b === 'boolean' && (op === Op.And || op === Op.Or))
    return op === Op.And ? a && b : a || b;
  const [x, y] = [numberOf(a), numberOf(b)];
  let result: Value | undefined;
  if (x !== undefined && y !== undefined) result = onFloats(op, x, y);
  else if (op === Op.Add) result = join(a, b);
  if (result === undefined) throw operandFault(symbol, operandsNeededBy(op), a, b);
  return meter.countNewValue(result);
}

export function negate(a: Value): Value {
  if (isInteger(a)) return int64.subtract(0, a);
  if (a instanceof Float) return new Float(-a.value);
  throw operandFault('-', 'a number', a);
}

export function not(a: Value): Value {
  if (typeof a === 'boolean') return !a;
  throw operandFault('!', 'a boolean', a);
}

export function flip(a: Value): Value {
  if (isInteger(a)) return int64.not(a);
  throw operandFault('~', 'an integer', a);
}

export function length(a: Value): Value {
  if (isArray(a) || isText(a)) return a.length;
  throw operandFault('#', 'an array or a string', a);
}

function outOfRange(what: string, subject: Value, length: number): ProgramError {
  return new ProgramError(
    'index',
    `There is no ${what} in ${describeValue(subject)}, which has ${plural(length, 'item')}.`,
    {
      hint: 'Indexes count from 0. A slice [i:j] runs from i up to but not including j.',
    },
  );
}

export function itemAt(subject: Value, index: Value): Value {
  if (!(isArray(subject) || isText(subject)) || !isInteger(index)) {
    throw operandFault('Indexing', 'an array or a string, and an integer', subject, index);
  }
  if (typeof index !== 'number' || index < 0 || index >= subject.length)
    throw outOfRange(`index ${index}`, subject, subject.length);
  return isArray(subject) ? subject[index]! : subject.slice(index, index + 1);
}

export function sliceOf(subject: Value, from: Value, to: Value): Value {
  if (!(isArray(subject) || isText(subject)) || !isInteger(from) || !isInteger(to)) {
    throw operandFault('Slicing', 'an array or a string, and two integers', subject, from, to);
  }
  if (from < 0 || from > to || to > subject.length) throw outOfRange(`slice [${from}:${to}]`, subject, subject.length);
  return subject.slice(Number(from), Number(to));
}
