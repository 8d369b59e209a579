import type {Files} from '../core/files.js';
import {BASES} from '../core/text/integers.js';
import {COMMANDS, findCommand, helpTopics} from './commands.js';
import type {Session} from './session.js';

export interface Completion {
  /** The line, taken as far as every candidate agrees. */
  readonly line: string;
  /** Empty unless there is a choice. */
  readonly choices: readonly string[];
}

function candidates(before: string, partial: string, session: Session, files: Files): readonly string[] {
  const words = before.trim().split(/\s+/);
  if (words[0] === '') return COMMANDS.map(({name}) => name);
  const {completes, name} = findCommand(words[0]!) ?? {};
  if (completes === 'files') return [...files.pathsLike(partial), ...(name === 'open' ? files.bundledNames() : [])];
  if (completes === 'values') return valueNames(before + partial, session);
  if (completes === 'points' && words.length > 1)
    return words.length === 2 ? ['if'] : valueNames(before + partial, session, 'hits');
  if (words.length > 1 || !completes) return [];
  if (completes === 'bases') return BASES;
  if (completes === 'topics') return helpTopics(session).map((topic) => topic.name);
  return completes === 'end' ? ['end'] : (session.machine.breakpoints?.names() ?? []);
}

function valueNames(typed: string, {machine: {values}}: Session, ...others: string[]): string[] {
  const isField = /->\w*$/.test(typed);
  return values ? [...values.names(typed), ...(isField ? [] : ['output', ...others])] : others;
}

/** Completes the last word of a line from the names that are offered for it. */
function completeWord(
  line: string,
  word: RegExp,
  offer: (before: string, partial: string) => readonly string[],
): Completion {
  const partial = word.exec(line.slice(-200))![0];
  const before = line.slice(0, line.length - partial.length);
  const matches = [...new Set(offer(before, partial))].filter((each) =>
    each.toLowerCase().startsWith(partial.toLowerCase()),
  );
  const [first] = matches;
  if (first === undefined) return {line, choices: []};
  if (matches.length === 1) return {line: before + first + (/[/\\]$/.test(first) ? '' : ' '), choices: []};
  let length = partial.length;
  while (length < first.length && matches.every((each) => each[length] === first[length])) length++;
  return {line: before + (length > partial.length ? first.slice(0, length) : partial), choices: matches.sort()};
}

export function completeCommand(line: string, session: Session, files: Files): Completion {
  const offer = (before: string, partial: string): readonly string[] => candidates(before, partial, session, files);
  const whole = completeWord(line, /\S*$/, offer);
  const isFound = whole.line !== line || whole.choices.length > 0;
  const isInExpression = findCommand(line.trim().split(/\s/)[0]!)?.completes === 'values' || /\sif\s/i.test(line);
  // In an expression, a name may come straight after a bracket or an operator.
  return isFound || !isInExpression ? whole : completeWord(line, /[\p{L}\d_.]*$/u, offer);
}

export function completeCode(line: string, {machine: {typedCode}}: Session): Completion {
  if (line.trim() === '') return {line: `${line}  `, choices: []};
  return completeWord(line, typedCode?.lastWord ?? /[^\s(),]*$/, (before) => typedCode?.words(before) ?? []);
}
