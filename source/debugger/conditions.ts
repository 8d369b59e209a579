import type {Machine} from '../core/machine.js';
import {partOf, type NamedValue, type Reading} from '../core/parts.js';
import {UsageError} from '../core/text/errors.js';
import {quoted} from '../core/text/words.js';

const COMPARISON = /^([^\s<>=!]+)\s*(==|!=|<=|>=|<|>|=)\s*(\S.*)$/s;

const isNumber = (reading: Reading): reading is number | bigint =>
  typeof reading === 'number' || typeof reading === 'bigint';

function holds(left: Reading, operator: string, right: Reading): boolean {
  if (left === undefined) return false;
  if (!isNumber(left) || !isNumber(right))
    return operator === '!=' ? left !== right : !/[<>]/.test(operator) && left === right;
  const isEqual = left <= right && left >= right;
  if (operator === '!=') return !isEqual;
  return (
    (isEqual && operator.includes('=')) ||
    (left < right && operator[0] === '<') ||
    (left > right && operator[0] === '>')
  );
}

export function looksLikeCondition(text: string): boolean {
  return /[<>=]/.test(text);
}

export interface Condition {
  readonly value: NamedValue;
  /** False while the value does not exist. */
  holds(): boolean;
}

/** Reads "VALUE OPERATOR CONSTANT". */
export function parseCondition(text: string, machine: Machine): Condition {
  const [, name, operator, written] = COMPARISON.exec(text.trim()) ?? [];
  if (!name || !operator || !written) {
    throw new UsageError(`${quoted(text)} is not a condition: give a value, one of == != < <= > >=, and a constant.`);
  }
  const value = partOf(machine, 'values').find(name);
  const constant = value.constant(written);
  if (/[<>]/.test(operator) && !isNumber(constant))
    throw new UsageError(`${operator} compares numbers, and ${quoted(written)} is not one.`);
  return {value, holds: () => holds(value.read(), operator, constant)};
}
