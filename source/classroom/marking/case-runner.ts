// Runs one program on one case, in this process.

import {Input} from '../../core/io/input.js';
import {CappedOutput} from '../../core/io/output.js';
import type {Machine, MachineType} from '../../core/machine.js';
import {areCounterparts, shownValue, type Calls, type Use, type Vocabulary} from '../../core/parts.js';
import {makeReport, REPORT_LIMIT, type Ending, type Report} from '../../core/report.js';
import {runInBursts} from '../../core/run.js';
import type {Observation} from '../../core/step.js';
import {usageProblem, type ProgramError} from '../../core/text/errors.js';
import {lineOf, type Source} from '../../core/text/source.js';
import {plural} from '../../core/text/words.js';
import type {Location} from '../../core/view.js';
import type {Culprit} from '../../debugger/cases/suite.js';
import type {Job} from '../../debugger/history/job.js';
import type {Case, CaseSet} from '../cases/case.js';
import {mismatches, type Difference, type Findings, type Mismatch} from '../cases/comparison.js';
import {CallCounter} from './call-counter.js';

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
  /** Where to look for the cause of the failure. Undefined if running the case again would show nothing. */
  readonly culprit?: Culprit;
  /** What to say at the culprit's step, if that is not the failure's reason. */
  readonly atCulprit?: string;
  /** The failure costs every case: the program does not load, or uses what it may not. */
  readonly isFatal?: boolean;
  readonly seconds?: number;
  /** The required names that were run, other than as no-ops. */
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

function checkUse(use: Use | undefined, {forbid, allow}: CaseSet, vocabulary: Vocabulary): void {
  if (!use) return;
  const isIn = (names: readonly string[]): boolean => names.some((name) => areCounterparts(vocabulary, name, use.name));
  const isAllowed = allow ? use.isOperator || isIn(allow) : !isIn(forbid ?? []);
  if (isAllowed) return;
  throw new Stopped(
    failedWith(
      `uses ${use.name}${use.span ? ` on line ${lineOf(use.span)}` : ''}, which this exercise does not allow`,
      true,
    ),
  );
}

