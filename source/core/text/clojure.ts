// Reads Clojure's data notation, in which Push programs, logs of runs and tables of cases are written.
// The EDN libraries cannot serve: they give no places, and they read 0.0 as 0, which a machine must tell apart.
import {plainMinus} from './characters.js';
import {ProgramError, syntaxError, unfinishedError} from './errors.js';
import {textOf, type Span} from './source.js';
import {grouped} from './words.js';

/** A token, or a pair of brackets with the forms between them. */
export interface Form extends Span {
  /** The token, or the opening bracket. */
  readonly text: string;
  readonly items?: readonly Form[];
}

export interface Scalar {
  readonly type: 'integer' | 'float' | 'boolean' | 'char' | 'string';
  /** A string is without its quotes, and a character without its backslash. */
  readonly text: string;
}

export const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  space: ' ', newline: '\n', tab: '\t', return: '\r', backspace: '\b', formfeed: '\f',
}; // prettier-ignore
export const STRING_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', '"': '"', '\\': '\\', '/': '/',
}; // prettier-ignore

const CLOSERS: Readonly<Record<string, string>> = {'(': ')', '[': ']', '{': '}'};
const MAX_LEVELS = 1000;

const STRING = /"[^]*?(?<!\\)(?:\\\\)*"/.source;
const WHOLE_STRING = new RegExp(`^${STRING}$`);
const CHARACTER = /\\[^][a-z\d]*/.source;
/** Commas are white space. */
const WORD = /[^\s,()[\]{}";\\]+/;

/**
 * Matches a comment, a string (even one that is left open), a character, a bracket or a `word`.
 * Each kind of file adds a few tokens of its `own`, which are tried first.
 */
export function tokenPattern(own: RegExp, word = WORD): RegExp {
  return new RegExp(String.raw`${own.source}|;.*|${STRING}|"[^]*|${CHARACTER}|[()[\]{}]|${word.source}`, 'gi');
}

export function* tokensOf(span: Span, pattern: RegExp): Generator<Form> {
  for (const {0: text, index} of textOf(span).matchAll(pattern))
    yield {source: span.source, start: span.start + index, end: span.start + index + text.length, text};
}

/** Gives each outermost form as soon as it is whole. Tokens that match `ignored`, such as comments, are left out. */
export function* formsOf(tokens: Iterable<Form>, ignored: RegExp): Generator<Form> {
  const open: {readonly bracket: Form; readonly items: Form[]}[] = [];
  for (const token of tokens) {
    if (ignored.test(token.text)) continue;
    if (Object.hasOwn(CLOSERS, token.text)) {
      if (open.push({bracket: token, items: []}) <= MAX_LEVELS) continue;
      const message = `Brackets may be nested at most ${grouped(MAX_LEVELS)} levels deep.`;
      throw new ProgramError('too-large', message, {span: token});
    }
    const form = ')]}'.includes(token.text) ? closed(open.pop(), token) : token;
    if (open.length > 0) open.at(-1)!.items.push(form);
    else yield form;
  }
  const bracket = open.at(-1)?.bracket;
  if (bracket)
    throw unfinishedError(
      bracket,
      `This ${bracket.text} is never closed.`,
      `Add a ${CLOSERS[bracket.text]} where it ends.`,
    );
}

function closed(open: {readonly bracket: Form; readonly items: Form[]} | undefined, closer: Form): Form {
  if (!open) throw syntaxError(closer, `This ${closer.text} has nothing to close.`);
  const {source, start, text} = open.bracket;
  if (CLOSERS[text] !== closer.text)
    throw syntaxError(closer, `This ${closer.text} cannot close the ${text} before it.`);
  return {source, start, end: closer.end, text, items: open.items};
}

export function stringOf(form: Form): string {
  const {source, start, text} = form;
  if (!WHOLE_STRING.test(text))
    throw unfinishedError(source.span(start, start + 1), 'This string is never closed.', 'End it with ".');
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[^])/g, (whole, code: string) => {
    const character = code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : STRING_ESCAPES[code];
    if (character === undefined)
      throw syntaxError(form, `There is no escape ${whole} in a string.`, String.raw`Use \n, \t, \r, \" or \\.`);
    return character;
  });
}

function characterNamed(name: string): string | undefined {
  if (name.length === 1 && !/\p{Cs}/u.test(name)) return name;
  if (/^u[\da-f]{4}$/i.test(name)) return String.fromCharCode(parseInt(name.slice(1), 16));
  return Object.hasOwn(CHARACTER_NAMES, name) ? CHARACTER_NAMES[name] : undefined;
}

/** Undefined if the form is none. Throws a `ProgramError` for a malformed string. */
export function scalarOf(form: Form): Scalar | undefined {
  if (form.text.startsWith('"')) return {type: 'string', text: stringOf(form)};
  const text = plainMinus(form.text);
  if (text === 'true' || text === 'false') return {type: 'boolean', text};
  if (/^[+-]?(0|[1-9]\d*)N?$/.test(text)) return {type: 'integer', text: text.replace(/[+N]/g, '')};
  if (/^[+-]?\d+(\.\d*(e[+-]?\d+)?|e[+-]?\d+)$/i.test(text) && Number.isFinite(Number(text)))
    return {type: 'float', text};
  const character = text.startsWith('\\') ? characterNamed(form.text.slice(1)) : undefined;
  return character === undefined ? undefined : {type: 'char', text: character};
}

/** The type that all the items of a vector have, if they have one. Integers among floats count as floats. */
export function commonType<Type extends string>(
  items: readonly ({readonly type: Type} | undefined)[],
): Type | undefined {
  const types = new Set<string | undefined>(items.map((item) => item?.type));
  if (types.has('float')) types.delete('integer');
  return types.size === 1 ? ([...types][0] as Type) : undefined;
}
