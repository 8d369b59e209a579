// Marks one submission against an exercise, in this process.
import {Input} from '../core/io/input.js';
import {CappedOutput} from '../core/io/output.js';
import type {Machine, MachineType} from '../core/machine.js';
import type {Use} from '../core/parts.js';
import {makeReport, type Report} from '../core/report.js';
import {runToEnd} from '../core/run.js';
import type {ProgramError} from '../core/text/errors.js';
import {lineOf, type Source} from '../core/text/source.js';
import {clip, plural} from '../core/text/words.js';
import type {Case, Exercise} from './exercise.js';
import {differences, type Difference} from './expectation.js';

export interface Failure {
  /** Counted from 1. Absent if the whole submission is at fault. */
  readonly case?: number;
  readonly hidden?: true;
  readonly reason: string;
  /** Never for a hidden case. */
  readonly differences?: readonly Difference[];
  readonly hint?: string;
}

export interface Marks {
  readonly passed: number;
  readonly total: number;
  readonly failures: readonly Failure[];
}

export function noMarks({cases}: Exercise, reason: string, hint?: string): Marks {
  return {passed: 0, total: cases.length, failures: [{reason, hint}]};
}

/** A few steps on huge values can take as long as millions on small ones, so a case has a time limit too. */
export function secondsAllowed({settings: {maxSteps = 0}}: Case): number {
  return 5 + Math.ceil(maxSteps / 2_000_000);
}

/** Ends the marking of a submission at once. */
class Disqualified extends Error {}

function checkUse(use: Use | undefined, {forbid, allow}: Exercise): void {
  if (!use || !(forbid?.includes(use.name) || allow?.includes(use.name) === false)) return;
  throw new Disqualified(
    `uses ${use.name}${use.span ? ` on line ${lineOf(use.span)}` : ''}, which this exercise does not allow`,
  );
}

function runCase(
  source: Source,
  type: MachineType,
  exercise: Exercise,
  each: Case,
): {report: Report; error?: ProgramError} {
  const isRestricted = Boolean(exercise.forbid ?? exercise.allow);
  const deadline = performance.now() + 1000 * secondsAllowed(each);
  function beforeBurst(machine: Machine): void {
    if (isRestricted && machine.steps === 0) for (const use of machine.vocabulary!.uses()) checkUse(use, exercise);
    if (isRestricted) checkUse(machine.vocabulary!.hiddenUse?.(), exercise);
    const isClockDue = !isRestricted || machine.steps % 16 === 0;
    if (isClockDue && performance.now() > deadline)
      throw new Disqualified(`ran out of time: over ${secondsAllowed(each)} s for one case`);
  }
  const output = new CappedOutput();
  const streams = {input: Input.of(each.input), output};
  const ending = runToEnd({
    type,
    source,
    settings: each.settings,
    streams,
    beforeBurst,
    burst: isRestricted ? 1 : undefined,
  });
  return {report: makeReport(type.name, ending, output.text), error: ending.error};
}

const located = ({line, message}: ProgramError): string => `${line ? `line ${line}: ` : ''}${message}`;

function failureOf(number: number, each: Case, report: Report, error: ProgramError | undefined): Failure | undefined {
  const found = differences(each.checks, report);
  const [first] = found;
  if (!first) return undefined;
  const hasEndedWrongly = first.what === 'status' && report.status !== 'halted';
  const overrun = `did not finish within the step limit (${plural(report.steps, 'step')})`;
  if (each.isHidden) {
    return {
      case: number,
      hidden: true,
      reason: !hasEndedWrongly ? 'wrong result' : error ? `${error.kind} error` : overrun,
    };
  }
  const brief = (text: string): string => (first.what === 'output' ? JSON.stringify(clip(text, 60)) : clip(text, 60));
  const mismatch = `${first.what}: expected ${brief(first.expected)}, got ${brief(first.actual)}`;
  const reason = !hasEndedWrongly ? mismatch : error ? `${error.kind} error: ${located(error)}` : overrun;
  return {case: number, reason, differences: hasEndedWrongly ? found.slice(1) : found, hint: error?.hint};
}

export function mark(source: Source, type: MachineType, exercise: Exercise): Marks {
  const failures: Failure[] = [];
  try {
    for (const [index, each] of exercise.cases.entries()) {
      const {report, error} = runCase(source, type, exercise, each);
      const failure = failureOf(index + 1, each, report, error);
      const doesNotLoad = error?.kind === 'syntax' && error.span?.source === source;
      if (failure && doesNotLoad) return noMarks(exercise, `syntax error: ${located(error)}`, error.hint);
      if (failure) failures.push(failure);
    }
  } catch (error) {
    if (error instanceof Disqualified) return noMarks(exercise, error.message);
    throw error;
  }
  return {passed: exercise.cases.length - failures.length, total: exercise.cases.length, failures};
}