/** Watches a run, a step at a time, for the names that an exercise requires. */
class RequiredNames {
  readonly #names: readonly string[];
  readonly #used = new Set<string>();
  /** The step under way, if it runs some of the names for the first time. */
  #step: {readonly names: readonly string[]; readonly observation: Observation} | undefined;

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  /** A step that ends in an error still counts. Only one that is seen to do nothing does not. */
  get used(): string[] {
    return [...this.#used, ...(this.#step?.names ?? [])];
  }

  beforeStep(machine: Machine): void {
    this.afterStep();
    const unused = this.#names.filter((name) => !this.#used.has(name));
    if (unused.length === 0) return;
    const vocabulary = machine.vocabulary!;
    const next = vocabulary.namesInNextStep();
    const names = unused.filter((name) => next.some((each) => areCounterparts(vocabulary, name, each)));
    if (names.length > 0) this.#step = {names, observation: machine.observe()};
  }

  afterStep(): void {
    if (this.#step && !this.#step.observation.finish().noOp) for (const name of this.#step.names) this.#used.add(name);
    this.#step = undefined;
  }
}

const located = ({line, message, span}: ProgramError, source: Source): string =>
  `${line && span!.source.name === source.name ? `line ${line}: ` : ''}${message}`;

function failureOf(
  each: Case,
  findings: Findings,
  found: readonly Mismatch[],
  error: ProgramError | undefined,
  source: Source,
): CaseResult['failure'] {
  // Copied, because a slice of a long output keeps the whole of it in memory.
  const [first, ...others] = found.map(({difference, brief}) => structuredClone({difference, brief}));
  const differences = others.map(({difference}) => difference);
  if (first?.difference.what === 'status' && findings.status !== 'halted') {
    const overrun = `did not finish within the step limit (${plural(findings.steps, 'step')})`;
    const reason = error ? `${error.kind} error: ${located(error, source)}` : overrun;
    return {reason, withoutValues: error ? `${error.kind} error` : overrun, differences, hint: error?.hint};
  }
  const hasNotReturned =
    each.settings.call !== undefined && findings.status === 'halted' && findings.result === undefined;
  if (hasNotReturned) return failedWith('the program ended before the call returned').failure;
  if (!first) return undefined;
  const {what} = first.difference;
  return {
    reason: `${what}: ${first.brief}`,
    withoutValues: ['depth', 'recursion', 'exit status'].includes(what) ? `wrong ${what}` : 'wrong result',
    differences: [first.difference, ...differences],
  };
}

/** Wrong output comes first, as it was wrong already when it was printed. A value is wrong only if the run ended well. */
function blame(found: readonly Mismatch[], {machine, error}: Ending): Pick<CaseResult, 'culprit' | 'atCulprit'> {
  for (const {part, brief} of found)
    if (part && 'offset' in part) return {culprit: part, atCulprit: `output: ${brief}`};
  // The stepper spells out the error itself.
  if (error && found[0]?.difference.what === 'status') return {culprit: 'end', atCulprit: 'it ends in an error'};
  const part = found[0]?.part;
  let location: Location | undefined;
  if (part && 'value' in part) location = machine.locate?.(part.value);
  if (part && 'expression' in part) location = machine.values!.parse(part.expression).location();
  return {culprit: location ? {location} : 'end'};
}

function findingsOf(
  {checks, settings, endsAtLimit}: Case,
  report: Report,
  machine: Machine,
  {depth, recursion}: CallCounter,
): Findings {
  function read(expression: string): string | undefined {
    let shown: string | undefined;
    usageProblem(() => (shown = shownValue(machine.values!.parse(expression))));
    return shown;
  }
  const {result, quotedResult} = settings.call === undefined ? {} : machine.summarise(REPORT_LIMIT, REPORT_LIMIT);
  const memory = Object.fromEntries(
    checks.flatMap(({path, words}) => (words ? [[path[1]!, read(words.expression)]] : [])),
  );
  const labels = checks.flatMap(({words}) => words?.label ?? []);
  const missingLabels = labels.filter((label) => read(`${label}[0]`) === undefined);
  const status = endsAtLimit && report.status === 'limit' ? 'halted' : report.status;
  return {result, quotedResult, depth, recursion, memory, missingLabels, ...report, status};
}

/** Passes on one yield in `stride`, and stops a run that has used up its time. Time spent paused is not counted. */
function* withinTime(run: Job<Ending>, seconds: number, stride: number): Job<Ending> {
  let deadline = performance.now() + 1000 * seconds;
  for (let count = 1; ; count++) {
    const {done, value} = run.next();
    if (done) return value;
    if (count % stride !== 0) continue;
    const pausedAt = performance.now();
    if (pausedAt > deadline) throw new Stopped(failedWith(`ran out of time: over ${seconds} s`));
    yield;
    deadline += performance.now() - pausedAt;
  }
}

/** Runs a case and judges it, yielding every so often. */
export function* caseJob(source: Source, type: MachineType, set: CaseSet, each: Case): Job<CaseResult> {
  const isRestricted = Boolean(set.forbid ?? set.allow);
  const wantsDepth = each.checks.some(({path}) => path[0] === 'depth' || path[0] === 'recursion');
  const isWatched = isRestricted || wantsDepth || set.require.length > 0;
  const [required, depths] = [new RequiredNames(set.require), new CallCounter()];
  let followCalls: ReturnType<Calls['follow']> | undefined;
  let afterStep: (() => void) | undefined;

  function beforeBurst(machine: Machine): void {
    const {vocabulary, steps} = machine;
    if (isRestricted && steps === 0) for (const use of vocabulary!.uses()) checkUse(use, set, vocabulary!);
    if (isRestricted) checkUse(vocabulary!.hiddenUse?.(), set, vocabulary!);
    required.beforeStep(machine);
    afterStep?.();
    afterStep = wantsDepth ? (followCalls ??= machine.calls!.follow(depths))() : undefined;
  }

  try {
    const output = new CappedOutput();
    const streams = {input: Input.of(each.input), output};
    const run = runInBursts({
      type,
      source,
      settings: each.settings,
      streams,
      beforeBurst,
      burst: isWatched ? 1 : undefined,
    });
    const ending = yield* withinTime(run, secondsAllowed(each), isWatched ? 16 : 1);
    const {machine, error} = ending;
    if (!error) required.afterStep();
    const findings = findingsOf(each, makeReport(type.name, ending, output.text), machine, depths);
    const found = mismatches(each, findings);
    const failure = failureOf(each, findings, found, error, source);
    const doesNotLoad =
      error?.kind === 'syntax' && error.span?.source.name === source.name && error.line! <= source.lineCount;
    if (failure && doesNotLoad) return failedWith(`syntax error: ${located(error, source)}`, true, error.hint);
    const warnings = machine.warnings?.map(({span, message}) => `${span ? `line ${lineOf(span)}: ` : ''}${message}`);
    return {
      failure,
      ...(failure && blame(found, ending)),
      used: required.used,
      notes: machine.notices,
      warnings,
    };
  } catch (error) {
    if (error instanceof Stopped) return {...error.result, used: required.used};
    throw error;
  }
}

/** `onTick` is called every so often while the program runs. */
export function runCase(source: Source, type: MachineType, set: CaseSet, each: Case, onTick?: () => void): CaseResult {
  const job = caseJob(source, type, set, each);
  let state = job.next();
  for (; !state.done; state = job.next()) onTick?.();
  return state.value;
}
