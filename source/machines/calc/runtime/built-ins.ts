import {plainMinus} from '../../../core/text/characters.js';
import {ProgramError} from '../../../core/text/errors.js';
import {parseDecimal} from '../../shared/int64.js';
import {formatValue, inspect} from '../model/format.js';
import {newText, type Text} from '../model/text.js';
import {Float, isInteger, isText, Native, nil, type Value} from '../model/values.js';
import {checkLength, describeValue, typeFault} from './faults.js';
import {MAX_LENGTH} from './limits.js';
import type {Processor} from './processor.js';

function toText(value: Value): Text {
  if (isText(value)) return value;
  // A code point takes at most two 16-bit units, so any text that is cut short here also fails the length check.
  const text = newText(formatValue(value, 2 * MAX_LENGTH));
  checkLength(text.length);
  return text;
}

function write(value: Value, {streams}: Processor): Value {
  streams.output.write(toText(value).toString());
  return nil;
}

function read({streams}: Processor): Value {
  const line = streams.input.readLine();
  if (line === undefined) throw new ProgramError('input', 'read() needs a line, but the input has ended.');
  checkLength(line.length);
  return newText(line);
}

function toNumber(value: Value): Value {
  if (!isText(value)) throw typeFault(`aton needs a string, but got ${describeValue(value)}.`, value);
  const text = plainMinus(value.toString().trim());
  const isFloat = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  if (!isFloat) throw new ProgramError('conversion', `aton cannot read ${inspect(value)} as a number.`);
  return parseDecimal(text) ?? new Float(Number(text));
}

function exit(status: Value, processor: Processor): Value {
  if (!isInteger(status)) throw typeFault(`exit needs an integer, but got ${describeValue(status)}.`, status);
  processor.state.exitCode = Number(status);
  processor.halt();
  return nil;
}

/** The built-in functions that are written in TypeScript. */
export function nativesFor(processor: Processor): Native[] {
  return [
    new Native('write', 1, (value) => write(value, processor)),
    new Native('read', 0, () => read(processor)),
    new Native('toa', 1, toText),
    new Native('aton', 1, toNumber),
    new Native('exit', 1, (status) => exit(status, processor)),
  ];
}
