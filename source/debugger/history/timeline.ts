// Time travel is replay: going back restores a checkpoint and runs forward again, applying the same edits on the way.
import {Input, InputNeeded} from '../../core/io/input.js';
import type {Sink} from '../../core/io/output.js';
import type {Machine, Snapshot} from '../../core/machine.js';
import type {Edit, SourceSteps} from '../../core/parts.js';
import type {Program} from '../../core/program.js';
import {STEPS_PER_BURST} from '../../core/run.js';
import type {Effect, Observation} from '../../core/step.js';
import {checkSize, ProgramError} from '../../core/text/errors.js';
import {Checkpoints} from './checkpoints.js';
import type {Job} from './job.js';
import {narrate, narrateUntaken, type Narration} from './narration.js';
import {OutputLog} from './output-log.js';
import {Transcript} from './transcript.js';

export type Status = 'paused' | 'halted' | 'error' | 'limit' | 'waiting for input';

/** The state at a step includes the edits made at it. */
export interface LoggedEdit {
  readonly step: number;
  /** Prepares the edit for a timeline of the same program that is at this step. */
  readonly prepare: (timeline: Timeline) => {apply(): unknown};
  /** As prepared for this timeline. */
  edit?: {apply(): unknown};
  /** For input: what was typed. Undefined is its end. */
  readonly typed?: {readonly text: string | undefined};
  /** Undefined for input, which the step that reads it tells of. */
  readonly narration: Narration | undefined;
}

export interface TimelineOptions {
  /** In place of the program's own input. */
  readonly input?: Input;
  /** In place of the timeline's own log. */
  readonly output?: Sink;
  readonly trace?: Sink;
  readonly budgetBytes?: number;
  /** Steps between checkpoints on a run forwards. */
  readonly spacing?: number;
  /** Called whenever the machine moves or is edited. */
  readonly onChange?: () => void;
  /** Called when history is rewritten from a step on. */
  readonly onRewrite?: (step: number) => void;
}

/** Replaying this many steps takes no time that anyone would notice. */
export const NEAR = 2048;
/** About what a snapshot takes beside the machine's state and the output. */
const SNAPSHOT_OVERHEAD_BYTES = 500;
/** The most instructions that `peek` runs while it looks for the next step by source. */
const MOST_PEEKED = 200;
/** The most that it runs inside that step, as it does for a call of a library. */
const MOST_PEEKED_IN_STEP = 2_000_000;
const MOST_UNDONE_SINGLY = 8;

type Observer<Result> = (observation: Observation, effect: Effect) => Result;

function attempt(run: (count: number) => void, count: number): ProgramError | 'input' | undefined {
  try {
    run(count);
    return undefined;
  } catch (error) {
    if (error instanceof ProgramError) return error;
    if (error instanceof InputNeeded) return 'input';
    throw error;
  }
}

export class Timeline {
  readonly machine: Machine;
  readonly output = new OutputLog();
  /** The output with the program's error messages and the typed input among it. */
  readonly transcript = new Transcript(this.output);
  /** The last step, once a run has got there. */
  end: number | undefined;
  /** Why the last attempt at a step did not take it. Any move clears it. */
  obstacle: ProgramError | 'input' | undefined;
  /** Goes up whenever history is rewritten. */
  revision = 0;
  /** Called before an edit is replayed. The function that it returns is called after the edit. */
  aroundEdit: (() => () => void) | undefined;
  readonly #input: Input;
  readonly #maxSteps: number;
  readonly #spacing: number;
  readonly #onChange: (() => void) | undefined;
  readonly #onRewrite: ((step: number) => void) | undefined;
  readonly #checkpoints: Checkpoints;
  readonly #log: LoggedEdit[] = [];
  #editsApplied = 0;
  #nextCheckpointStep = 0;
  #nextCheckpointTime = 0;
  #isTooLargeToSave = false;

  /** Throws a `ProgramError` if the program does not load. */
  constructor({type, source, settings, input}: Program, options: TimelineOptions = {}) {
    this.#input = options.input ?? (input === undefined ? new Input() : Input.of(input));
    this.#onChange = options.onChange;
    this.#onRewrite = options.onRewrite;
    this.#maxSteps = settings.maxSteps ?? Infinity;
    this.#spacing = this.#nextCheckpointStep = options.spacing ?? STEPS_PER_BURST;
    this.machine = type.load(source && checkSize(source), settings, {
      input: this.#input,
      output: options.output ?? this.transcript,
      trace: options.trace,
      errors: options.trace ?? options.output ?? this.transcript.errors,
    });
    this.#checkpoints = new Checkpoints({...this.#snapshot(Infinity)!, step: 0}, options.budgetBytes);
  }

