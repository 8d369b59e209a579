// Reads C's numbers, characters, strings and the names of its types.
import {syntaxError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {didYouMean, quoted} from '../../../core/text/words.js';
import type {Cursor} from '../../shared/expression-cursor.js';
import {wrap} from '../../shared/int64.js';
import {integerType, pointerTo, type IntegerName, type StructType, type Type} from '../model/types.js';
import {narrowed} from './c-arithmetic.js';
import {scalarOf, type Scalar} from './operands.js';
import {IDENTIFIER} from './paths.js';

export const VOID: Type = {kind: 'opaque', size: 1, name: 'void'};

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const LIMITS = {int: 2n ** 31n, uint: 2n ** 32n, long: 2n ** 63n, ulong: 2n ** 64n} as const;
const ESCAPES: Readonly<Record<string, number>> = {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27};

/** A number has the first type that it fits, of those that its base and suffix allow. */
function integerOf(span: Span): Scalar {
  const [, digits, suffix = ''] = INTEGER.exec(textOf(span).toLowerCase()) ?? [];
  if (!digits) throw syntaxError(span, `${quoted(textOf(span))} is not an integer.`, 'Write one as 7, 0x1f or 7u.');
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isAllowed = (name: string): boolean =>
    (name.endsWith('long') || !suffix.includes('l')) &&
    (suffix.includes('u') ? name.startsWith('u') : name !== 'uint' || digits.startsWith('0'));
  const name = (['int', 'uint', 'long', 'ulong'] as const).find((each) => isAllowed(each) && value < LIMITS[each]);
  if (!name) throw syntaxError(span, 'This number does not fit in 64 bits.');
  return scalarOf(wrap(value), integerType(name));
}

/** The bytes between a pair of quotes, in UTF-8. */
function bytesOf(span: Span): number[] {
  const pieces =
    textOf(span)
      .slice(1, -1)
      .match(/\\[0-7]{1,3}|\\x[\da-fA-F]+|\\.|./gsu) ?? [];
  return pieces.flatMap((piece) => {
    if (!piece.startsWith('\\')) return [...new TextEncoder().encode(piece)];
    const escape = piece.slice(1);
    if (`'"?\\`.includes(escape)) return escape.charCodeAt(0);
    const byte = ESCAPES[escape] ?? Number(escape.startsWith('x') ? `0${escape}` : `0o${escape}`);
    if (byte < 256) return byte;
    throw syntaxError(span, `There is no escape ${piece}.`);
  });
}

/** Reads a number, a character or a string, if one is next. */
export function readLiteral(cursor: Cursor): Scalar | string | undefined {
  const written = /^(?:\d[\w.]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/s.exec(cursor.rest)?.[0];
  if (!written && /^['"]/.test(cursor.rest)) throw syntaxError(cursor.ahead(1), 'This quote is never closed.');
  if (!written) return undefined;
  const span = cursor.take(written.length);
  if (/^\d/.test(written)) return integerOf(span);
  const bytes = bytesOf(span);
  if (written.startsWith('"')) return new TextDecoder().decode(Uint8Array.from(bytes));
  if (bytes.length !== 1) throw syntaxError(span, 'A character is one byte.', 'Write a string in double quotes.');
  return scalarOf(narrowed(bytes[0]!, integerType('char')), integerType('char'));
}

const SPECIFIERS = /^(?:(?:const|signed|unsigned|char|short|int|long|void|bool|_Bool)\b\s*)+/;
const WIDTHS: Readonly<Record<string, string>> = {8: 'char', 16: 'short', 32: 'int', 64: 'long'};

function typeSpecified(words: readonly string[]): Type {
  if (words.includes('void')) return VOID;
  if (words.includes('bool') || words.includes('_Bool')) return integerType('bool');
  const size = ['char', 'short', 'long'].find((each) => words.includes(each)) ?? 'int';
  return integerType(((words.includes('unsigned') ? 'u' : '') + size) as IntegerName);
}

/** The types of <stddef.h> and <stdint.h>. */
function standardType(name: string): Type | undefined {
  const [, sign, bits] = /^(u?)int(8|16|32|64)_t$/.exec(name === 'size_t' ? 'uint64_t' : name) ?? [];
  return bits === undefined ? undefined : integerType((sign! + WIDTHS[bits]!) as IntegerName);
}

/** Reads a type such as `unsigned char` or `struct node *`, if one is next. A variable hides a struct's bare name. */
export function readType(
  cursor: Cursor,
  structs: readonly StructType[],
  isVariable: (name: string) => boolean,
): Type | undefined {
  const takeWord = (word: string): boolean => IDENTIFIER.exec(cursor.rest)?.[0] === word && cursor.accept(word);
  takeWord('const');
  const isStruct = takeWord('struct');
  const specifiers = isStruct ? undefined : SPECIFIERS.exec(cursor.rest)?.[0];
  const name = specifiers ?? IDENTIFIER.exec(cursor.rest)?.[0] ?? '';
  const [struct, another] = isStruct || !isVariable(name) ? structs.filter((each) => each.name === name) : [];
  if (another) throw syntaxError(cursor.ahead(name.length), `More than one struct is called ${name}.`);
  if (isStruct && !struct) {
    const names = structs.map((each) => each.name);
    throw syntaxError(cursor.ahead(name.length), `There is no struct ${quoted(name)}.`, didYouMean(name, names));
  }
  let type = specifiers ? typeSpecified(specifiers.split(/\s+/)) : (struct ?? standardType(name));
  if (!type) return undefined;
  cursor.take(name.length);
  for (; cursor.accept('*'); cursor.countPart()) type = pointerTo(type);
  return type;
}
