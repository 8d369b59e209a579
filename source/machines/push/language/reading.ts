// Reads a program from whatever a user has: a program, a genome or a log, in any dialect.

import type {Form} from '../../../core/text/clojure.js';
import {Source, textOf, wholeOf, type Span} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {clojureText} from '../model/code/clojure-text.js';
import {printCode, type Code} from '../model/code/code.js';
import {DIALECTS} from '../model/dialects/by-name.js';
import type {Dialect} from '../model/dialects/dialect.js';
import type {Options} from '../model/state/options.js';
import {checkWords} from './checks.js';
import {configError} from './configuration.js';
import {detectDialect, dialectNamed, hasKeywords} from './detection.js';
import {codeOf, firstForm, isComment, programForms, programTokens, readForms} from './dialect-parser.js';
import {isClose, translateGenome} from './genomes.js';
import {indented} from './indent.js';
import {limitsInForce, logNote, type Overrides} from './log-settings.js';
import {optionsOf} from './logs/limits.js';
import {findInLog, type LoggedProgram} from './logs/log.js';
import {asProgram, parseItems} from './parser.js';
import {refusePyshgp} from './pyshgp.js';
import {pshNotice} from './spellings.js';

export interface Reading {
  readonly dialect: Dialect | undefined;
  readonly program: Code;
  /** The text that the program's sites point into: the text given, or the program laid out afresh. */
  readonly source: Source;
  readonly comments: readonly Span[];
  readonly notices: readonly string[];
  /** What the log that it came from says of its run. These take the place of the dialect's defaults. */
  readonly loggedOptions?: Partial<Options>;
}

export interface ReadingOptions extends Overrides {
  readonly dialect?: string;
  readonly genome?: boolean;
  readonly setup?: string;
  readonly isOnScreen?: boolean;
  readonly trustedText?: string;
}

/** A program on one line that is longer than this is indented for the screen. */
const LONG_LINE = 100;

/** A directive is a comment such as `# @setup 1 2`. This finds those with a given name, and gives what follows it. */
export function directives(comments: readonly Span[], name: string): Span[] {
  const pattern = new RegExp(String.raw`^[#;]+\s*@${name}(?=\s|$)`, 'i');
  return comments.flatMap((comment) => {
    const head = pattern.exec(textOf(comment));
    return head ? [comment.source.span(comment.start + head[0].length, comment.end)] : [];
  });
}

/** Whether the program is read as Push 3.0 only because nothing named a dialect. */
export function isPush3ByDefault({dialect, comments}: Reading, options: ReadingOptions): boolean {
  return !dialect && options.dialect === undefined && directives(comments, 'dialect').length === 0;
}

export function parseIn(dialect: Dialect | undefined, spans: readonly Span[]): Code {
  return asProgram(dialect ? readForms(spans).map((form) => codeOf(form)) : parseItems(spans).items);
}

const derivedSources = new WeakMap<Source, Source>();

/** A text made from `original`. Machines that load the same program share it, so that their spans can be compared. */
function derivedSource(original: Source, text: string, name: string): Source {
  if (derivedSources.get(original)?.text !== text) derivedSources.set(original, new Source(text, name));
  return derivedSources.get(original)!;
}

/** Writes a program out, indented, between `before` and `after`, and reads it back so that its sites are there. */
function rewritten(
  original: Source,
  program: Code,
  dialect: Dialect | undefined,
  name: string,
  before = '',
  after = '',
): Pick<Reading, 'program' | 'source'> {
  if (dialect) checkWords(program, dialect);
  const text = indented(program, (code, limit = Infinity) =>
    dialect ? clojureText('code', code, limit) : printCode(code, limit),
  );
  const source = derivedSource(original, before + text + after, name);
  return {source, program: parseIn(dialect, [wholeOf(source)])};
}

function readLog(
  source: Source,
  logged: LoggedProgram,
  named: LoggedProgram['dialect'] | undefined,
  options: ReadingOptions,
): Reading {
  // Marked work runs under the exercise's limits, whatever it brings with it.
  const limits = options.trustedText === undefined ? limitsInForce(logged.limits, options) : [];
  const form = firstForm(logged.span);
  const own = DIALECTS[hasKeywords([...programTokens([form])]) ? 'propeller' : logged.dialect];
  const dialect = named ? DIALECTS[named] : own;
  // A log may have a program in square brackets, which would otherwise be a vector.
  const program = logged.isGenome ? translateGenome(form.items ?? [], dialect) : codeOf({...form, text: '('});
  return {
    dialect,
    comments: [],
    notices: [logNote(own.title, logged, limits)],
    loggedOptions: optionsOf(limits),
    // The program is laid out afresh, so it gets a name of its own. Otherwise errors would seem to point into the log.
    ...rewritten(source, program, dialect, `${source.name} (its program)`),
  };
}

