import {describeStray, plainMinus} from '../../../core/text/characters.js';
import {syntaxError, unfinishedError, type ProgramError} from '../../../core/text/errors.js';
import type {Source, Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {highlightBy} from '../../shared/highlight.js';
import {parseDecimal} from '../../shared/int64.js';
import {textValue} from '../model/text.js';
import {Float, type Value} from '../model/values.js';

export interface Token extends Span {
  /** A keyword or symbol is its own kind. */
  readonly kind: 'name' | 'number' | 'string' | 'newline' | 'end' | (string & {});
  readonly text: string;
}

const KEYWORDS = ['if', 'else', 'while', 'for', 'return', 'yield', 'true', 'false'];

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\d_]*`;
const NUMBER = String.raw`\d+(?:\.\d*)?`;
const BLANK = /(?:[^\S\n]+|;[^\n]*){0,2}/y;
// `<-` is not a token, so that 1<-1 compares; the parser puts it together in a `for`.
const WORD = new RegExp(String.raw`(${NAME})|(${NUMBER})|->|&&|\|\||<<|>>|[<>=!]=|[-+*/%&|<>=!~#()[\]{},:\n]`, 'uy');

export const highlight = highlightBy(
  new RegExp(
    String.raw`(?<comment>;.*)|(?<string>"(?:\\.|[^"\\])*"?)|(?<keyword>(?:${KEYWORDS.join('|')})(?![\p{L}\d_])|->|<-)` +
      String.raw`|(?<name>${NAME}(?=\())|${NAME}|(?<number>${NUMBER})`,
    'gsu',
  ),
);

function endOfString(source: Source, start: number): number {
  const {text} = source;
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === '"') return at + 1;
  const curly = /[\u201C\u201D]/.exec(text.slice(start, source.lineSpan(source.lineAt(start)).end))?.[0];
  const hint = curly ? `${describeStray(curly).message} Only a straight " ends a string.` : 'End it with ".';
  throw unfinishedError(source.span(start, start + 1), 'This string is never closed.', hint);
}

function strayCharacter(source: Source, start: number): ProgramError {
  const stray = String.fromCodePoint(source.text.codePointAt(start)!);
  const {message, hint = stray === "'" ? 'Strings are written in double quotes.' : undefined} = describeStray(stray);
  return syntaxError(source.span(start, start + stray.length), message, hint);
}

/** Gives the first token at or after an offset. Tokens are read as they are needed, so few are in memory at once. */
export type Scanner = (from: number) => Token;

export function scannerOf(source: Source): Scanner {
  const text = plainMinus(source.text);
  return (from) => {
    BLANK.lastIndex = from;
    const start = from + BLANK.exec(text)![0].length;
    if (start === text.length) {
      const end = text.trimEnd().length;
      return {source, start: end, end, kind: 'end', text: ''};
    }
    if (text[start] === '"') {
      const end = endOfString(source, start);
      return {source, start, end, kind: 'string', text: source.text.slice(start, end)};
    }
    WORD.lastIndex = start;
    const [word, name, number] = WORD.exec(text) ?? [];
    if (word === undefined) throw strayCharacter(source, start);
    let kind = word;
    if (name && !KEYWORDS.includes(name)) kind = 'name';
    else if (number) kind = 'number';
    else if (word === '\n') kind = 'newline';
    return {source, start, end: start + word.length, kind, text: word};
  };
}

/** The tokens from an offset to the end of the text, without its newlines. */
export function* tokensFrom(scan: Scanner, from: number): Generator<Token> {
  for (let token = scan(from); token.kind !== 'end'; token = scan(token.end)) if (token.kind !== 'newline') yield token;
}

/** Any other backslash stays as it is written, as in the original calc. */
const ESCAPES: Readonly<Record<string, string>> = {n: '\n', t: '\t', '"': '"', '\\': '\\'};

/** Gives undefined if the token is not a literal. */
export function literalValue(token: Token, isNegated: boolean): Value | undefined {
  const {kind, text} = token;
  if (kind === 'true' || kind === 'false') return kind === 'true';
  if (kind === 'string')
    return textValue(text.slice(1, -1).replace(/\\(.)/gs, (whole, letter: string) => ESCAPES[letter] ?? whole));
  if (kind !== 'number') return undefined;
  if (text.includes('.')) return new Float(Number(text));
  // 9223372036854775808 fits only after a minus sign. It is read as negative, and negating that wraps to
  // the same value.
  const value = parseDecimal(text) ?? (isNegated ? parseDecimal(`-${text}`) : undefined);
  if (value === undefined)
    throw syntaxError(
      token,
      `${clip(text)} does not fit in a 64-bit integer.`,
      'End it with a point to make it a float.',
    );
  return value;
}
