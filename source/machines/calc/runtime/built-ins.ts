import {plainMinus} from '../../../core/text/characters.js';
import {ProgramError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {parseDecimal} from '../../shared/int64.js';
import {MAX_LENGTH, checkLength, described, typeFault} from './faults.js';
import {formatValue, inspect} from './format.js';
import type {Processor} from './processor.js';
import {newText, type Text} from './text.js';
import {Float, Native, isInteger, isText, nil, type Value} from './values.js';

/** The generators are ordinary calc, so that they can be stepped through like any other. */
export const GENERATORS = new Source(
  `fromto = (a, b) -> if a < b {
  while a < b {
    yield a
    a = a + 1
  }
  a
}
elems = (x) -> {
  i = 0
  while i < #x {
    yield x[i]
    i = i + 1
  }
}
indices = (x) -> {
  i = 0
  while i < #x {
    yield i
    i = i + 1
  }
}`,
  'built-in',
);

function toText(value: Value): Text {
  if (isText(value)) return value;
  // A code point takes at most two units, so a text cut here is over the limit whatever it holds.
  const text = newText(formatValue(value, 2 * MAX_LENGTH));
  checkLength(text.length);
  return text;
}

function write(value: Value, {streams}: Processor): Value {
  streams.output.write(toText(value).toString());
  return nil;
}

function read(_: Value, {streams}: Processor): Value {
  const line = streams.input.readLine();
  if (line === undefined) throw new ProgramError('input', 'read() needs a line, but the input has ended.');
  checkLength(line.length);
  return newText(line);
}

function toNumber(value: Value): Value {
  if (!isText(value)) throw typeFault(`aton needs a string, but got ${described(value)}.`, value);
  const text = plainMinus(value.toString().trim());
  const isFloat = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  if (!isFloat) throw new ProgramError('conversion', `aton cannot read ${inspect(value)} as a number.`);
  return parseDecimal(text) ?? new Float(Number(text));
}

function exit(status: Value, processor: Processor): Value {
  if (!isInteger(status)) throw typeFault(`exit needs an integer, but got ${described(status)}.`, status);
  processor.state.exitCode = Number(status);
  processor.halt();
  return nil;
}

export const NATIVES: readonly Native[] = [
  new Native('write', 1, write),
  new Native('read', 0, read),
  new Native('toa', 1, toText),
  new Native('aton', 1, toNumber),
  new Native('exit', 1, exit),
];
