// Turns the forms of a Clojush or Propeller program into code. Push 3.0 has a parser of its own.
import {describeStray, plainMinus, STRAY_CHARACTER} from '../../../core/text/characters.js';
import {commonType, formsOf, scalarOf, tokenPattern, tokensOf, type Form} from '../../../core/text/clojure.js';
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {clip, quoted} from '../../../core/text/words.js';
import {parseDecimal} from '../../shared/int64.js';
import {AT_TOP_LEVEL, Code, type AtomValue, type Site} from '../model/code/code.js';
import {MAX_TOKENS, tooManyTokens} from '../model/code/limits.js';

/** A comment may also begin with #. The tag in a gene's `#uuid "…"` is dropped like one, but the rest of its line is not. */
const TOKEN = tokenPattern(/#uuid(?= ")|#.*|'/);
const COMMENT_OR_QUOTE = /^[#;']/;

export const isComment = (token: string): boolean => token[0] === '#' || token[0] === ';';

/** Reads stretches of one source as a single text. */
export function* programTokens(spans: readonly Span[]): Generator<Form> {
  let count = 0;
  for (const span of spans) {
    for (const token of tokensOf(span, TOKEN)) {
      if (++count > MAX_TOKENS) throw tooManyTokens(token);
      yield token;
    }
  }
}

export const programForms = (tokens: Iterable<Form>): Generator<Form> => formsOf(tokens, COMMENT_OR_QUOTE);

export const readForms = (spans: readonly Span[]): Form[] => [...programForms(programTokens(spans))];

/** The form that a span begins with. The rest is left unread. */
export const firstForm = (span: Span): Form => programForms(programTokens([span])).next().value as Form;

interface Literal {
  readonly type: Exclude<Code['type'], 'list'>;
  readonly value: AtomValue | readonly AtomValue[];
}

function vectorOf(form: Form): Literal {
  const elements = form.items!.map(literalOf);
  if (elements.length === 0) return {type: 'vector', value: []};
  const type = commonType(elements);
  if (type !== 'integer' && type !== 'float' && type !== 'boolean' && type !== 'string')
    throw syntaxError(form, 'A vector holds integers, floats, booleans or strings, all of one type.');
  const value = elements.map((each) => (type === 'float' ? Number(each!.value) : (each!.value as AtomValue)));
  return {type: `vector_${type}`, value};
}

/** Refuses a word that begins as a character or a number does, and is neither. */
function checkNotMalformed(form: Form): void {
  const text = plainMinus(form.text);
  if (text.startsWith('\\'))
    throw syntaxError(
      form,
      `There is no character ${clip(text)}.`,
      String.raw`Write one letter, or \space, \newline or \tab.`,
    );
  if (/^[+-]?\d/.test(text))
    throw syntaxError(
      form,
      `Cannot read ${quoted(text)} as a number.`,
      'Write it as 7, -7, 0.5 or 1.0E-4, with no leading zero.',
    );
}

/** Undefined if the form is no literal. */
function literalOf(form: Form): Literal | undefined {
  if (form.text === '[') return vectorOf(form);
  const scalar = scalarOf(form);
  if (!scalar) return void checkNotMalformed(form);
  const {type, text} = scalar;
  if (type === 'boolean') return {type, value: text === 'true'};
  if (type !== 'integer') return {type, value: type === 'float' ? Number(text) : text};
  const value = parseDecimal(text);
  if (value === undefined) throw syntaxError(form, `${clip(text)} does not fit in a 64-bit integer.`);
  return {type, value};
}

/** Any word that is no literal is taken for an instruction here, and checked against a dialect later. */
export function codeOf(form: Form, listStart = AT_TOP_LEVEL): Code {
  const {source, start, end, text, items} = form;
  const site: Site = {source, start, end, listStart};
  if (text === '(')
    return Code.list(
      items!.map((item) => codeOf(item, start)),
      site,
    );
  if (text === '{')
    throw syntaxError(site, 'A map can stand only in a Plush genome, which is a list of nothing but maps.');
  const literal = literalOf(form);
  if (literal) return Code.atom(literal.type, literal.value, site);
  const stray = STRAY_CHARACTER.exec(text)?.[0];
  if (stray) throw syntaxError(site, describeStray(stray).message, describeStray(stray).hint);
  return Code.atom('instruction', text, site);
}

/** The inputs `in1`, `in2` and so on. */
export function readInputs(spans: readonly Span[]): Code[] {
  try {
    return readForms(spans).map((form) => {
      const literal = literalOf(form);
      if (literal) return Code.atom(literal.type, literal.value);
      throw syntaxError(
        form,
        `The input ${quoted(form.text)} is not a literal.`,
        `Write inputs as 5, 2.5, true, \\a, "abc" or [1 2]. In a shell, put them all in single quotes.`,
      );
    });
  } catch (error) {
    throw error instanceof ProgramError ? new ProgramError('input', error.message, error) : error;
  }
}
