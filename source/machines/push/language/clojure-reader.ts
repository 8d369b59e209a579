// Reads Clojure's data notation, as far as programs, genomes and inputs use it.

import {describeStray, plainMinus, STRAY_CHARACTER} from '../../../core/text/characters.js';
import {ProgramError, syntaxError, unfinishedError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip, quoted} from '../../../core/text/words.js';
import {parseDecimal} from '../../shared/int64.js';
import {CHARACTER_NAMES, STRING_ESCAPES} from '../model/code/clojure-text.js';
import {AT_TOP_LEVEL, Code, type AtomValue, type Site} from '../model/code/code.js';
import {MAX_LEVELS, MAX_POINTS, tooManyLevels, tooManyPoints} from '../model/code/limits.js';

/** A word, or a bracketed run of forms. */
export interface Form {
  readonly site: Site;
  /** The word, or the opening bracket. */
  readonly text: string;
  readonly items?: readonly Form[];
}

/**
 * Commas are white space. A string may be left open, which is then reported. The tag in a gene's `#uuid "…"` is dropped
 * like a comment, but the rest of its line is not.
 */
const TOKEN = /#uuid(?= ")|[#;].*|"[^]*?(?<!\\)(?:\\\\)*"|"[^]*|\\[^][a-z\d]*|[()[\]{}']|[^\s,()[\]{}";\\]+/gi;
const CLOSERS: Readonly<Record<string, string>> = {'(': ')', '[': ']', '{': '}'};

export function* clojureTokens(span: Span): Generator<Span & {readonly text: string}> {
  for (const {0: text, index} of textOf(span).matchAll(TOKEN)) {
    yield {source: span.source, start: span.start + index, end: span.start + index + text.length, text};
  }
}

export const isComment = (token: string): boolean => token[0] === '#' || token[0] === ';';

/** With `most`, stops after that many forms and leaves the rest unread. */
export function readForms(span: Span, most = Infinity): Form[] {
  const open: {start: Span; bracket: string; outer: Form[]}[] = [];
  let forms: Form[] = [];
  let points = 0;
  const siteOf = (start: number, end: number): Site => ({
    source: span.source,
    start,
    end,
    listStart: open.at(-1)?.start.start ?? AT_TOP_LEVEL,
    isBreakpoint: false,
  });
  for (const token of clojureTokens(span)) {
    const {text} = token;
    if (isComment(text) || text === "'") continue;
    if (++points > 8 * MAX_POINTS) throw tooManyPoints(token);
    if (Object.hasOwn(CLOSERS, text)) {
      if (open.push({start: token, bracket: text, outer: forms}) > MAX_LEVELS) throw tooManyLevels(token);
      forms = [];
    } else if (')]}'.includes(text)) {
      const last = open.pop();
      if (!last) throw syntaxError(token, `This ${text} has nothing to close.`);
      if (CLOSERS[last.bracket] !== text)
        throw syntaxError(token, `This ${text} cannot close the ${last.bracket} before it.`);
      last.outer.push({site: siteOf(last.start.start, token.end), text: last.bracket, items: forms});
      forms = last.outer;
    } else forms.push({site: siteOf(token.start, token.end), text});
    if (open.length === 0 && forms.length === most) break;
  }
  const last = open.at(-1);
  if (last)
    throw unfinishedError(
      last.start,
      `This ${last.bracket} is never closed.`,
      `Add a ${CLOSERS[last.bracket]} where it ends.`,
    );
  return forms;
}

function stringOf({text, site}: Form): string {
  if (!/^"[^]*?(?<!\\)(?:\\\\)*"$/.test(text))
    throw unfinishedError(
      site.source.span(site.start, site.start + 1),
      'This string is never closed.',
      'End it with ".',
    );
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[^])/g, (whole, code: string) => {
    const character = code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : STRING_ESCAPES[code];
    if (character === undefined)
      throw syntaxError(site, `There is no escape ${whole} in a string.`, String.raw`Use \n, \t, \r, \" or \\.`);
    return character;
  });
}

