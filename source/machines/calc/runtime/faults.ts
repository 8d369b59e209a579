// The errors that the machine raises when an instruction cannot be carried out.
import {ProgramError} from '../../../core/text/errors.js';
import {grouped, listed, plural} from '../../../core/text/words.js';
import {inspect} from '../model/format.js';
import {nil, typeOf, type Value} from '../model/values.js';
import {MAX_CALLS, MAX_LENGTH} from './limits.js';

/** A fault caused by a nil. Its hint will say where the nil came from. */
export class NilFault extends ProgramError {}

/** "the integer 5". */
export function describeValue(value: Value): string {
  return value === nil ? 'nil' : `the ${typeOf(value)} ${inspect(value)}`;
}

/** An operator was given what it cannot work on. */
export function operandFault(symbol: string, needs: string, ...operands: Value[]): ProgramError {
  const got = listed(operands.map(describeValue));
  if (operands.includes(nil)) return new NilFault('nil', `${symbol} cannot work on nil: it got ${got}.`);
  const isMixedJoin = symbol === '+' && operands.some((operand) => typeOf(operand) === 'string');
  return new ProgramError('type', `${symbol} needs ${needs}, but got ${got}.`, {
    hint: isMixedJoin ? 'toa(v) turns a value into a string, and aton(s) a string into a number.' : undefined,
  });
}

export function typeFault(message: string, culprit: Value): ProgramError {
  return new (culprit === nil ? NilFault : ProgramError)('type', message);
}

export function notACondition(keyword: string, value: Value): ProgramError {
  return typeFault(`${keyword} needs true or false, but got ${describeValue(value)}.`, value);
}

export function nilAssignment(name: string): ProgramError {
  return new NilFault('nil', `Cannot assign nil to ${name}.`);
}

export function divisionByZero(dividend: Value): ProgramError {
  return new ProgramError('division-by-zero', `Cannot divide ${inspect(dividend)} by 0.`);
}

export function wrongArity(name: string, wanted: number, given: number): ProgramError {
  return new ProgramError(
    'arity',
    `${name || 'The function'} takes ${plural(wanted, 'argument')}, but was given ${given}.`,
  );
}

export function tooManyCalls(): ProgramError {
  return new ProgramError('stack-overflow', `Calls are nested beyond the limit of ${grouped(MAX_CALLS)}.`, {
    hint: 'Look for a recursion that never reaches its base case.',
  });
}

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new ProgramError('too-large', `A string or array may hold at most ${grouped(MAX_LENGTH)} items.`);
}
