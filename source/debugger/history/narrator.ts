import type {SourceSteps} from '../../core/parts.js';
import type {Effect, Observation} from '../../core/step.js';
import {lineOf} from '../../core/text/source.js';
import {finish, type Job} from './job.js';
import {narrate, type Narration} from './narration.js';
import {NEAR, type Timeline} from './timeline.js';

interface Remembered {
  /** Says at which point of which history it holds. */
  readonly key: string;
  readonly narration: Narration | undefined;
}

/** A source step that loads more operands than this marks only the latest as written. */
const MOST_WRITES = 32;

/**
 * Tells the last and next steps. Nothing is described while a program runs, so the last may have to be taken again.
 *
 * When stepping by source, only instructions that do something in the source, such as a call, get a sentence. The
 * stepper stops just before each, at a "stopping point". Instructions that only load operands join the step before.
 */
export class Narrator {
  readonly #timeline: Timeline;
  readonly #sourceSteps: SourceSteps | undefined;
  #last: Remembered | undefined;
  #next: Remembered | undefined;

  /** Without `sourceSteps`, every step is told. */
  constructor(timeline: Timeline, sourceSteps?: SourceSteps) {
    this.#timeline = timeline;
    this.#sourceSteps = sourceSteps;
  }

  get #key(): string {
    return `${this.#timeline.revision} ${this.#timeline.step}`;
  }

  get #rememberedLast(): Narration | undefined {
    return this.#last?.key === this.#key ? this.#last.narration : undefined;
  }

  get isAtStoppingPoint(): boolean {
    return !this.#timeline.hasNextStep || (this.#sourceSteps?.isNext() ?? true);
  }

  /** Whether the machine is inside a step that is told as one, such as a call of a library. */
  get isMidStep(): boolean {
    return this.#sourceSteps !== undefined && this.#timeline.isMidStep;
  }

  /** Takes one step, but not past step `last`, remembering what it did. Returns whether there was one to take. */
  *step(last = Infinity, isTold = this.isAtStoppingPoint): Job<boolean> {
    const timeline = this.#timeline;
    // A step that was begun earlier has to be replayed to be told whole.
    const [{span}, earlier] = [timeline.machine, this.isMidStep ? undefined : this.#rememberedLast];
    const remember = (observation: Observation, effect: Effect): true => {
      const narration = isTold ? narrate(observation, effect, span) : earlier && this.#joined(earlier, effect);
      this.#last = {key: this.#key, narration};
      return true;
    };
    if (this.#sourceSteps && (this.isAtStoppingPoint || this.isMidStep))
      return (yield* timeline.advanceBySource(remember, last)) ?? false;
    for (;;) {
      if (timeline.advanceObserved(remember)) return true;
      if (timeline.obstacle === 'input') yield 'input';
      if (timeline.obstacle || !timeline.hasNextStep) return false;
    }
  }

  /** Adds an instruction that has no sentence to the step before. Its warning is of a later line, and so names that. */
  #joined(earlier: Narration, {writes}: Effect): Narration {
    const {machine, step} = this.#timeline;
    const found = machine.warnings?.find((each) => each.step === step);
    const warning = found && (found.span ? `line ${lineOf(found.span)}: ${found.message}` : found.message);
    return {
      ...earlier,
      ...(found && {warning, warningCause: found.cause}),
      writes: [...earlier.writes, ...writes].slice(-MOST_WRITES),
    };
  }

  /** As the timeline's `seek`, but the last step is taken with its narration. */
  *seek(target: number): Job {
    const timeline = this.#timeline;
    yield* timeline.seek(Math.max(0, target - 1));
    if (timeline.step === target - 1) finish(this.step(target));
  }

  /** Takes what is left of a step that is under way. */
  *finishStep(): Job {
    if (this.isMidStep) yield* this.step();
  }

  /** Goes back over the last step that is told. */
  *back(): Job {
    const {step} = this.#timeline;
    const {points, isFromStart} = yield* this.#stoppingPointsBefore(step);
    // Step 0 counts as the first stopping point, because Last and Next are the same at both.
    yield* this.seek(isFromStart && points.length < 2 ? 0 : (points.at(-1) ?? step - 1));
  }

  /** Replays ever longer stretches before a step until one has two stopping points. It leaves the timeline anywhere. */
  *#stoppingPointsBefore(step: number): Job<{points: number[]; isFromStart: boolean}> {
    const timeline = this.#timeline;
    if (!this.#sourceSteps) return {points: [step - 1], isFromStart: false};
    for (let length = 32; ; length *= 4) {
      const points: number[] = [];
      yield* timeline.seek(Math.max(0, step - length));
      const isInLongStep = this.isMidStep;
      do if (this.isAtStoppingPoint) points.push(timeline.step);
      while (
        timeline.step < step - 1 &&
        (this.isMidStep ? yield* timeline.advanceBySource(() => true, step - 1) : timeline.advance(1))
      );
      const isFarEnough = length >= NEAR && (points.length > 0 || !isInLongStep);
      if (points.length > 1 || length >= step || isFarEnough) return {points, isFromStart: length >= step};
    }
  }

  #replayLast(): void {
    const timeline = this.#timeline;
    const {step, obstacle} = timeline;
    const {points} = finish(this.#stoppingPointsBefore(step))!;
    finish(timeline.seek(points.at(-1) ?? step - 1));
    for (let isFirst = true; timeline.step < step && finish(this.step(step, isFirst));) isFirst = false;
    timeline.obstacle = obstacle;
  }

  /** `mayReplay` is false while a move is under way, which a replay would disturb. */
  last(mayReplay = true): Narration | undefined {
    const timeline = this.#timeline;
    const edit = timeline.editsHere.findLast(({narration}) => narration);
    if (edit || timeline.step === 0) return edit?.narration;
    if (!this.#rememberedLast && mayReplay && timeline.isQuickToRewind) this.#replayLast();
    return this.#rememberedLast;
  }

  next(): Narration | undefined {
    const timeline = this.#timeline;
    const key = `${this.#key} ${timeline.editsHere.length} ${timeline.status}`;
    if (this.#next?.key !== key) this.#next = {key, narration: timeline.peek(this.#sourceSteps)};
    return this.#next.narration;
  }
}