  get step(): number {
    return this.machine.steps;
  }

  get status(): Status {
    if (this.obstacle) return this.obstacle === 'input' ? 'waiting for input' : 'error';
    return this.machine.outcome ?? (this.step >= this.#maxSteps ? 'limit' : 'paused');
  }

  get hasNextStep(): boolean {
    return !this.machine.outcome && this.step < this.#maxSteps;
  }

  /** Whether the user has changed the state. Typed input is in the log too, but has no narration and does not count. */
  get isEdited(): boolean {
    return this.#log.slice(0, this.#editsApplied).some(({narration}) => narration);
  }

  /** The input that has been typed so far, a piece at a time. Undefined is its end. */
  get typedInput(): (string | undefined)[] {
    return this.#log.slice(0, this.#editsApplied).flatMap(({typed}) => (typed ? [typed.text] : []));
  }

  /** The edits made at this step that are in force, oldest first. */
  get editsHere(): LoggedEdit[] {
    let first = this.#editsApplied;
    while (first > 0 && this.#log[first - 1]!.step === this.step) first--;
    return this.#log.slice(first, this.#editsApplied);
  }

  /** An edit made at this step that has been undone. That can only be at step 0, which has no step before it. */
  get undoneEdit(): LoggedEdit | undefined {
    return this.#editsApplied < this.#log.length && this.#log[this.#editsApplied]!.step === this.step
      ? this.#log[this.#editsApplied]
      : undefined;
  }

  get #nextEditStep(): number {
    return this.#editsApplied < this.#log.length ? this.#log[this.#editsApplied]!.step : Infinity;
  }

  /** Takes up to `count` steps, and returns whether it took any. `onArrival` is called before the edits there. */
  advance(count: number, heedBreakpoints = false, onArrival?: () => void): boolean {
    return this.#advanceWith((allowed) => this.machine.run(allowed, heedBreakpoints), count, onArrival);
  }

  #advanceWith(run: (count: number) => void, count: number, onArrival?: () => void): boolean {
    this.redoEdits();
    const {step} = this;
    this.#onChange?.();
    const allowed = Math.min(count, this.#spacing, this.#nextEditStep - step, this.#maxSteps - step);
    if (this.hasNextStep) this.obstacle = attempt(run, allowed);
    const hasMoved = this.step > step;
    if (hasMoved) {
      onArrival?.();
      // If a run returns early and not at a breakpoint, its steps were slow and it used up its slice of time.
      const wasSlow = this.step < step + allowed && !this.obstacle;
      if (this.step >= this.#nextCheckpointStep || wasSlow) this.#considerCheckpoint();
      this.redoEdits();
    }
    if (this.obstacle instanceof ProgramError || !this.hasNextStep) this.end = this.step;
    return hasMoved;
  }

  /** Takes one step, and hands what it did to `use` before anything else changes. */
  advanceObserved<Result>(use: Observer<Result>): Result | undefined {
    this.redoEdits();
    const observation = this.hasNextStep ? this.machine.observe() : undefined;
    let result: Result | undefined;
    this.advance(1, false, () => (result = use(observation!, observation!.finish())));
    return result;
  }

  /** As `advanceObserved`, for the step of the source that is next or under way. It goes no further than step `last`. */
  *advanceBySource<Result>(use: Observer<Result>, last = Infinity): Job<Result | undefined> {
    this.redoEdits();
    if (!this.hasNextStep) return this.advanceObserved(use);
    const {machine, step: first} = this;
    const observation = machine.observe(true);
    const run = observation.advance ?? (() => machine.run(1));
    let told: {readonly result: Result} | undefined;
    const tell = (): unknown => (told = {result: use(observation, observation.finish())});
    for (;;) {
      this.#advanceWith(run, last - this.step, () => (this.step < last && this.isMidStep) || tell());
      if (told) return told.result;
      yield this.obstacle === 'input' ? 'input' : undefined;
      if (this.obstacle) return this.step > first ? use(observation, observation.finish()) : undefined;
    }
  }

  /** Whether a step of the source has been begun, and has more to do. */
  get isMidStep(): boolean {
    return this.hasNextStep && (this.machine.sourceSteps?.isUnderWay?.() ?? false);
  }

  /** Goes to a step, or as near to it as the program gets. */
  *seek(target: number): Job {
    const checkpoint = this.#checkpoints.atOrBefore(target);
    if (target < this.step || checkpoint.step > this.step) this.#restore(checkpoint);
    this.redoEdits();
    // Checkpoints are left ever closer to the target, so that the steps back from it are quick.
    // A large state takes long to save, so its checkpoints stay further apart.
    const leastGap = Math.max(NEAR, checkpoint.bytes / 256);
    while (this.step < target) {
      const distance = target - this.step;
      const stop =
        target < Infinity && distance > 2 * leastGap ? target - Math.ceil(Math.max(distance / 16, leastGap)) : target;
      while (this.step < stop) {
        if (!this.advance(stop - this.step) || this.obstacle) return;
        if (this.step < target) yield;
      }
      if (stop < target && this.editsHere.length === 0) this.#saveCheckpoint();
    }
  }

  /** The step of the latest checkpoint before `step`. */
  checkpointBefore(step: number): number {
    return this.#checkpoints.atOrBefore(step - 1).step;
  }

  /** Whether going back a step is quick enough to do unasked. */
  get isQuickToRewind(): boolean {
    return !this.#isTooLargeToSave || this.step - this.checkpointBefore(this.step) < NEAR;
  }

  /** Tries the next step and takes it back, to tell what it will do. By source, that may lie a few steps on. */
  peek(sourceSteps?: SourceSteps): Narration | undefined {
    if (this.undoneEdit?.narration) return this.undoneEdit.narration;
    if (!this.hasNextStep) return undefined;
    this.redoEdits();
    const {machine} = this;
    const last = Math.min(this.step + MOST_PEEKED, this.#nextEditStep - 1, this.#maxSteps - 1);
    const undos: Snapshot[] = [];
    try {
      for (;;) {
        const isBySource = sourceSteps !== undefined && (sourceSteps.isNext() || this.isMidStep);
        const [observation, span] = [machine.observe(isBySource), machine.span];
        const undo = this.obstacle ? undefined : this.#prepareUndo();
        if (!undo) return narrateUntaken(observation, this.obstacle ?? 'too large', span);
        const isFirst = undos.push(undo) === 1;
        const run = observation.advance ?? (() => machine.run(1));
        const obstacle = attempt(run, 1) ?? (isBySource ? this.#peekAtRest(run, undos) : undefined);
        if (obstacle) return narrateUntaken(observation, obstacle, span);
        if (sourceSteps && !isBySource && this.step <= last && !machine.outcome) continue;
        const narration = narrate(observation, observation.finish(), span);
        // Values that are not yet on the stack cannot be marked as about to be read.
        return isFirst ? narration : {...narration, reads: []};
      }
    } finally {
      for (const undo of undos.reverse()) undo.restore();
    }
  }

  /** Goes on with a step of the source that is under way, and adds what takes that back to `undos`. */
  #peekAtRest(run: (count: number) => void, undos: Snapshot[]): ProgramError | 'input' | 'too large' | undefined {
    const last = Math.min(this.step + MOST_PEEKED_IN_STEP, this.#maxSteps);
    // A short step is taken back an instruction at a time, so that a large state need not be copied.
    const singlesEnd = this.step + MOST_UNDONE_SINGLY;
    for (let isSaved = false; this.isMidStep;) {
      if (this.step >= last) return 'too large';
      const isSingle: boolean = this.step < singlesEnd && this.step < this.#nextEditStep && !isSaved;
      if (!isSaved) {
        const undo = isSingle ? this.#prepareUndo() : this.#snapshot(this.#checkpoints.maxBytes);
        if (!undo) return 'too large';
        undos.push(undo);
        isSaved = !isSingle;
      }
      this.redoEdits();
      const obstacle = attempt(run, isSingle ? 1 : Math.min(last, this.#nextEditStep) - this.step);
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  #prepareUndo(): Snapshot | undefined {
    const restore = this.machine.prepareUndo?.();
    return restore ? this.#withStreams({bytes: 0, restore}) : this.#snapshot(this.#checkpoints.maxBytes);
  }

  /** Makes an edit at this step, which starts a new future. If the edit throws, nothing has changed. */
  record(label: string, prepare: (machine: Machine) => Edit): void {
    const edit = prepare(this.machine);
    const effect = edit.apply();
    const narration = {instruction: label, reads: [], writes: effect.writes, ...effect.explain()};
    this.#append({edit, prepare: ({machine}) => prepare(machine), narration});
  }

  /** Gives the program more input, or with undefined ends its input. */
  recordInput(text: string | undefined): void {
    this.#recordOnInput((timeline) => timeline.#takeInput(text), {text});
  }

  #takeInput(text: string | undefined): void {
    if (text === undefined) return this.#input.close();
    this.#input.add(text);
    this.transcript.echo(text);
  }

  /** Throws away the input that has not been read, so that the next read asks again. */
  recordInputCleared(): void {
    this.#recordOnInput((timeline) => timeline.#input.clear());
  }

  #recordOnInput(change: (timeline: Timeline) => void, typed?: LoggedEdit['typed']): void {
    change(this);
    this.#append({prepare: (timeline) => ({apply: () => change(timeline)}), narration: undefined, typed});
  }

  /** Starts again from step 0, to make the same edits on the way as another timeline of this program. */
  copyEditsOf(other: Timeline): void {
    this.reset();
    for (const {step, prepare, narration, typed} of other.#log) this.#log.push({step, prepare, narration, typed});
  }

  /** Step 0 as it was before any edit, with the edits gone for good. */
  reset(): void {
    this.#restore(this.#checkpoints.atOrBefore(0));
    if (this.#log.length > 0) this.#forgetFuture();
  }

  /** At step 0, where there is no step to go back over, takes back the latest edit. */
  undoEdit(): void {
    const kept = this.editsHere.findLastIndex(({narration}) => narration);
    this.#restore(this.#checkpoints.atOrBefore(0));
    this.redoEdits(kept);
  }

  redoEdits(count = Infinity): void {
    for (let undone = this.undoneEdit; undone && count-- > 0; undone = this.undoneEdit) {
      const afterwards = this.aroundEdit?.();
      (undone.edit ??= undone.prepare(this)).apply();
      afterwards?.();
      this.#editsApplied++;
      this.#onChange?.();
    }
  }

  #append(entry: Omit<LoggedEdit, 'step'>): void {
    this.#forgetFuture();
    this.#editsApplied = this.#log.push({...entry, step: this.step});
    this.obstacle = undefined;
  }

  #forgetFuture(): void {
    this.#log.length = this.#editsApplied;
    this.#checkpoints.dropAfter(this.step);
    this.end = undefined;
    this.revision++;
    this.#onRewrite?.(this.step);
    this.#onChange?.();
  }

  /** Saving may take about a tenth of the time, so a large state is saved less often. */
  #considerCheckpoint(): void {
    const start = performance.now();
    const isDue = start >= this.#nextCheckpointTime || this.#spacing < STEPS_PER_BURST;
    this.#nextCheckpointStep = this.step + (isDue ? this.#spacing : NEAR);
    if (!isDue) return;
    this.#saveCheckpoint();
    const now = performance.now();
    this.#nextCheckpointTime = now + Math.min(1000, Math.max(1, 10 * (now - start)));
  }

  /** A checkpoint is saved before the edits at its step, so it stays valid when a new edit is made there. */
  #saveCheckpoint(): void {
    if (this.#checkpoints.atOrBefore(this.step).step === this.step) return;
    const snapshot = this.#snapshot(this.#checkpoints.maxBytes);
    this.#isTooLargeToSave = !snapshot;
    if (snapshot) this.#checkpoints.add({...snapshot, step: this.step});
  }

  #snapshot(maxBytes: number): Snapshot | undefined {
    const machine = this.machine.snapshot(maxBytes);
    return machine && this.#withStreams(machine);
  }

  #withStreams(machine: Snapshot): Snapshot {
    const [output, restoreInput, applied] = [this.transcript.snapshot(), this.#input.save(), this.#editsApplied];
    const restore = (): void => {
      machine.restore();
      output.restore();
      restoreInput();
      this.#editsApplied = applied;
    };
    return {bytes: machine.bytes + output.bytes + SNAPSHOT_OVERHEAD_BYTES, restore};
  }

  #restore(checkpoint: Snapshot): void {
    checkpoint.restore();
    this.#onChange?.();
    this.obstacle = undefined;
    this.#nextCheckpointStep = this.step + this.#spacing;
  }
}
