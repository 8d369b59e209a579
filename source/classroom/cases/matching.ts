// When two texts stand for the same value, and how far they agree if they do not.
import type {Wanted} from './case.js';

/** One spelling for each number or boolean, as YAML or a machine writes it. Any other text stays as it is. */
export function byValue(text: string): string {
  const word = text
    .toLowerCase()
    .replace(/^\+/, '')
    .replace(/\.(?=inf$|nan$)/, '');
  if (/^(-?\d+|0x[\da-f]+|0o[0-7]+)$/.test(word)) return BigInt(word).toString();
  if (/^(true|false|-?inf|nan)$/.test(word)) return word;
  const number = /^-?[\d.]+(e[-+]?\d+)?$/.test(word) ? Number(word) : NaN;
  return Number.isInteger(number) ? BigInt(number).toString() : Number.isNaN(number) ? text : String(number);
}

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** The same text, but for numbers that differ by no more than `tolerance`. */
export function isWithin(expected: string, actual: string, tolerance: number): boolean {
  const [wanted, got] = [expected, actual].map((text) => (text.match(NUMBER) ?? []).map(Number)) as [
    number[],
    number[],
  ];
  // The bound itself is allowed, although floats cannot say 0.001 exactly.
  const isNear = (number: number, at: number): boolean => Math.abs(number - got[at]!) <= tolerance * (1 + 1e-9);
  return expected.replace(NUMBER, '0') === actual.replace(NUMBER, '0') && wanted.every(isNear);
}

export function matches({text, isLiteral, canonical}: Wanted, actual: unknown, tolerance: number | undefined): boolean {
  // One machine writes a list with commas, and another without.
  const spelt = (each: string): string =>
    isLiteral ? each.replace(/[^[\], ]+/g, byValue).replaceAll(', ', ' ') : each;
  if (actual === undefined) return false;
  const [expected, got] = [spelt(text), spelt(String(actual))];
  return expected === got || canonical === got || (tolerance !== undefined && isWithin(expected, got, tolerance));
}

export function withoutTrailingBlanks(text: string): string {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');
}

/** A value with every string made `""`, and everything else that is not a list made `0`. */
export function typesIn(quotedText: string): string {
  return quotedText.replace(/"(?:[^"\\]|\\.)*"|[^[\], ]+/g, (item) => (item.startsWith('"') ? '""' : '0'));
}

function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** How many characters of `actual` come before the first that is wrong. */
export function agreedLength(expected: string, actual: string, tolerance?: number): number {
  if (tolerance === undefined) return commonPrefixLength(expected, actual);
  const aroundNumbers = new RegExp(`(${NUMBER.source})`, 'i');
  const wanted = expected.split(aroundNumbers);
  let length = 0;
  for (const [at, piece] of actual.split(aroundNumbers, wanted.length + 1).entries()) {
    const other = wanted[at] ?? '';
    if (!isWithin(other, piece, tolerance)) return length + commonPrefixLength(other, piece);
    length += piece.length;
  }
  return length;
}

/** As `agreedLength`, where blanks at the end of a line or of the text are never wrong. `expected` has none. */
export function agreedInLines(expected: string, actual: string, tolerance: number | undefined): number {
  const wanted = expected.split('\n');
  let start = 0;
  for (const [at, line] of actual.split('\n').entries()) {
    const [other, trimmed] = [wanted[at] ?? '', line.trimEnd()];
    const isSame = other === trimmed || (tolerance !== undefined && isWithin(other, trimmed, tolerance));
    if (!isSame) {
      const agreed = agreedLength(other, line, tolerance);
      // After all that the line should have, the first wrong character is the first that is not blank.
      const blanks = agreed === other.length ? Math.max(0, line.slice(agreed).search(/\S/)) : 0;
      return start + agreed + blanks;
    }
    start += line.length + 1;
  }
  return actual.length;
}
