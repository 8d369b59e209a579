// The commands of the `:` prompt. One table gives their syntax, help, completion and behaviour.
import {namedText} from '../core/call-text.js';
import type {Simplified} from '../core/evolution.js';
import type {Files} from '../core/files.js';
import {answersTo, shownValue, type Reference} from '../core/parts.js';
import {ProgramError, UsageError} from '../core/text/errors.js';
import {BASES, inBase} from '../core/text/integers.js';
import {Source} from '../core/text/source.js';
import {clip, didYouMean, listed, quoted, sentences, ungrouped} from '../core/text/words.js';
import type {MoveJob} from './moves.js';
import type {Session} from './session.js';
import type {StopInfo, Stops} from './stops.js';
import {saveTrace} from './trace-file.js';

/** What a command leaves for the screen to do. */
export type Outcome =
  | {readonly message: string}
  | {readonly job: MoveJob; readonly after?: () => Outcome}
  | {readonly line: number}
  /** Counted from 0; undefined for the next that fails. */
  | {readonly caseIndex: number | undefined}
  | {readonly title: string; readonly page: readonly (readonly [string, string])[]}
  | {readonly question: string; readonly ifYes: () => Outcome}
  | {readonly event: 'opened' | 'edited' | 'help' | 'quit'};

export interface Command extends Reference {
  /** What Tab offers after it. */
  readonly completes?: 'points' | 'values' | 'files' | 'topics' | 'bases' | 'end';
  run(argument: string, session: Session, files: Files): Outcome;
}

function command(syntax: string, description: string, completes: Command['completes'], run: Command['run']): Command {
  return {name: syntax.split(' ')[0]!, syntax, description, completes, run};
}

export function describeStop({id, kind, description}: StopInfo): string {
  return `${kind === 'watch' ? 'Watch' : 'Breakpoint'} ${id}: ${description}.`;
}

function wholeNumber(text: string, accepted: string): number {
  const digits = ungrouped(text);
  if (/^\d{1,15}$/.test(digits)) return Number(digits);
  throw new UsageError(`${quoted(text)} is not a whole number: give ${accepted}.`);
}

/** The target of `set` ends at the first space or = that is outside its brackets and parentheses. */
function endOfTarget(argument: string): number {
  let depth = 0;
  for (const {0: mark, index} of argument.matchAll(/[[\]()\s=]/g)) {
    if ('[('.includes(mark)) depth++;
    else if (')]'.includes(mark)) depth--;
    else if (depth <= 0) return index;
  }
  // A bracket that is never closed may be part of a name.
  return argument.search(/[\s=]|$/);
}

function set(argument: string, session: Session): Outcome {
  const end = endOfTarget(argument);
  const value = argument.slice(end).replace(/^\s*=?\s*/, '');
  if (end === 0 || value === '') throw new UsageError('Give a value and what to set it to: set VALUE NEW');
  session.set(argument.slice(0, end), value);
  return {event: 'edited'};
}

function print(text: string, session: Session): Outcome {
  const expression = session.expression(text);
  const [shown, remark] = [shownValue(expression), expression.remark()];
  if (shown === undefined) return {message: sentences(`${text} has no value at this step.`, remark)};
  const {base} = session.display;
  const isIntegers = /^[-\d[\], ]+$/.test(shown);
  const value = isIntegers ? shown.replace(/-?\d+/g, (digits) => inBase(BigInt(digits), base)) : shown;
  return {message: remark ? `${namedText(text, value)}. ${remark}` : namedText(text, value)};
}

function format(word: string, session: Session): Outcome {
  const base = BASES.find((each) => each.startsWith(word.toLowerCase()));
  if (!base) throw new UsageError(`There is no format ${quoted(word)}: choose ${listed(BASES, 'or')}.`);
  session.show({base});
  return {message: `Integers are shown ${base === 'char' ? 'as characters, where they can be' : `in ${base}`}.`};
}

function simplify(_: string, session: Session): Outcome {
  const {program, machine, settings, loadError} = session;
  const simplifier = program.type.evolution?.simplifier;
  if (!simplifier || !program.source || loadError)
    throw new UsageError('There is no program here that can be simplified.');
  const input = machine.inputs?.text() ?? '';
  const search = simplifier.simplify(program.source, [{settings, input}], []);
  let found: Simplified;

  function* job(): MoveJob {
    try {
      let step = search.next();
      for (; !step.done; step = search.next()) yield;
      found = step.value;
      session.show({unneeded: {offsets: found.unneeded, input}});
      return undefined;
    } catch (error) {
      throw error instanceof ProgramError ? new UsageError(`Cannot simplify it: ${error.message}`) : error;
    }
  }

  function open(): Outcome {
    session.open({type: program.type, source: new Source(found.file, 'simplified'), settings, input});
    return {event: 'opened'};
  }

  const question = (): string =>
    `For this input, ${found.after} of its ${found.before} points give the same ${found.kept}; † marks the rest. Open the result?`;
  return {job: job(), after: () => ({question: question(), ifYes: open})};
}

/** A line that is typed cannot hold a line end, so a program that reads text is given one for each \n. */
function input(text: string, session: Session): Outcome {
  const given = session.program.type.functionStyle ? text : `${text.replaceAll('\\n', '\n')}\n`;
  session.restartWith(given);
  return {message: `Started again, with the input ${clip(text, 60)}`};
}

function trace(argument: string, session: Session, files: Files): Outcome {
  const path = files.expand(argument);
  const job = saveTrace(session, files, path);
  const save = (): Outcome => ({job});
  return files.exists(path) ? {question: `${path} exists. Replace it?`, ifYes: save} : save();
}

