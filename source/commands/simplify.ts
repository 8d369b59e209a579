import type {Program} from '../core/program.js';
import type {Simplifier, Trial} from '../core/simplifier.js';
import {printable, printableJson} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {clip, listed, plural} from '../core/text/words.js';
import {readTextFile} from '../host/read-text.js';
import {Sheet} from '../host/sheet.js';
import type {Arguments} from './arguments.js';
import {showProgress, standardOutput, tell} from './streams.js';

const MAX_CASES_BYTES = 64 * 2 ** 20;
const PROGRESS_MS = 100;

/** A table with columns input1, input2 and so on, or else one input on each line. */
function readCases(path: string, simplifier: Simplifier): string[] {
  const text = readTextFile(path, MAX_CASES_BYTES);
  if (!/^.*\binput1\b/im.test(text.slice(0, 2000))) return text.split('\n').filter((line) => line.trim() !== '');
  const table = new Sheet(path).rows.map((row) => row.map((cell) => cell.text));
  const isTitled = (number: number) => (title: string) => title.trim().toLowerCase() === `input${number}`;
  const first = table.findIndex((row) => row.some(isTitled(1)));
  if (first < 0) throw new UsageError(`${path} has no column called input1.`);
  const header = table[first]!;
  const columns: number[] = [];
  for (let at; (at = header.findIndex(isTitled(columns.length + 1))) >= 0;) columns.push(at);
  // An empty string is an input like any other, so a row is blank only if its outputs are too.
  const rows = table.slice(first + 1).filter((row) => row.some((cell) => cell.trim() !== ''));
  const short = rows.find((row) => columns.some((at) => at >= row.length));
  if (short) throw new UsageError(`Row ${table.indexOf(short) + 1} of ${path} has too few cells.`);
  const inputs = simplifier.inputsOf(rows.map((row) => columns.map((at) => row[at]!)));
  if (inputs[0]) tell(`${path}: note: the first case is read as the input ${clip(inputs[0], 200)}`);
  return inputs;
}

/** One for each input, and for each value of an option that is given more than once. */
function trialsOf({type, settings}: Program, args: Arguments, simplifier: Simplifier): Trial[] {
  const cases = args.has('cases') ? readCases(args.text('cases')!, simplifier) : [];
  if (args.has('cases') && cases.length === 0) throw new UsageError(`${args.text('cases')} holds no cases.`);
  const inputs = [...args.all('input'), ...cases];
  const repeated = Object.keys(type.options ?? {}).filter((name) => args.all(name).length > 1);
  const counts = new Set(
    [inputs.length, ...repeated.map((name) => args.all(name).length)].filter((count) => count > 1),
  );
  if (counts.size > 1) throw new UsageError(`Give --${listed(repeated, 'and --')} once, or once for each input.`);
  return Array.from({length: Math.max(1, ...counts)}, (_, index) => ({
    input: inputs[index] ?? inputs[0] ?? '',
    settings: {
      ...settings,
      pickedSeed: 1,
      ...Object.fromEntries(repeated.map((name) => [name, args.all(name)[index]])),
    },
  }));
}

export function simplifyCommand(program: Program, args: Arguments): number {
  const {simplifier, name} = program.type;
  if (!simplifier) throw new UsageError(`The ${name} machine cannot simplify its programs.`);
  const trials = trialsOf(program, args, simplifier);
  const search = simplifier.simplify(program.source!, trials, args.all('result'));
  let step = search.next();
  for (let shownAt = 0; !step.done; step = search.next()) {
    if (performance.now() - shownAt < PROGRESS_MS) continue;
    shownAt = performance.now();
    showProgress(`Simplifying: ${plural(step.value, 'point')}`);
  }
  showProgress('');
  const {program: text, before, after, kept, notices} = step.value;
  standardOutput.write(`${args.has('json') ? printableJson({program: text, before, after}) : printable(text)}\n`);
  for (const notice of notices) tell(`${program.source!.name}: note: ${notice}`);
  tell(
    `From ${plural(before, 'point')} to ${after}, with the same ${kept} on ${plural(trials.length, 'input')}. Other inputs were not checked.`,
  );
  return 0;
}