function characterIn({text, site}: Form): string {
  const name = text.slice(1);
  if (name.length === 1 && !/\p{Cs}/u.test(name)) return name;
  if (/^u[\da-f]{4}$/i.test(name)) return String.fromCharCode(parseInt(name.slice(1), 16));
  if (Object.hasOwn(CHARACTER_NAMES, name)) return CHARACTER_NAMES[name]!;
  throw syntaxError(
    site,
    `There is no character ${clip(text)}.`,
    String.raw`Write one letter, or \space, \newline or \tab.`,
  );
}

function vectorOf({items = [], site}: Form): Code {
  const elements = items.map(literalOf);
  const types = new Set(elements.map((each) => each?.type));
  if (types.has('float')) types.delete('integer');
  const [type, other] = types;
  if (types.size === 0) return Code.atom('vector', [], site);
  if (
    other !== undefined ||
    types.size > 1 ||
    (type !== 'integer' && type !== 'float' && type !== 'boolean' && type !== 'string')
  ) {
    throw syntaxError(site, 'A vector holds integers, floats, booleans or strings, all of one type.');
  }
  return Code.atom(
    `vector_${type}`,
    elements.map((each) => (type === 'float' ? Number(each!.value) : each!.value!)),
    site,
  );
}

/** Undefined if the form is no literal. */
export function literalOf(form: Form): Code | undefined {
  const {site} = form;
  const text = plainMinus(form.text);
  if (text === '[') return vectorOf(form);
  if (text[0] === '"') return Code.atom('string', stringOf(form), site);
  if (text[0] === '\\') return Code.atom('char', characterIn(form), site);
  if (text === 'true' || text === 'false') return Code.atom('boolean', text === 'true', site);
  if (!/^[+-]?\d/.test(text)) return undefined;
  if (/^[+-]?(0|[1-9]\d*)N?$/.test(text)) {
    const value = parseDecimal(text.replace('N', ''));
    if (value === undefined) throw syntaxError(site, `${clip(text)} does not fit in a 64-bit integer.`);
    return Code.atom('integer', value, site);
  }
  if (/^[+-]?\d+(\.\d*(e[+-]?\d+)?|e[+-]?\d+)$/i.test(text) && Number.isFinite(Number(text)))
    return Code.atom('float', Number(text), site);
  throw syntaxError(
    site,
    `Cannot read ${quoted(text)} as a number.`,
    'Write it as 7, -7, 0.5 or 1.0E-4, with no leading zero.',
  );
}

/** Any word that is no literal is taken for an instruction here, and checked against a dialect later. */
export function codeOf(form: Form): Code {
  const {text, site, items} = form;
  if (text === '(') return Code.list(items!.map(codeOf), site);
  if (text === '{')
    throw syntaxError(site, 'A map can stand only in a Plush genome, which is a list of nothing but maps.');
  const stray = literalOf(form) ?? STRAY_CHARACTER.exec(text)?.[0];
  if (typeof stray === 'string') throw syntaxError(site, describeStray(stray).message, describeStray(stray).hint);
  return stray ?? Code.atom('instruction', text, site);
}

/** The inputs `in1`, `in2` and so on. */
export function readInputs(span: Span): Code[] {
  try {
    return readForms(span).map((form) => {
      const literal = literalOf(form);
      if (literal) return Code.atom(literal.type as 'string', literal.item as AtomValue);
      throw syntaxError(
        form.site,
        `The input ${quoted(form.text)} is not a literal.`,
        `Write inputs as 5, 2.5, true, \\a, "abc" or [1 2]. In a shell, put them all in single quotes.`,
      );
    });
  } catch (error) {
    throw error instanceof ProgramError ? new ProgramError('input', error.message, error) : error;
  }
}
