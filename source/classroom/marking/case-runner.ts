// Runs one case of an exercise on one submission, in this process.

import {Input} from '../../core/io/input.js';
import {CappedOutput} from '../../core/io/output.js';
import type {Machine, MachineType} from '../../core/machine.js';
import type {CallLog, Calls, Use} from '../../core/parts.js';
import {makeReport, REPORT_LIMIT, type Report} from '../../core/report.js';
import {runToEnd} from '../../core/run.js';
import {usageProblem, type ProgramError} from '../../core/text/errors.js';
import {lineOf, type Source} from '../../core/text/source.js';
import {clip, plural} from '../../core/text/words.js';
import type {Case, Exercise} from '../exercises/exercise.js';
import {differences, type Difference, type Findings} from '../exercises/expectation.js';

export interface Failure {
  /** Counted from 1. Absent if the whole submission is at fault. */
  readonly case?: number;
  readonly name?: string;
  readonly hidden?: true;
  readonly reason: string;
  /** Never for a hidden case, unless it is revealed. */
  readonly differences?: readonly Difference[];
  readonly hint?: string;
}

/** What one case showed. Plain data, so that it can be sent from the process that does the marking. */
export interface CaseResult {
  readonly failure?: Pick<Failure, 'reason' | 'differences' | 'hint'> & {readonly withoutValues: string};
  /** The failure costs every case: the program does not load, or uses what it may not. */
  readonly isFatal?: boolean;
  /** The required names that were run. */
  readonly used?: readonly string[];
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

export function failedWith(reason: string, isFatal = false, hint?: string): CaseResult {
  return {failure: {reason, withoutValues: reason, hint}, isFatal};
}

/** A few steps on huge values can take as long as millions on small ones, so a case has a time limit too. */
export function secondsAllowed({settings: {maxSteps = 0}}: Case): number {
  return 5 + Math.ceil(maxSteps / 2_000_000);
}

/** Ends a case at once. */
class Stopped extends Error {
  readonly result: CaseResult;

  constructor(result: CaseResult) {
    super();
    this.result = result;
  }
}

function checkUse(use: Use | undefined, {forbid, allow}: Exercise): void {
  if (!use || !(forbid?.includes(use.name) || (!use.isOperator && allow?.includes(use.name) === false))) return;
  throw new Stopped(
    failedWith(
      `uses ${use.name}${use.span ? ` on line ${lineOf(use.span)}` : ''}, which this exercise does not allow`,
      true,
    ),
  );
}

/** The most calls that were in progress at once. */
class DepthLog implements CallLog {
  most = 0;
  #now = 0;
  readonly #byThread = new Map<number, number>();

  #change(by: number, thread: number): void {
    this.#byThread.set(thread, (this.#byThread.get(thread) ?? 0) + by);
    this.most = Math.max(this.most, (this.#now += by));
  }

  enter(_: string, thread = 0): void {
    this.#change(1, thread);
  }

  leave(_: string | undefined, thread = 0): void {
    this.#change(-1, thread);
  }

  startThread(): void {}

  dropThread(thread: number): void {
    this.#now -= this.#byThread.get(thread) ?? 0;
    this.#byThread.delete(thread);
  }
}

const located = ({line, message, span}: ProgramError, source: Source): string =>
  `${line && span!.source.name === source.name ? `line ${line}: ` : ''}${message}`;

function failureOf(
  each: Case,
  findings: Findings,
  error: ProgramError | undefined,
  source: Source,
): CaseResult['failure'] {
  const found = differences(each.checks, findings, each.tolerance);
  const [first] = found;
  if (first?.what === 'status' && findings.status !== 'halted') {
    const overrun = `did not finish within the step limit (${plural(findings.steps, 'step')})`;
    const reason = error ? `${error.kind} error: ${located(error, source)}` : overrun;
    return {
      reason,
      withoutValues: error ? `${error.kind} error` : overrun,
      differences: found.slice(1),
      hint: error?.hint,
    };
  }
  const hasNotReturned =
    each.settings.call !== undefined && findings.status === 'halted' && findings.result === undefined;
  if (hasNotReturned) return failedWith('the program ended before the call returned').failure;
  if (!first) return undefined;
  const brief = (text: string): string => (first.what === 'output' ? JSON.stringify(clip(text, 60)) : clip(text, 60));
  const reason = `${first.what}: expected ${brief(first.expected)}, got ${brief(first.actual)}`;
  return {
    reason,
    withoutValues: first.what === 'depth' || first.what === 'exit status' ? `wrong ${first.what}` : 'wrong result',
    differences: found,
  };
}

function findingsOf({checks}: Case, report: Report, machine: Machine, depth: number): Findings {
  const addresses = checks.flatMap(({path: [part, address]}) => (part === 'memory' ? [address!] : []));
  function word(address: string): string | undefined {
    let shown: string | undefined;
    usageProblem(() => (shown = machine.values!.find(`mem[${address}]`).show()));
    return shown;
  }
  const {result} = machine.summarise(REPORT_LIMIT, REPORT_LIMIT);
  const memory = Object.fromEntries(addresses.map((address) => [address, word(address)]));
  return {result, depth, memory, ...report};
}

/** `onTick` is called every so often while the program runs. */
export function runCase(
  source: Source,
  type: MachineType,
  exercise: Exercise,
  each: Case,
  onTick?: () => void,
): CaseResult {
  const isRestricted = Boolean(exercise.forbid ?? exercise.allow);
  const wantsDepth = each.checks.some(({path}) => path[0] === 'depth');
  const isWatched = isRestricted || wantsDepth || exercise.require.length > 0;
  const deadline = performance.now() + 1000 * secondsAllowed(each);
  const [used, depths] = [new Set<string>(), new DepthLog()];
  let followCalls: ReturnType<Calls['follow']> | undefined;
  let afterStep: (() => void) | undefined;

  function beforeBurst(machine: Machine): void {
    const {vocabulary, steps} = machine;
    if (isRestricted && steps === 0) for (const use of vocabulary!.uses()) checkUse(use, exercise);
    if (isRestricted) checkUse(vocabulary!.hiddenUse?.(), exercise);
    if (used.size < exercise.require.length)
      for (const name of vocabulary!.namesInNextStep()) if (exercise.require.includes(name)) used.add(name);
    afterStep?.();
    afterStep = wantsDepth ? (followCalls ??= machine.calls!.follow(depths))() : undefined;
    if (isWatched && steps % 16 !== 0) return;
    if (steps > 0) onTick?.();
    if (performance.now() > deadline) throw new Stopped(failedWith(`ran out of time: over ${secondsAllowed(each)} s`));
  }

  try {
    const output = new CappedOutput();
    const streams = {input: Input.of(each.input), output};
    const ending = runToEnd({
      type,
      source,
      settings: each.settings,
      streams,
      beforeBurst,
      burst: isWatched ? 1 : undefined,
    });
    const {machine, error} = ending;
    const failure = failureOf(
      each,
      findingsOf(each, makeReport(type.name, ending, output.text), machine, depths.most),
      error,
      source,
    );
    const doesNotLoad =
      error?.kind === 'syntax' && error.span?.source.name === source.name && error.line! <= source.lineCount;
    if (failure && doesNotLoad) return failedWith(`syntax error: ${located(error, source)}`, true, error.hint);
    const warnings = machine.warnings?.map(({span, message}) => `${span ? `line ${lineOf(span)}: ` : ''}${message}`);
    return {failure, used: [...used], notes: machine.notices, warnings};
  } catch (error) {
    if (error instanceof Stopped) return {...error.result, used: [...used]};
    throw error;
  }
}
