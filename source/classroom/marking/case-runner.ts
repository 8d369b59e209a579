// Runs one program on one case, in this process.

import {Input} from '../../core/io/input.js';
import {CappedOutput} from '../../core/io/output.js';
import type {Location} from '../../core/location.js';
import type {Machine, MachineType} from '../../core/machine.js';
import {shownValue} from '../../core/parts.js';
import {makeReport, REPORT_LIMIT, type Ending, type Report} from '../../core/report.js';
import {emptyMachine, idleMachine, runInBursts} from '../../core/run.js';
import {ProgramError, usageProblem} from '../../core/text/errors.js';
import {lineOf, Source} from '../../core/text/source.js';
import {plural, sentences} from '../../core/text/words.js';
import type {Culprit} from '../../debugger/cases/suite.js';
import type {Job} from '../../debugger/history/job.js';
import type {Case, CaseSet} from '../cases/case.js';
import {mismatches, type Difference, type Findings, type Mismatch} from '../cases/comparison.js';
import {RunRecord} from './run-record.js';
import {breachAmong, usesWritten} from './usage.js';

export interface Failure {
  /** Counted from 1. Absent if the whole submission is at fault. */
  readonly case?: number;
  readonly name?: string;
  readonly hidden?: true;
  /** Of a failure of the whole submission: the case's `file` that it was found in. */
  readonly file?: string;
  /** Why the case failed. It ends with the teacher's `feedback`, so that every kind of report shows that. */
  readonly reason: string;
  /** The teacher's own sentence. */
  readonly feedback?: string;
  /** The run's warnings, which are often the diagnosis. Never for a hidden case, unless it is revealed. */
  readonly warnings?: readonly string[];
  /** Never for a hidden case, unless it is revealed. */
  readonly differences?: readonly Difference[];
  readonly hint?: string;
  /** The file that the case runs is not there. */
  readonly isMissing?: true;
}