/** The genes, if the forms are a genome. One is written as a single list or vector, or bare. */
function genesIn(forms: readonly Form[], isForced: boolean): readonly Form[] | undefined {
  const genes = forms.length === 1 && forms[0]!.items && forms[0]!.text !== '{' ? forms[0]!.items : forms;
  const isFlat = genes.every(({text}) => text !== '(');
  return isForced || genes[0]?.text === '{' || (isFlat && genes.some((gene) => isClose(gene) || gene.text === ':gap'))
    ? genes
    : undefined;
}

const DIRECTIVE = /[#;]+[^\S\n]*@(setup|config|input|dialect)(?=\s|$).*/gim;

/** Marked work could bring its answer in a `@setup`, so a directive that is not in the exercise becomes a comment. */
function withTrustedDirectives(source: Source, trustedText: string): {source: Source; notices: string[]} {
  const plainly = (directive: string): string =>
    directive
      .replace(/^[#;\s]+/, '')
      .replace(/\s+/g, ' ')
      .trim();
  const trusted = new Set(trustedText.match(DIRECTIVE)?.map(plainly));
  const notices: string[] = [];
  const text = source.text.replace(DIRECTIVE, (directive: string, _: string, offset: number) => {
    if (trusted.has(plainly(directive))) return directive;
    notices.push(
      `Ignored ${quoted(plainly(directive))} on line ${source.lineAt(offset)}, which is not in the exercise.`,
    );
    return directive.replace('@', ' ');
  });
  return {
    source: notices.length > 0 ? derivedSource(source, text, source.name) : source,
    notices: notices.slice(0, 10),
  };
}

/** This is apart from reading, so that the tokens of a huge program are let go before it is read a second time. */
function withLongLineIndented(reading: Reading): Reading {
  const {source, program, dialect} = reading;
  const {site} = program;
  if (!site || site.end - site.start <= LONG_LINE || textOf(site).includes('\n')) return reading;
  const [before, after] = [source.text.slice(0, site.start), source.text.slice(site.end)];
  return {...reading, ...rewritten(source, program, dialect, source.name, before, after)};
}

export function readProgram(given: Source, options: ReadingOptions): Reading {
  const {source, notices} =
    options.trustedText === undefined
      ? {source: given, notices: []}
      : withTrustedDirectives(given, options.trustedText);
  const reading = readTrusted(source, options);
  return {...(options.isOnScreen ? withLongLineIndented(reading) : reading), notices: [...notices, ...reading.notices]};
}

function readTrusted(source: Source, options: ReadingOptions): Reading {
  const named = options.dialect === undefined ? undefined : dialectNamed(options.dialect);
  if (named !== 'push3') {
    const logged = findInLog(source);
    if (logged) return readLog(source, logged, named, options);
  }

  const tokens = [...programTokens([wholeOf(source)])];
  let comments: readonly Span[] = tokens.filter(({text}) => isComment(text));
  const written = directives(comments, 'dialect').at(-1);
  const setup = options.setup ?? directives(comments, 'setup').map(textOf).join(' ');
  const words = tokens.filter(({text}) => !isComment(text));
  const chosen = named ?? (written && dialectNamed(textOf(written), written));
  if (chosen !== 'push3') refusePyshgp(source, words, setup);
  const name = chosen ?? detectDialect(words, setup, options.genome ?? false);
  const dialect = name === 'push3' ? undefined : DIALECTS[name];
  if (!dialect && options.genome)
    throw configError(undefined, 'Push 3.0 has no genomes: choose the dialect clojush or propeller.');

  const forms = dialect && [...programForms(words)];
  const genes = forms && genesIn(forms, options.genome ?? false);
  if (genes)
    return {
      dialect,
      comments,
      notices: [],
      ...rewritten(source, translateGenome(genes, dialect), dialect, source.name),
    };
  const parsed = forms ? {items: forms.map((form) => codeOf(form)), comments} : parseItems([wholeOf(source)]);
  comments = parsed.comments;
  const program = asProgram(parsed.items);
  const notices = dialect ? [] : [pshNotice(source.text) ?? []].flat();
  if (parsed.items.length === 0 && comments.length > 0 && directives(comments, 'setup').length === 0)
    notices.push(
      'This holds only comments, so the program is empty. A comment runs from # or ; to the end of its line.',
    );
  return {dialect, comments, notices, program, source};
}
