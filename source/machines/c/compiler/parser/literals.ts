// The values and types of numbers, characters and strings, as they are written.
import {syntaxError} from '../../../../core/text/errors.js';
import {clip} from '../../../../core/text/words.js';
import {numberNode, type Expression} from '../model/tree.js';
import {INT, LONG, LONG_LONG, UNSIGNED_INT, UNSIGNED_LONG, UNSIGNED_LONG_LONG, wrapTo} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?)?|ll?u)$/i;
const FLOATING = /^(?:\d*\.\d*(?:e[-+]?\d+)?|\d+e[-+]?\d+|0x[\da-f.]+p[-+]?\d+)[fl]?$/i;
/** By the number of Ls in the suffix: the types that a number may have. It has the first that it fits. */
const CANDIDATES = [
  [INT, UNSIGNED_INT, LONG, UNSIGNED_LONG],
  [LONG, UNSIGNED_LONG],
  [LONG_LONG, UNSIGNED_LONG_LONG],
];

export function numberLiteral({text, span}: Token): Expression {
  if (FLOATING.test(text)) throw unsupported('floatingPoint', span);
  const [, digits, suffix = ''] = INTEGER.exec(text) ?? [];
  if (digits === undefined || /lL|Ll/.test(suffix)) {
    const hint = /^0\d+$/.test(text)
      ? 'A number that begins with 0 is octal.'
      : 'It may end in u, l or ll. A name cannot begin with a digit.';
    throw syntaxError(span, `${clip(text)} is not a number.`, hint);
  }
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isUnsigned = /u/i.test(suffix);
  const isDecimal = !digits.startsWith('0');
  const type = CANDIDATES[suffix.replace(/u/i, '').length]!.filter(({isSigned, bits}) =>
    isSigned ? !isUnsigned : isUnsigned || !isDecimal || bits === 64,
  ).find((each) => wrapTo(each, value) === value);
  if (!type) throw syntaxError(span, `${clip(text)} is too large for any integer type.`);
  return numberNode(value, type, span);
}

export function characterLiteral(token: Token): Expression {
  const [code, ...more] = charactersOf(token);
  if (code === undefined || more.length > 0) {
    const hint = 'Text goes in double quotes. So does a letter outside ASCII, which takes several chars.';
    throw syntaxError(token.span, `Single quotes hold exactly one char, and ${clip(token.text)} does not.`, hint);
  }
  return numberNode(BigInt(code), INT, token.span);
}

const PIECE = /\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|[^\\]+/gsu;
const ESCAPES: Readonly<Record<string, number>> = {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27};
const encoder = new TextEncoder();

/** The chars between the quotes of a string or a character: the bytes of its UTF-8, each from -128 to 127. */
export function charactersOf({text, span}: Token): number[] {
  if (!/^(["']|u8")/.test(text)) throw unsupported('wide', span);

  function bytesOf(piece: string): number[] {
    if (!piece.startsWith('\\')) return [...encoder.encode(piece)];
    const escape = piece.slice(1);
    if (/^['"?\\%]$/.test(escape)) return bytesOfCode(escape.charCodeAt(0));
    if (/^[uU]./.test(escape)) return bytesOfCode(parseInt(escape.slice(1), 16));
    const code = ESCAPES[escape] ?? (escape.startsWith('x') ? parseInt(escape.slice(1), 16) : parseInt(escape, 8));
    if (Number.isNaN(code))
      throw syntaxError(span, `There is no escape ${piece}.`, 'For a backslash itself, write \\\\.');
    if (code > 0xff) throw syntaxError(span, `The escape ${clip(piece)} does not fit in a char.`);
    return [code];
  }

  function bytesOfCode(code: number): number[] {
    if (code > 0x10ffff) throw syntaxError(span, 'This escape is past the end of Unicode.');
    return [...encoder.encode(String.fromCodePoint(code))];
  }

  const pieces = text.replace(/^u8/, '').slice(1, -1).match(PIECE) ?? [];
  return pieces.flatMap(bytesOf).map((byte) => (byte < 128 ? byte : byte - 256));
}
