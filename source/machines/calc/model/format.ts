// Turns values into text. Nothing here recurses, so a deeply nested array cannot overflow the JavaScript stack.
import {ARGUMENTS_LENGTH, callText} from '../../../core/call-text.js';
import {lineOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import type {FunctionCode} from './instruction.js';
import {Closure, Float, isArray, isText, Native, nil, type Value} from './values.js';

/** The shortest form, with an exponent of at least two digits when it is below −4 or from 6 up. */
function formatFloat(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '+Inf' : '-Inf';
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const isPlain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6;
  return isPlain ? String(value) : value.toExponential().replace(/(?<=e[+-])\d$/, '0$&');
}

type Scalar = Exclude<Value, readonly Value[]>;

function formatScalar(value: Scalar): string {
  if (value === nil) return 'nil';
  if (value instanceof Float) return formatFloat(value.value);
  return value instanceof Closure || value instanceof Native ? 'function' : value.toString();
}

function format(value: Value, limit: number, scalar: (value: Scalar) => string): string {
  if (!isArray(value)) return scalar(value);
  const blocks: string[] = [];
  const open = [{items: value, done: 0}];
  const pieces = ['['];
  for (let length = 1; open.length > 0 && length <= limit; length += pieces.at(-1)!.length) {
    // Millions of tiny strings would take many times the memory of their text.
    if (pieces.length >= 4096) blocks.push(pieces.splice(0).join(''));
    const list = open.at(-1)!;
    if (list.done === list.items.length) {
      open.pop();
      pieces.push(']');
      continue;
    }
    const comma = list.done > 0 ? ', ' : '';
    const item = list.items[list.done++]!;
    if (isArray(item)) open.push({items: item, done: 0});
    pieces.push(comma + (isArray(item) ? '[' : scalar(item)));
  }
  return blocks.join('') + pieces.join('');
}

/** The text that `write` and `toa` give. It stops soon after `limit` characters. */
export function formatValue(value: Value, limit = 1 << 25): string {
  return format(value, limit, formatScalar);
}

/** The same, but with each string in quotes. */
export function formatQuoted(value: Value, limit: number): string {
  return format(value, limit, (scalar) =>
    isText(scalar) ? JSON.stringify(scalar.toString().slice(0, limit)) : formatScalar(scalar),
  );
}

/** Source as one short line. */
export const excerpt = ({source, start, end}: Span, limit = 40): string =>
  clip(source.text.slice(start, Math.min(end, start + 4 * limit)).replace(/\s+/g, ' '), limit);

/** The text of a function that has no name is cut at this length. */
const NAME_LENGTH = 24;

/** A function is known everywhere by the name that it was written with, or else by its text: "(k) -> k + 1". */
export function functionName({name, span, source, body}: FunctionCode): string {
  if (name !== undefined) return name;
  // The statements of several lines would run together, so it stops after the first.
  const end = Math.min(span!.end, source.lineSpan(lineOf(body[0]!.span)).end);
  return clip(excerpt({...span!, end}) + (end < span!.end ? ' …' : ''), NAME_LENGTH);
}

/** The same, ready for arguments to follow it: "((k) -> k + 1)". */
export function calleeName(callee: FunctionCode | Native): string {
  return callee.name ?? `(${functionName(callee as FunctionCode)})`;
}

/** "adder(10)". */
export function callName(callee: FunctionCode | Native, values: readonly Value[]): string {
  return callText(
    calleeName(callee),
    values.map((value) => inspect(value, ARGUMENTS_LENGTH)),
  );
}

/** The text for the screen and for messages. Strings are quoted, floats keep their point and functions have names. */
export function inspect(value: Value, limit = 40, nameOf = functionName): string {
  function inspectScalar(scalar: Scalar): string {
    if (isText(scalar)) return JSON.stringify(scalar.toString().slice(0, limit));
    if (scalar instanceof Float) return formatFloat(scalar.value).replace(/^-?\d+$/, '$&.0');
    if (scalar instanceof Native) return scalar.name;
    return scalar instanceof Closure ? nameOf(scalar.code) : formatScalar(scalar);
  }
  return clip(format(value, limit, inspectScalar), limit);
}