/** What one case showed. Plain data, so that it can be sent from the process that does the marking. */
export interface CaseResult {
  readonly failure?: Pick<Failure, 'reason' | 'differences' | 'hint' | 'isMissing'> & {readonly withoutValues: string};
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

export function missingFile(name: string): CaseResult {
  const reason = `${name} is missing`;
  return {failure: {reason, withoutValues: reason, isMissing: true}};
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

const located = ({line, message, span}: ProgramError, source: Source): string =>
  `${line && span!.source.name === source.name ? `line ${line}: ` : ''}${message}`;

/** What a hidden case may say of a mismatch. */
function withoutValues({checks}: Case, what: string): string {
  const asks = (part: string): boolean => checks.some(({path}) => path[0] === part);
  if (what === 'steps' && asks('stepsTaken')) return 'outside the budget of steps';
  if (what === 'stack' && asks('mostOnStack') && !asks('stacks')) return 'outside the budget of stack';
  if (what === 'warnings' && asks('warned')) return 'the run gets a warning';
  return ['depth', 'recursion', 'exit status'].includes(what) ? `wrong ${what}` : 'wrong result';
}

function failureOf(
  each: Case,
  findings: Findings,
  found: readonly Mismatch[],
  {machine, error}: Ending,
  source: Source,
): CaseResult['failure'] {
  // Copied, because a slice of a long output keeps the whole of it in memory.
  const [first, ...others] = found.map(({difference, brief}) => structuredClone({difference, brief}));
  const differences = others.map(({difference}) => difference);
  if (first?.difference.what === 'status' && findings.status !== 'halted') {
    const overrun = `did not finish within the step limit (${plural(findings.steps, 'step')})`;
    const reason = error ? `${error.kind} error: ${located(error, source)}` : overrun;
    // Otherwise a student's own test line would be taken for a fault in the function.
    const when = machine.isBeforeCall ? 'before the call began: ' : '';
    const withoutValues = when + (error ? `${error.kind} error` : overrun);
    return {reason: when + reason, withoutValues, differences, hint: error?.hint};
  }
  const hasNotReturned =
    each.settings.call !== undefined && findings.status === 'halted' && findings.result === undefined;
  if (hasNotReturned) return failedWith('the program ended before the call returned').failure;
  if (!first) return undefined;
  const {what} = first.difference;
  return {
    reason: `${what}: ${first.brief}`,
    withoutValues: withoutValues(each, what),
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
  // The program may lack a name that the expression uses.
  if (part && 'expression' in part)
    usageProblem(() => (location = machine.values!.parse(part.expression, {isInWords: part.isInWords}).location()));
  return {culprit: location ? {location} : 'end'};
}

/** What `print` would show, or why it would show nothing. */
function printed(text: string, machine: Machine): string {
  let shown = '';
  const problem = usageProblem(() => {
    const expression = machine.values!.parse(text);
    shown = shownValue(expression) ?? sentences('nothing.', expression.remark());
  });
  return problem ? sentences('nothing.', problem) : shown;
}

function findingsOf(
  {checks, settings, endsAtLimit}: Case,
  report: Report,
  machine: Machine,
  record: RunRecord,
): Findings {
  function read(expression: string): string | undefined {
    let shown: string | undefined;
    usageProblem(() => (shown = shownValue(machine.values!.parse(expression, {isInWords: true}))));
    return shown;
  }
  const {result, quotedResult, plainResult} =
    settings.call === undefined ? {} : machine.summarise(REPORT_LIMIT, REPORT_LIMIT);
  const memory = Object.fromEntries(
    checks.flatMap(({path, words}) => (words ? [[path[1]!, read(words.expression)]] : [])),
  );
  const expressions = checks.filter(({path}) => path[0] === 'values').map(({path}) => path[1]!);
  const values = Object.fromEntries(expressions.map((text) => [text, printed(text, machine)]));
  const labels = checks.flatMap(({words}) => words?.label ?? []);
  const missingLabels = labels.filter((label) => read(`${label}[0]`) === undefined);
  const status = endsAtLimit && report.status === 'limit' ? 'halted' : report.status;
  const warned = machine.warnings?.map(({span, message}) => `${span ? `line ${lineOf(span)}: ` : ''}${message}`);
  return {
    result,
    quotedResult,
    plainResult,
    ...record.counts(machine),
    warned,
    memory,
    values,
    missingLabels,
    ...report,
    status,
  };
}

/** Yields once for every `stride` yields of the run, and stops a run that has used up its time. Time spent paused is not counted. */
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

/** Whether the error is a mistake in the program's text, and not in what a case adds to it. */
function isInProgram(error: unknown, source: Source): boolean {
  if (!(error instanceof ProgramError)) return false;
  return error.kind === 'syntax' && error.span?.source.name === source.name && error.line! <= source.lineCount;
}

/** A program that does not load for one case may load for another, with more memory, say. Or that may run another file. */
function loadsForNoCase(source: Source, type: MachineType, {cases}: CaseSet, failed: Case): boolean {
  return cases.every(({file, settings}) => {
    if (file !== failed.file) return false;
    if (settings === failed.settings) return true;
    try {
      idleMachine(type, source, settings);
      return false;
    } catch (error) {
      if (error instanceof ProgramError) return isInProgram(error, source);
      throw error;
    }
  });
}

/** A forbidden name comes first, since no result makes up for it. A required one matters only if all else is right. */
function verdictOn(
  each: Case,
  source: Source,
  ending: Ending,
  findings: Findings,
  {forbiddenUse, missingUse}: RunRecord,
): CaseResult {
  if (forbiddenUse) return failedWith(forbiddenUse);
  const found = mismatches(each, findings);
  const failure = failureOf(each, findings, found, ending, source);
  if (failure) return {failure, ...blame(found, ending)};
  return missingUse ? failedWith(missingUse) : {};
}

/** Runs a case and judges it, yielding every so often. */
export function* caseJob(program: Source, type: MachineType, set: CaseSet, each: Case): Job<CaseResult> {
  const {otherFile} = each;
  if (otherFile && otherFile.text === undefined) return missingFile(otherFile.path);
  const source = otherFile ? new Source(otherFile.text!, otherFile.path) : program;
  const isRestricted = Boolean(set.forbid ?? set.allow);
  const record = new RunRecord(set, each);
  // What a program is written with is known before its first step, unless it can come to run something else.
  const mayHideUses = isRestricted && emptyMachine(type).vocabulary?.hiddenUse !== undefined;
  const isWatched = mayHideUses || record.needsEveryStep;

  function refuseBreach(machine: Machine): void {
    const breach = isRestricted && breachAmong(usesWritten(machine), set, machine);
    if (breach) throw new Stopped(failedWith(`${breach}, which this exercise does not allow`, true));
  }

  function beforeStep(machine: Machine): void {
    refuseBreach(machine);
    record.beforeStep(machine);
  }

  try {
    const output = new CappedOutput();
    const streams = {input: Input.of(each.input), output};
    const watching = isWatched ? {beforeBurst: beforeStep, burst: 1} : isRestricted && {beforeBurst: refuseBreach};
    const run = runInBursts({type, source, settings: each.settings, streams, ...watching});
    const ending = yield* withinTime(run, secondsAllowed(each), isWatched ? 16 : 1);
    const {machine, error} = ending;
    if (!error) record.afterLastStep(machine);
    const findings = findingsOf(each, makeReport(type.name, ending, output.text), machine, record);
    const verdict = verdictOn(each, source, ending, findings, record);
    if (verdict.failure && error && isInProgram(error, source)) {
      const isFatal = loadsForNoCase(source, type, set, each);
      const {failure} = failedWith(`syntax error: ${located(error, source)}`, isFatal, error.hint);
      return {failure: {...failure!, withoutValues: isFatal ? failure!.reason : 'syntax error'}, isFatal};
    }
    return {...verdict, used: record.used, notes: machine.reading?.notices, warnings: findings.warned};
  } catch (error) {
    if (error instanceof Stopped) return {...error.result, used: record.used};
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
