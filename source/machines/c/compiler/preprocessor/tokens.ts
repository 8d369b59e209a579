// The first stage: the text of a file becomes tokens.
import {syntaxError} from '../../../../core/text/errors.js';
import {lastAtOrBelow} from '../../../../core/text/search.js';
import type {Source, Span} from '../../../../core/text/source.js';
import {checkLimit} from '../model/limits.js';

export interface Token {
  /** A stray character, or a quote that is not closed, is a mistake only if it reaches the parser. */
  readonly kind: 'word' | 'number' | 'character' | 'string' | 'punctuator' | 'stray' | 'end';
  readonly text: string;
  /** For a token that a macro or a header gave, this is where the macro or the header was used. */
  readonly span: Span;
  readonly startsLine: boolean;
  readonly followsSpace: boolean;
  /** It names a macro, but was found inside that macro's own expansion, and so is never expanded. */
  readonly isFinal?: boolean;
}

const SPACE = /[ \t\f\v]+|\/\/[^\n]*/y;
const OPENING_QUOTE = /(?:u8|[LuU])?["']/y;
const PATTERNS = [
  // A match stops just past the limit on a name, as one of millions of letters would overflow the stack.
  ['word', /[\p{L}_][\p{L}\d_]{0,1000}/uy],
  ['number', /\.?\d[\w.]*(?:(?<=[eEpP])[-+][\w.]*)?/y],
  ['punctuator', /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}[\]#]/y],
  ['stray', /./suy],
] as const;

/** Where a pattern's match at `start` ends, if it has one. */
function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The kind and the end of the token that begins at `start`. */
export function scanToken(text: string, start: number): {kind: Token['kind']; end: number} {
  const inside = endOfMatch(OPENING_QUOTE, text, start);
  if (inside !== undefined) return scanQuoted(text, inside);
  for (const [kind, pattern] of PATTERNS) {
    const end = endOfMatch(pattern, text, start);
    if (end !== undefined) return {kind, end};
  }
  return {kind: 'end', end: start};
}

function scanQuoted(text: string, inside: number): {kind: Token['kind']; end: number} {
  const quote = text[inside - 1];
  let at = inside;
  for (; at < text.length && text[at] !== '\n'; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === quote) return {kind: quote === '"' ? 'string' : 'character', end: at + 1};
  }
  return {kind: 'stray', end: Math.min(at, text.length)};
}

/** Joins each line that ends in a backslash to the next. `spanOf` leads from the joined text back to the source. */
function spliceLines(source: Source): {text: string; spanOf: (start: number, end: number) => Span} {
  const splices: {at: number; removed: number}[] = [];
  let removed = 0;
  const text = source.text.replace(/\\[ \t]*\n/g, (splice: string, index: number) => {
    splices.push({at: index - removed, removed: removed + splice.length});
    removed += splice.length;
    return '';
  });
  const original = (offset: number): number =>
    offset + (splices[lastAtOrBelow(splices, offset, ({at}) => at)]?.removed ?? 0);
  return {text, spanOf: (start, end) => source.span(original(start), original(end - 1) + 1)};
}

export function tokenise(source: Source): Token[] {
  const {text, spanOf} = spliceLines(source);
  const tokens: Token[] = [];
  let count = 0;
  let startsLine = true;
  let followsSpace = false;

  function endOfSpace(start: number): number | undefined {
    if (text[start] === '\n') return start + 1;
    if (!text.startsWith('/*', start)) return endOfMatch(SPACE, text, start);
    const close = text.indexOf('*/', start + 2);
    if (close < 0) throw syntaxError(spanOf(start, start + 2), 'This comment is never closed.', 'End it with */.');
    return close + 2;
  }

  for (let at = 0; at < text.length;) {
    const afterSpace = endOfSpace(at);
    if (afterSpace !== undefined) {
      startsLine ||= text[at] === '\n';
      followsSpace = true;
      at = afterSpace;
      continue;
    }
    const {kind, end} = scanToken(text, at);
    const span = spanOf(at, end);
    tokens.push({kind, text: text.slice(at, end), span, startsLine, followsSpace});
    count += kind === 'string' || kind === 'character' ? end - at : 1;
    checkLimit('tokens', count, span);
    if (kind === 'word') checkLimit('name', end - at, span);
    startsLine = followsSpace = false;
    at = end;
  }
  return tokens;
}

/** The least span that covers two others. A macro may have put them in either order. */
export function joinSpans(a: Span, b: Span): Span {
  return a.source === b.source ? a.source.span(Math.min(a.start, b.start), Math.max(a.end, b.end)) : a;
}

/** Tokens as text again, with one space wherever there was any. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map(({text, followsSpace}, index) => (followsSpace && index > 0 ? ` ${text}` : text)).join('');
}