function list(_: string, session: Session): Outcome {
  const stops = session.stops.list();
  if (stops.length === 0) return {message: 'No breakpoint or watch is set.'};
  return {
    title: 'Breakpoints and watches',
    page: stops.map(({id, kind, description, disabled}) => [
      `${id}  ${kind}`,
      disabled ? `${description} (disabled)` : description,
    ]),
  };
}

/** A command that acts on breakpoint or watch N, or without a number on all of them. */
function onStops(done: string, act: (stops: Stops, id: number | undefined) => void): Command['run'] {
  return (argument, session) => {
    if (argument === '' && session.stops.list().length === 0) return list(argument, session);
    act(session.stops, argument === '' ? undefined : wholeNumber(argument, 'the number that list shows'));
    return {message: `${done} ${argument === '' ? 'every breakpoint and watch' : argument}.`};
  };
}

export const COMMANDS: readonly Command[] = [
  command(
    'break PLACE [if CONDITION]',
    'Stops at a line, a label or function, an instruction name or @ADDRESS.',
    'points',
    (text, session) => ({
      message: describeStop(session.setBreakpoint(text)),
    }),
  ),
  command(
    'watch VALUE',
    'Stops when a value changes, or when a condition such as "top > 9" turns true.',
    'values',
    (text, {stops}) => ({
      message: describeStop(stops.add('watch', text)),
    }),
  ),
  command('list', 'Lists the breakpoints and watches.', undefined, list),
  command(
    'delete [N]',
    'Deletes breakpoint or watch N, or all of them.',
    undefined,
    onStops('Deleted', (stops, id) => stops.delete(id)),
  ),
  command(
    'disable [N]',
    'Keeps breakpoint or watch N, or all of them, without heeding it.',
    undefined,
    onStops('Disabled', (stops, id) => stops.setEnabled(id, false)),
  ),
  command(
    'enable [N]',
    'Heeds breakpoint or watch N, or all of them, again.',
    undefined,
    onStops('Enabled', (stops, id) => stops.setEnabled(id, true)),
  ),
  command('goto N', 'Goes to any step, forwards or back; "goto end" goes to the last.', 'end', (text, {moves}) => ({
    job: moves.goto(text.toLowerCase() === 'end' ? Infinity : wholeNumber(text, 'a step, or end')),
  })),
  command(
    'print VALUE',
    'Shows an expression, such as a variable, top + 1, mem[N], integer.top or output.',
    'values',
    print,
  ),
  command('set VALUE NEW', 'Changes the machine. NEW is an expression. Going back undoes it.', 'values', set),
  command('format BASE', 'Shows integers in hex, binary or decimal, or as characters (char).', 'bases', format),
  command(
    'simplify',
    'Marks the code that can go for the present input, and offers to open what is left.',
    undefined,
    simplify,
  ),
  command('open FILE', 'Opens another program.', 'files', (text, session, files) => {
    session.open(files.openProgram(files.expand(text)));
    return {event: 'opened'};
  }),
  command('input TEXT', 'Starts the program again on another input. Write a line end as \\n.', undefined, input),
  command('case [N]', 'Opens case N where it goes wrong, or the next case that fails.', undefined, (text) => ({
    caseIndex: text === '' ? undefined : wholeNumber(text, "a case's number") - 1,
  })),
  command('trace FILE', 'Saves the trace so far, as .jsonl, .csv, .md or else text.', 'files', trace),
  command('help [NAME]', 'Explains a command or instruction.', 'topics', (text, session) =>
    text === '' ? {event: 'help'} : {message: helpOn(text, session)},
  ),
  command('quit', 'Leaves the stepper.', undefined, () => ({event: 'quit'})),
];

export function helpTopics({machine}: Session): Reference[] {
  return [...COMMANDS, ...(machine.vocabulary?.references() ?? [])];
}

export function referencesFor(name: string, session: Session): Reference[] {
  const wanted = session.machine.vocabulary?.canonicalName?.(name) ?? name;
  return helpTopics(session).filter((topic) => answersTo(topic, wanted));
}

export function helpOn(name: string, session: Session): string {
  const found = referencesFor(name, session);
  if (found.length > 0) return found.map(({syntax, description}) => `${syntax}: ${description}`).join('\n');
  const hint = didYouMean(
    name,
    helpTopics(session).map((topic) => topic.name),
  );
  throw new UsageError(sentences(`There is no help on ${quoted(name)}.`, hint, 'Give a command or an instruction.'));
}

/** Any beginning of a command's name will do. It means the first that begins so. */
export function findCommand(word: string): Command | undefined {
  return word === '' ? undefined : COMMANDS.find(({name}) => name.startsWith(word.toLowerCase()));
}

/** Throws a `UsageError`, having changed nothing, if the line is wrong. */
export function runCommand(line: string, session: Session, files: Files): Outcome {
  const [, word = '', argument = ''] = /^:?\s*(\S*)\s*(.*)$/s.exec(line.trim())!;
  if (/^\d+$/.test(word) && argument === '') return {line: Number(word)};
  const found = findCommand(word);
  if (!found) {
    const names = COMMANDS.map(({name}) => name);
    throw new UsageError(
      sentences(`No command ${quoted(word)}.`, didYouMean(word, names) ?? `Use ${listed(names, 'or')}.`),
    );
  }
  const wanted = found.syntax.split(' ')[1];
  const isMissing = argument === '' && wanted !== undefined && !wanted.startsWith('[');
  if (isMissing || (argument !== '' && wanted === undefined)) throw new UsageError(`Write it as: ${found.syntax}`);
  return found.run(argument, session, files);
}
