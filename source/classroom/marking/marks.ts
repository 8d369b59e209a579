// From the results of an exercise's cases to a submission's marks.

import {sum} from '../../core/lists.js';
import type {MachineType} from '../../core/machine.js';
import {Source} from '../../core/text/source.js';
import {listed} from '../../core/text/words.js';
import type {Case, CaseSet} from '../cases/case.js';
import type {Exercise} from '../exercises/exercise.js';
import {missingFile, runCase, type CaseResult, type Failure} from './case-runner.js';

export interface Marks {
  readonly passed: number;
  readonly total: number;
  /** Null where no mark can be given without guessing. */
  readonly points: number | null;
  readonly maxPoints: number;
  readonly failures: readonly Failure[];
  /** Remarks for the teacher. */
  readonly notes: readonly string[];
  /** Remarks for the student. */
  readonly warnings: readonly string[];
  /** How long each case took, of those that were run. */
  readonly seconds?: readonly number[];
}

export const LATE_NOTE = 'Handed in late.';

/** The most warnings shown beside one failure. Later warnings mostly follow from the first. */
const MOST_WARNINGS = 3;

/** Rounded, so that 0.1 and 0.2 make 0.3. */
export const sumOf = (numbers: readonly number[]): number => Number(sum(numbers).toFixed(6));

export function noMarks({cases}: CaseSet, reason: string, hint?: string): Marks {
  const maxPoints = sumOf(cases.map(({points}) => points));
  return {passed: 0, total: cases.length, points: 0, maxPoints, failures: [{reason, hint}], notes: [], warnings: []};
}

export function withoutMark(marks: Marks, doubt: string): Marks {
  return {...marks, points: null, notes: [`Not marked: ${doubt}.`, ...marks.notes]};
}

/** For work that was not run. Unlike `noMarks`, this is not a zero. */
export const unmarked = (set: CaseSet, doubt: string): Marks => withoutMark(noMarks(set, doubt), doubt);

/** With the run's warnings, for a report that has one text for each failure. */
export function fullReason({reason, warnings = []}: Failure): string {
  return [reason, ...warnings.map((warning) => `(warning: ${warning})`)].join(' ');
}

export function failureText(failure: Failure): string {
  const {case: number, name, hidden} = failure;
  const title = number === undefined ? '' : `${name ?? `case ${number}`}${hidden ? ' (hidden)' : ''}: `;
  return title + fullReason(failure);
}

export function withFeedback(reason: string, feedback: string | undefined): string {
  if (feedback === undefined) return reason;
  return `${reason}${/[.?!]$/.test(reason) ? '' : '.'} ${feedback}`;
}

/** With `reveals`, a hidden case's values are given like any other's. */
export function totalUp(exercise: CaseSet, results: readonly CaseResult[], reveals = false): Marks {
  const {cases, require} = exercise;
  const distinct = (key: 'notes' | 'warnings'): string[] => [...new Set(results.flatMap((each) => each[key] ?? []))];
  const said = {
    notes: distinct('notes'),
    warnings: distinct('warnings'),
    seconds: results.map(({seconds = 0}) => seconds),
  };
  const fatalAt = results.findIndex(({isFatal}) => isFatal);
  if (fatalAt >= 0) {
    const [{reason, hint}, {file}] = [results[fatalAt]!.failure!, cases[fatalAt]!];
    const failure = file === undefined ? {reason, hint} : {reason: `${file}: ${reason}`, hint, file};
    return {...noMarks(exercise, reason), ...said, failures: [failure]};
  }

  const failures = results.flatMap(({failure, warnings = []}, index): Failure[] => {
    if (!failure) return [];
    const {name, isHidden, feedback} = cases[index]!;
    const {withoutValues, ...whole} = failure;
    const untold = warnings.filter((warning) => !whole.reason.includes(warning)).slice(0, MOST_WARNINGS);
    const shown =
      isHidden && !reveals ? {reason: withoutValues} : {...whole, ...(untold.length > 0 && {warnings: untold})};
    return [
      {
        case: index + 1,
        ...(name !== undefined && {name}),
        ...(isHidden && {hidden: true}),
        ...shown,
        ...(feedback !== undefined && {reason: withFeedback(shown.reason, feedback), feedback}),
      },
    ];
  });
  const unused = require.filter((name) => !results.some(({used}) => used?.includes(name)));
  if (unused.length > 0) {
    const marks = noMarks(exercise, `never runs ${listed(unused, 'or')}, which this exercise requires`);
    return {...marks, ...said, failures: [...marks.failures, ...failures]};
  }
  const passed = cases.filter((_, index) => !results[index]!.failure);
  return {
    ...noMarks(exercise, ''),
    ...said,
    passed: passed.length,
    points: sumOf(passed.map(({points}) => points)),
    failures,
  };
}

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** A submission's one program. Or its programs, each with the `file` that cases name it by: '' if they name none. */
export type Texts = string | readonly (readonly [file: string, text: string])[];

/** Undefined for a case whose file is missing. */
type SourceOf = (each: Case) => Source | undefined;

export function sourcesOf(texts: Texts): SourceOf {
  if (typeof texts === 'string') {
    const source = new Source(texts);
    return () => source;
  }
  const sources = new Map(texts.map(([file, text]) => [file, new Source(text)]));
  return ({file = ''}) => sources.get(file);
}

/** Runs the cases in this process. It stops at a failure that fails every case, such as a syntax error. */
export function runCases(
  sourceOf: SourceOf,
  type: MachineType,
  exercise: Exercise,
  cases = exercise.cases,
  onTick?: () => void,
): CaseResult[] {
  const results: CaseResult[] = [];
  for (const each of cases) {
    if (results.at(-1)?.isFatal) break;
    const start = performance.now();
    const source = sourceOf(each);
    const name = each.file ?? exercise.id + type.extensions[0];
    const result = source ? runCase(source, type, exercise, each, onTick) : missingFile(name);
    results.push({...result, seconds: secondsSince(start)});
  }
  return results;
}

export function mark(source: Source, type: MachineType, exercise: Exercise): Marks {
  return totalUp(
    exercise,
    runCases(() => source, type, exercise),
  );
}
