// Reads logs that have a map for each individual: Propeller's records, and Clojush's EDN and JSON.
// Such a log is seldom one well-formed value. Clojush's JSON has no outer brackets, its EDN holds Java objects, and a
// run may stop in the middle of a line. So this follows only the braces, and notes where the wanted values begin.
import {syntaxError} from '../../../../core/text/errors.js';
import {quoted} from '../../../../core/text/words.js';
import {byTotalError, lineIn, numberIn, STRING, type Candidate, type LogReader} from './reader.js';

/** The keys that a program may be under, best first. */
const PROGRAM_KEYS = ['program', 'plushy', 'genome'];

const FIRST_MAP = /^[ \t,'([]*(#clojush[\w./]+ ?)?\{/m;
const KEY = `(${PROGRAM_KEYS.join('|')}|total-error)`;
/** Strings, characters and comments are matched only so that a brace or a key inside one is passed over. */
const TOKEN = new RegExp(String.raw`[{}]|:${KEY}\s+(?!:)|"${KEY}"\s*:\s*|${STRING}|\\.|;.*|#\s.*`, 'g');

/** Where the value of each wanted key begins. */
type Values = Partial<Record<string, number>>;

function matchAt(pattern: string, text: string, start: number): string {
  const sticky = new RegExp(pattern, 'y');
  sticky.lastIndex = start;
  return sticky.exec(text)?.[0] ?? '';
}

function totalErrorAt(text: string, start: number): number | undefined {
  const written = matchAt(String.raw`"?[^\s,}"]*`, text, start).replace('"', '');
  const number = numberIn(written);
  if (number !== undefined || written === 'nil' || written === 'null') return number;
  throw syntaxError(undefined, `The total error on line ${lineIn(text, start)} is not a number: ${quoted(written)}.`);
}

function stringAt(text: string, start: number): string {
  try {
    return JSON.parse(matchAt(STRING, text, start)) as string;
  } catch {
    throw syntaxError(undefined, `The program on line ${lineIn(text, start)} is not a well-formed string.`);
  }
}

function candidateOf(values: Values, text: string): Candidate | undefined {
  const holdsList = (start: number | undefined): boolean =>
    start !== undefined && /^["']?[([]/.test(text.slice(start, start + 2));
  const key = PROGRAM_KEYS.find((each) => holdsList(values[each]));
  if (key === undefined) return undefined;
  const [start, errorStart] = [values[key]!, values['total-error']];
  return {
    ...byTotalError(errorStart === undefined ? undefined : totalErrorAt(text, errorStart)),
    dialect: values.plushy === undefined ? 'clojush' : 'propeller',
    isGenome: key !== 'program',
    start,
    unquoted: text[start] === '"' ? () => stringAt(text, start) : undefined,
  };
}

export const readRecords: LogReader = (text, offer) => {
  const first = FIRST_MAP.exec(text);
  if (!first) return undefined;
  let hasErrors = false;
  let depth = 0;
  /** The maps that are open and have a wanted key, innermost last. Most maps are genes, which have none. */
  const open: {readonly depth: number; readonly values: Values}[] = [];
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = first.index;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    const key = token[1] ?? token[2];
    const isInRecord = open.at(-1)?.depth === depth;
    if (token[0] === '{') depth++;
    else if (token[0] === '}') {
      const candidate = isInRecord ? candidateOf(open.pop()!.values, text) : undefined;
      if (candidate) offer(candidate);
      depth--;
    } else if (key !== undefined) {
      if (!isInRecord) open.push({depth, values: {}});
      open.at(-1)!.values[key] = tokens.lastIndex;
      hasErrors ||= key === 'total-error';
    }
  }
  if (first[1] !== undefined) return 'a Clojush log';
  return hasErrors ? 'a log of individuals' : undefined;
};
