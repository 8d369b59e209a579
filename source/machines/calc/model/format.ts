// Turns values into text. Nothing here recurses, so a deeply nested array cannot overflow the JavaScript stack.
import {clip} from '../../../core/text/words.js';
import {Closure, Float, Native, isArray, isText, nil, type Value} from './values.js';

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

function inspectScalar(value: Scalar, limit: number): string {
  if (isText(value)) return JSON.stringify(value.toString().slice(0, limit));
  if (value instanceof Float) return formatFloat(value.value).replace(/^-?\d+$/, '$&.0');
  if (value instanceof Native) return `built-in ${value.name}`;
  if (!(value instanceof Closure)) return formatScalar(value);
  const {name, locals, parameterCount, isBuiltIn} = value.code;
  if (isBuiltIn) return `built-in ${name}`;
  const holds = value.frame?.origin ? ` with #${value.frame.origin.id}` : '';
  return `(${locals.slice(0, parameterCount).join(', ')}) -> …${holds}`;
}

/**
 * The text for the screen and for messages. Strings are quoted, floats keep their point and functions name their
 * frame.
 */
export function inspect(value: Value, limit = 40): string {
  return clip(
    format(value, limit, (scalar) => inspectScalar(scalar, limit)),
    limit,
  );
}
