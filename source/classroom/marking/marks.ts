// From the results of an exercise's cases to a submission's marks.

import type {MachineType} from '../../core/machine.js';
import {sum} from '../../core/sum.js';
import type {Source} from '../../core/text/source.js';
import {listed} from '../../core/text/words.js';
import type {CaseSet} from '../cases/case.js';
import type {Exercise} from '../exercises/exercise.js';
import {runCase, type CaseResult, type Failure} from './case-runner.js';

export interface Marks {
  readonly passed: number;
  readonly total: number;
  /** Null where no mark can be given without guessing. */
  readonly points: number | null;
  readonly maxPoints: number;
  readonly failures: readonly Failure[];
  /** For whoever marks. */
  readonly notes: readonly string[];
  /** For whoever wrote it. */
  readonly warnings: readonly string[];
  /** How long each case took, of those that were run. */
  readonly seconds?: readonly number[];
}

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

export function failureText({case: number, name, hidden, reason}: Failure): string {
  return number === undefined ? reason : `${name ?? `case ${number}`}${hidden ? ' (hidden)' : ''}: ${reason}`;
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
  const fatal = results.find(({isFatal}) => isFatal)?.failure;
  if (fatal) return {...noMarks(exercise, fatal.reason, fatal.hint), ...said};

  const failures = results.flatMap(({failure}, index): Failure[] => {
    if (!failure) return [];
    const {name, isHidden} = cases[index]!;
    const {withoutValues, ...whole} = failure;
    return [
      {
        case: index + 1,
        ...(name !== undefined && {name}),
        ...(isHidden && {hidden: true}),
        ...(isHidden && !reveals ? {reason: withoutValues} : whole),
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

/** Runs the cases in this process, as far as one that costs them all. */
export function runCases(
  source: Source,
  type: MachineType,
  exercise: Exercise,
  cases = exercise.cases,
  onTick?: () => void,
): CaseResult[] {
  const results: CaseResult[] = [];
  for (const each of cases) {
    if (results.at(-1)?.isFatal) break;
    const start = performance.now();
    results.push({...runCase(source, type, exercise, each, onTick), seconds: secondsSince(start)});
  }
  return results;
}

export function mark(source: Source, type: MachineType, exercise: Exercise): Marks {
  return totalUp(exercise, runCases(source, type, exercise));
}
