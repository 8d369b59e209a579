// Turns values into text. Nothing here recurses, so a deeply nested array cannot overflow the JavaScript stack.
import {lineOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import type {FunctionCode} from './instruction.js';
import {Closure, Float, isArray, isText, Native, nil, type Frame, type Value} from './values.js';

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

/** The name that a function has been given, at the step that is being shown. */
export type NameOf = (closure: Closure) => string | undefined;
const presentName: NameOf = ({name}) => name;

/** The arguments in a call's title are cut at this length, and those in a function's name at half of it. */
const ARGUMENTS_LENGTH = 48;
const SHORTEST_ARGUMENTS = 12;

/** "adder(10)". Arguments may be functions that are named by calls, so each level of nesting gets less room. */
export function callText(
  name: string,
  values: readonly Value[],
  nameOf = presentName,
  limit = ARGUMENTS_LENGTH,
): string {
  if (limit < SHORTEST_ARGUMENTS) return `${name}(${values.length > 0 ? '…' : ''})`;
  const texts = values.slice(0, 20).map((value) => inspectWithin(value, limit, nameOf, limit / 2));
  return `${name}(${clip(texts.join(', '), limit)})`;
}

const LAMBDA = 'λ ';

/** A function with no name is known by the call that made it, or at the top level by its line. */
export function anonymousName(
  code: FunctionCode,
  frame: Frame | undefined,
  nameOf = presentName,
  limit = ARGUMENTS_LENGTH / 2,
): string {
  const {origin} = frame ?? {};
  if (!origin) return `${LAMBDA}of line ${lineOf(code.span!)}`;
  // The maker may have no name either, as in line(2)(10). One λ is enough for both.
  const maker = callText(origin.name, origin.arguments, nameOf, limit);
  return maker.startsWith(LAMBDA) ? maker : LAMBDA + maker;
}

export function functionName(closure: Closure, nameOf = presentName, limit?: number): string {
  return nameOf(closure) ?? anonymousName(closure.code, closure.frame, nameOf, limit);
}

function inspectWithin(value: Value, limit: number, nameOf: NameOf, argumentsLimit: number): string {
  function inspectScalar(scalar: Scalar): string {
    if (isText(scalar)) return JSON.stringify(scalar.toString().slice(0, limit));
    if (scalar instanceof Float) return formatFloat(scalar.value).replace(/^-?\d+$/, '$&.0');
    if (scalar instanceof Native) return scalar.name;
    return scalar instanceof Closure ? functionName(scalar, nameOf, argumentsLimit) : formatScalar(scalar);
  }
  return clip(format(value, limit, inspectScalar), limit);
}

/** The text for the screen and for messages. Strings are quoted, floats keep their point and functions have names. */
export function inspect(value: Value, limit = 40, nameOf = presentName): string {
  return inspectWithin(value, limit, nameOf, ARGUMENTS_LENGTH / 2);
}
