// Reads logs that have a map for each individual: Propeller's records, and Clojush's EDN and JSON.
// Such a log is seldom one well-formed value. Clojush's JSON has no outer brackets, its EDN holds Java objects, and a
// run may stop in the middle of a line. So this follows only the braces, and notes where the wanted values begin.
import {stringOf, tokenPattern, tokensOf, type Form} from '../../../../core/text/clojure.js';
import {syntaxError} from '../../../../core/text/errors.js';
import type {Source} from '../../../../core/text/source.js';
import {quoted} from '../../../../core/text/words.js';
import {byTotalError, lineIn, numberIn, type Candidate, type LogReader} from './reader.js';

/** The keys that a program may be under, best first. */
const PROGRAM_KEYS = ['program', 'plushy', 'genome'];

const FIRST_MAP = /^[ \t,'([]*(#clojush[\w./]+ ?)?\{/m;
const KEY = `(?:${PROGRAM_KEYS.join('|')}|total-error)`;
/** A key as JSON writes it, a comment, or a string that is left open, which in a log costs only the rest of its line. */
const OWN_TOKEN = new RegExp(String.raw`"${KEY}"\s*:\s*|#\s.*|".*?(?<!\\)(?:\\\\)*"|".*`);
const TOKEN = tokenPattern(OWN_TOKEN);
/** A log may be huge, so the search passes over every word that is not a wanted key. */
const TOKEN_OF_SEARCH = tokenPattern(OWN_TOKEN, new RegExp(String.raw`:${KEY}\s+(?!:)`));
const KEY_TOKEN = new RegExp(String.raw`^(?::(${KEY})\s|"(${KEY})"\s*:)`);

/** Where the value of each wanted key begins. */
type Values = Partial<Record<string, number>>;

function tokenAt(log: Source, start: number): Form {
  return tokensOf(log.span(start, log.text.length), TOKEN).next().value as Form;
}

function totalErrorAt(log: Source, start: number): number | undefined {
  const written = tokenAt(log, start).text.replaceAll('"', '');
  const number = numberIn(written);
  if (number !== undefined || written === 'nil' || written === 'null') return number;
  throw syntaxError(
    undefined,
    `The total error on line ${lineIn(log.text, start)} is not a number: ${quoted(written)}.`,
  );
}

function stringAt(log: Source, start: number): string {
  try {
    return stringOf(tokenAt(log, start));
  } catch {
    throw syntaxError(undefined, `The program on line ${lineIn(log.text, start)} is not a well-formed string.`);
  }
}

function candidateOf(values: Values, log: Source): Candidate | undefined {
  const holdsList = (start: number | undefined): boolean =>
    start !== undefined && /^["']?[([]/.test(log.text.slice(start, start + 2));
  const key = PROGRAM_KEYS.find((each) => holdsList(values[each]));
  if (key === undefined) return undefined;
  const [start, errorStart] = [values[key]!, values['total-error']];
  return {
    ...byTotalError(errorStart === undefined ? undefined : totalErrorAt(log, errorStart)),
    dialect: values.plushy === undefined ? 'clojush' : 'propeller',
    isGenome: key !== 'program',
    start,
    unquoted: log.text[start] === '"' ? () => stringAt(log, start) : undefined,
  };
}

export const readRecords: LogReader = (log, offer) => {
  const first = FIRST_MAP.exec(log.text);
  if (!first) return undefined;
  let hasErrors = false;
  let depth = 0;
  /** The maps that are open and have a wanted key, innermost last. Most maps are genes, which have none. */
  const open: {readonly depth: number; readonly values: Values}[] = [];
  for (const {text, end} of tokensOf(log.span(first.index, log.text.length), TOKEN_OF_SEARCH)) {
    const [, inEdn, key = inEdn] = KEY_TOKEN.exec(text) ?? [];
    const isInRecord = open.at(-1)?.depth === depth;
    if (text === '{') depth++;
    else if (text === '}') {
      const candidate = isInRecord ? candidateOf(open.pop()!.values, log) : undefined;
      if (candidate) offer(candidate);
      depth--;
    } else if (key !== undefined) {
      if (!isInRecord) open.push({depth, values: {}});
      open.at(-1)!.values[key] = end;
      hasErrors ||= key === 'total-error';
    }
  }
  if (first[1] !== undefined) return 'a Clojush log';
  return hasErrors ? 'a log of individuals' : undefined;
};
