import {finish, type Job} from './job.js';
import {narrate, type Narration} from './narration.js';
import type {Timeline} from './timeline.js';

interface Remembered {
  readonly key: string;
  readonly narration: Narration | undefined;
}

/** Tells the last and next steps. Nothing is described while a program runs, so the last may have to be taken again. */
export class Narrator {
  readonly #timeline: Timeline;
  #last: Remembered | undefined;
  #next: Remembered | undefined;

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
  }

  get #key(): string {
    const {revision, step, editsHere, status} = this.#timeline;
    return `${revision} ${step} ${editsHere.length} ${status}`;
  }

  /** Takes one step, remembering what it did. Returns whether there was one to take. */
  step(): boolean {
    const {span} = this.#timeline.machine;
    const narration = this.#timeline.advanceObserved((observation, effect) => ({
      ...narrate(observation, effect),
      span,
    }));
    if (narration) this.#last = {key: String(this.#timeline.step), narration};
    return narration !== undefined;
  }

  /** As the timeline's `seek`, but the last step is taken with its narration. */
  *seek(target: number): Job {
    const timeline = this.#timeline;
    yield* timeline.seek(Math.max(0, target - 1));
    if (timeline.step === target - 1) this.step();
  }

  /** Call when history is rewritten. */
  forgetOtherSteps(): void {
    if (this.#last?.key !== String(this.#timeline.step)) this.#last = undefined;
  }

  /** `mayReplay` is false while a move is under way, which a replay would disturb. */
  last(mayReplay = true): Narration | undefined {
    const timeline = this.#timeline;
    const {step, obstacle} = timeline;
    const edit = timeline.editsHere.findLast(({narration}) => narration);
    if (edit || step === 0) return edit?.narration;
    if (this.#last?.key !== String(step) && mayReplay && timeline.isQuickToRewind) {
      finish(this.seek(step));
      timeline.obstacle = obstacle;
    }
    return this.#last?.key === String(step) ? this.#last.narration : undefined;
  }

  next(): Narration | undefined {
    const key = this.#key;
    if (this.#next?.key !== key) this.#next = {key, narration: this.#timeline.peek()};
    return this.#next.narration;
  }
}
