// Runs one program on each of its cases, and lists those that fail.
import {readCaseFile} from '../classroom/case-file.js';
import {caseTitle, partsGiven, type CaseSet} from '../classroom/cases/case.js';
import {expectedText} from '../classroom/cases/comparison.js';
import {runCase, type CaseResult} from '../classroom/marking/case-runner.js';
import {totalUp, type Marks} from '../classroom/marking/marks.js';
import type {Catalog} from '../core/catalog.js';
import type {Program} from '../core/program.js';
import {printable, printableJson} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {grouped, listed, plural} from '../core/text/words.js';
import {shellWord} from '../host/shell-word.js';
import type {Arguments} from './arguments.js';
import {EXIT} from './ending.js';
import {COMMAND_NAMES} from './flags.js';
import {standardOutput, tell, withProgress} from './streams.js';

/** The flags that say only how to report, and so are left out of the command that opens a case. */
const REPORTING_FLAGS = ['json'];
/** A warning may name a value, and so differ in every case. */
const MOST_WARNINGS = 10;

/** The stepper's command line for the same program, cases and flags. */
function stepperCommand(args: Arguments, {source}: Program, file = args.operands[0]): string {
  const flags = args.given
    .filter((name) => !REPORTING_FLAGS.includes(name))
    .flatMap((name) => {
      const values = args.all(name);
      return values.length > 0 ? values.flatMap((value) => [`--${name}`, value]) : [`--${name}`];
    });
  // Standard input has been used up, so a program that came from there is written out.
  if (file === '-') return ['stackstep', '--eval', source!.text, ...flags].map(shellWord).join(' ');
  const looksLikeMore = file !== undefined && (file.startsWith('-') || COMMAND_NAMES.some((name) => name === file));
  return ['stackstep', ...(file === undefined ? [] : [looksLikeMore ? `./${file}` : file]), ...flags]
    .map(shellWord)
    .join(' ');
}

function runAll({type, source}: Program, set: CaseSet): CaseResult[] {
  const results: CaseResult[] = [];
  withProgress((report) => {
    const tick = (): void => report(`Testing case ${grouped(results.length + 1)} of ${grouped(set.cases.length)}`);
    for (const each of set.cases) {
      if (results.at(-1)?.isFatal) return;
      results.push(runCase(source!, type, set, each, tick));
      tick();
    }
  });
  return results;
}

/** A hidden case has null for its values. */
interface JsonFailure {
  readonly case: number;
  readonly input: string | null;
  readonly expected: string | null;
  readonly got: string | null;
}

function jsonOf({cases}: CaseSet, {passed, total, failures}: Marks, results: readonly CaseResult[]): string {
  // What is wrong with the whole program fails every case.
  const whole = failures.find((failure) => failure.case === undefined);
  const rows = cases.flatMap((each, index): JsonFailure[] | JsonFailure => {
    const failure = results[index]?.failure ?? whole;
    if (!failure) return [];
    if (each.isHidden) return [{case: index + 1, input: null, expected: null, got: null}];
    const [first] = failure.differences ?? [];
    const isMismatch = first !== undefined && failure.reason.startsWith(`${first.what}:`);
    return {
      case: index + 1,
      input: partsGiven(each)
        .map(([, text]) => text)
        .join('\n'),
      expected: isMismatch ? first.expected : expectedText(each),
      got: isMismatch ? first.actual : failure.reason,
    };
  });
  return printableJson({passed, total, failures: rows});
}

function printFailures(
  {cases}: CaseSet,
  {passed, total, failures}: Marks,
  {type, source}: Program,
  commandFor: (file?: string) => string,
): void {
  const print = (line: string): void => standardOutput.write(`${printable(line)}\n`);
  for (const {case: number, reason, hint, hidden, isMissing, file} of failures) {
    const each = number === undefined ? cases.find((other) => other.file === file) : cases[number - 1];
    const command = commandFor(each?.otherFile?.path);
    print(`✗ ${number === undefined ? source!.name : caseTitle(cases[number - 1]!, number, type)}: ${reason}`);
    if (hint) print(`  ${hint}`);
    if (!hidden && !isMissing) print(`  ${command}${number === undefined ? '' : ` --case ${number}`}`);
  }
  print(`${grouped(passed)} of ${plural(total, 'case')} passed.`);
}

export function testCommand(program: Program, args: Arguments, catalog: Catalog): number {
  const path = args.text('cases');
  if (path === undefined) throw new UsageError('Give the cases: stackstep test FILE --cases CASES');
  const file = readCaseFile(path, catalog);
  const set = file.casesFor(program, args.all('result'));
  const results = runAll(program, set);
  const marks = totalUp(set, results);
  for (const note of file.notes) tell(`${path}: note: ${note}`);
  const unchecked = args.has('result') ? file.outputs!.slice(args.all('result').length) : [];
  if (unchecked.length > 0)
    tell(`${path}: note: no --result is given for ${listed(unchecked)}, so that is not checked.`);
  for (const note of marks.notes) tell(`${program.source!.name}: note: ${note}`);
  for (const warning of marks.warnings.slice(0, MOST_WARNINGS)) tell(`${program.source!.name}: warning: ${warning}`);
  if (args.has('json')) standardOutput.write(`${jsonOf(set, marks, results)}\n`);
  else printFailures(set, marks, program, (other) => stepperCommand(args, program, other));
  return marks.passed === marks.total ? 0 : EXIT.error;
}
