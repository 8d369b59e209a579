import {readdirSync} from 'node:fs';
import {basename, sep} from 'node:path';
import type {Catalog} from '../core/catalog.js';
import {bundledPrograms} from '../core/program.js';
import {BASES} from '../core/text/integers.js';
import {COMMANDS, findCommand, helpTopics} from './commands.js';
import type {Session} from './session.js';

export interface Completion {
  /** The line, taken as far as every candidate agrees. */
  readonly line: string;
  /** Empty unless there is a choice. */
  readonly choices: readonly string[];
}

function filesLike(partial: string): string[] {
  const folder = partial.slice(0, Math.max(partial.lastIndexOf('/'), partial.lastIndexOf(sep)) + 1);
  try {
    return readdirSync(folder || '.', {withFileTypes: true}).map(
      (entry) => folder + entry.name + (entry.isDirectory() ? sep : ''),
    );
  } catch {
    return [];
  }
}

function candidates(before: string, partial: string, session: Session, catalog: Catalog): readonly string[] {
  const words = before.trim().split(/\s+/);
  if (words[0] === '') return COMMANDS.map(({name}) => name);
  const {completes, name} = findCommand(words[0]!) ?? {};
  if (completes === 'files')
    return [...filesLike(partial), ...(name === 'open' ? bundledPrograms(catalog).map((path) => basename(path)) : [])];
  if (completes === 'places' && words.length > 1)
    return words.length === 2 ? ['if'] : (session.machine.values?.names() ?? []);
  if (words.length > 1 || !completes) return [];
  if (completes === 'bases') return BASES;
  if (completes === 'topics') return helpTopics(session).map((topic) => topic.name);
  return completes === 'end'
    ? ['end']
    : (session.machine[completes === 'places' ? 'breakpoints' : 'values']?.names() ?? []);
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

export function completeCommand(line: string, session: Session, catalog: Catalog): Completion {
  return completeWord(line, /\S*$/, (before, partial) => candidates(before, partial, session, catalog));
}

export function completeCode(line: string, {machine: {typedCode}}: Session): Completion {
  if (line.trim() === '') return {line: `${line}  `, choices: []};
  return completeWord(line, typedCode?.lastWord ?? /[^\s(),]*$/, (before) => typedCode?.words(before) ?? []);
}
