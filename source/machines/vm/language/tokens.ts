// The words of an assembly line.
import {STRAY_CHARACTER, describeStray, plainMinus} from '../../../core/text/characters.js';
import {syntaxError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {highlightBy} from '../../shared/highlight.js';
import {fits, parseDecimal, wrap, type Int} from '../../shared/int64.js';

export interface Token extends Span {
  readonly text: string;
}

export const CHARACTER = String.raw`'(?:\\.|[^\\])'`;
/** One that is left open runs to the end of its line. */
const STRING = String.raw`"(?:\\.|[^"\\])*"?`;
const COMMENT = String.raw`(?:[;#]|//).*`;
/** A label is a word with its colon. */
const WORD = String.raw`(?:${CHARACTER}|(?!//)[^\s,;#:])+(?:\s*:)?`;
const TOKEN = new RegExp(`(${COMMENT})|${CHARACTER}(?![-+−])|${STRING}|${WORD}|:`, 'gsu');

export function tokensOf(line: Span): Token[] {
  const tokens: Token[] = [];
  for (const {0: text, 1: comment, index} of textOf(line).matchAll(TOKEN)) {
    const start = line.start + index;
    if (comment === undefined) tokens.push({source: line.source, start, end: start + text.length, text});
  }
  return tokens;
}

export const highlight = highlightBy(
  new RegExp(
    String.raw`(?<comment>${COMMENT})|(?<string>${CHARACTER}|${STRING})|(?<name>[\p{L}_][\p{L}\d_.]*:)` +
      String.raw`|(?<keyword>(?<=^\s*|:\s*)\.?\p{L}\w*)|(?<number>-?\b\d\w*)|[\p{L}_][\p{L}\d_.]*`,
    'gsu',
  ),
);

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\d_.$]*$/u.test(text);
}

const ESCAPES: Readonly<Record<string, number>> = {n: 10, t: 9, r: 13, e: 27, 0: 0, '\\': 92, "'": 39, '"': 34};

/** The code point of one character or one escape. */
function codeOf(character: string, span: Span): number {
  const value = character.startsWith('\\') ? ESCAPES[character.slice(1)] : character.codePointAt(0);
  if (value === undefined)
    throw syntaxError(span, `There is no escape ${character}.`, String.raw`Use \n, \t, \r, \e, \0, \\, \' or \".`);
  return value;
}

/** The code points of a string in double quotes; undefined for any other token. */
export function stringCodes({source, start, end, text}: Token): number[] | undefined {
  if (!text.startsWith('"')) return undefined;
  // Digits after \0 are taken with it, so that C's \033 is refused and not read as three characters.
  const characters = [...text.matchAll(/\\0\d*|\\.|./gsu)].slice(1);
  if (characters.pop()?.[0] !== '"') {
    const hint = String.raw`End it with " on the same line. Inside it, write \" for a quote and \n for a new line.`;
    throw syntaxError(source.span(start, end), 'This string is never closed.', hint);
  }
  return characters.map(({0: each, index}) => codeOf(each, source.span(start + index, start + index + each.length)));
}

/** The value of a number or character; undefined for anything else. Hex and binary may fill all 64 bits. */
export function literalValue(token: Token): Int | undefined {
  if (/^'(?:\\.|[^\\])'$/su.test(token.text)) return codeOf(token.text.slice(1, -1), token);
  const text = plainMinus(token.text);
  const [, sign, digits] = /^([+-]?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = /^\d+$/.test(digits) ? parseDecimal(text) : bitPattern(BigInt(digits), sign === '-');
  if (value === undefined) throw syntaxError(token, `${clip(text)} does not fit in a 64-bit word.`);
  return value;
}

function bitPattern(magnitude: bigint, isNegative: boolean): Int | undefined {
  if (isNegative) return fits(-magnitude) ? wrap(-magnitude) : undefined;
  return magnitude < 1n << 64n ? wrap(magnitude) : undefined;
}

/** Faults if a token holds a curly quote or an invisible character. */
export function refuseStrayCharacters(token: Token): void {
  const stray = STRAY_CHARACTER.exec(token.text);
  if (!stray) return;
  const {message, hint} = describeStray(stray[0]);
  throw syntaxError(token.source.span(token.start + stray.index, token.start + stray.index + 1), message, hint);
}
