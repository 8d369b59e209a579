import {readCaseFile} from '../classroom/case-file.js';
import {partsGiven} from '../classroom/cases/case.js';
import type {Catalog} from '../core/catalog.js';
import type {Trial} from '../core/evolution.js';
import type {Program} from '../core/program.js';
import {printable, printableJson} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {clip, listed, plural} from '../core/text/words.js';
import type {Arguments} from './arguments.js';
import {showProgress, standardOutput, tell} from './streams.js';

const PROGRESS_MS = 100;

function casesIn(path: string, program: Program, catalog: Catalog): readonly Trial[] {
  const file = readCaseFile(path, catalog);
  const cases = file.givensFor(program);
  if (cases.some(({settings}) => settings.call !== undefined))
    throw new UsageError(`The cases of ${path} make calls, and simplify keeps only what a whole run gives.`);
  for (const note of file.notes) tell(`${path}: note: ${note}`);
  const first = partsGiven(cases[0]!).map(([label, text]) => `the ${label} ${clip(text, 200)}`);
  if (first.length > 0) tell(`${path}: note: the first case is read as ${listed(first)}`);
  return cases;
}

/** One for each input, and for each value of an option that is given more than once. */
function trialsOf(program: Program, args: Arguments, catalog: Catalog): Trial[] {
  const {type, settings} = program;
  const cases = args.has('cases') ? casesIn(args.text('cases')!, program, catalog) : [];
  const inputs = [...args.all('input').map((input) => ({input, settings})), ...cases];
  const repeated = Object.keys(type.options ?? {}).filter((name) => args.all(name).length > 1);
  const counts = new Set(
    [inputs.length, ...repeated.map((name) => args.all(name).length)].filter((count) => count > 1),
  );
  if (counts.size > 1) throw new UsageError(`Give --${listed(repeated, 'and --')} once, or once for each input.`);
  return Array.from({length: Math.max(1, ...counts)}, (_, index) => {
    const given = inputs[index] ?? inputs[0] ?? {input: '', settings};
    const own = Object.fromEntries(repeated.map((name) => [name, args.all(name)[index]]));
    return {input: given.input, settings: {...given.settings, pickedSeed: 1, ...own}};
  });
}

export function simplifyCommand(program: Program, args: Arguments, catalog: Catalog): number {
  const {evolution, name} = program.type;
  if (!evolution) throw new UsageError(`The ${name} machine cannot simplify its programs.`);
  const trials = trialsOf(program, args, catalog);
  const search = evolution.simplifier.simplify(program.source!, trials, args.all('result'));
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
