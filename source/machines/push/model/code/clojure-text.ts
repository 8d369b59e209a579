// Values as Clojure prints them, which is how both dialects write their programs and results.

import {CHARACTER_NAMES, STRING_ESCAPES} from '../../../../core/text/clojure.js';
import {Code, formatFloat} from './code.js';

const inverted = (table: Readonly<Record<string, string>>): Map<string, string> =>
  new Map(Object.entries(table).map(([name, text]) => [text, name]));
const [NAME_OF_CHARACTER, ESCAPE_OF_CHARACTER] = [inverted(CHARACTER_NAMES), inverted(STRING_ESCAPES)];

/** Like Java, this uses an exponent for sizes below 0.001 and from 10,000,000 up. */
export function clojureFloat(value: number): string {
  if (value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)) return formatFloat(value);
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E');
}

function joined<Item>(items: readonly Item[], limit: number, show: (item: Item, limit: number) => string): string {
  let text = '';
  for (let at = 0; at < items.length && text.length <= limit; at++)
    text += (at > 0 ? ' ' : '') + show(items[at]!, limit - text.length);
  return text;
}

/** An item of a stack as text, which may be cut off after `limit` characters. */
export function clojureText(stack: string, item: unknown, limit = Infinity): string {
  if (item instanceof Code) {
    return item.isList
      ? `(${joined(item.items, limit, (each, left) => clojureText('code', each, left))})`
      : clojureText(item.type, item.item, limit);
  }
  if (Array.isArray(item))
    return `[${joined(item, limit, (each, left) => clojureText(stack.slice('vector_'.length), each, left))}]`;
  if (stack === 'float') return clojureFloat(item as number);
  if (stack === 'char') return `\\${NAME_OF_CHARACTER.get(item as string) ?? item}`;
  if (stack !== 'string') return String(item);
  return `"${(item as string).slice(0, limit).replace(/["\\\n\t\r\b\f]/g, (each) => `\\${ESCAPE_OF_CHARACTER.get(each)}`)}"`;
}
