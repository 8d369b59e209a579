import {UsageError} from '../core/text/errors.js';
import type {MoveJob} from './moves.js';

/** How long a job runs before keys get a turn, and how often its progress is drawn. */
const SLICE_MS = 15;
const PROGRESS_MS = 80;

/** Steps a second. */
const PACES = [1, 2, 4, 8, 15, 30, 60];

export interface RunnerEvents {
  /** A job has ended, with its message or the problem that stopped it. */
  ended(message: string | undefined, isProblem: boolean): void;
  /** The machine has moved, or the job has begun to wait for input. `isWorthDrawing` is true a few times a second. */
  progressed(isWorthDrawing: boolean): void;
}

/** Drives moves a slice at a time, so that the screen stays live and any of them can be stopped. */
export class Runner {
  isPlaying = false;
  /** The job is waiting for the program's input. */
  isHeld = false;
  readonly #events: RunnerEvents;
  #job: MoveJob | undefined;
  #slice: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;
  #nextStep: (() => MoveJob | undefined) | undefined;
  #lastProgress = 0;
  #pace = 1;

  constructor(events: RunnerEvents) {
    this.#events = events;
  }

  get hasJob(): boolean {
    return this.#job !== undefined;
  }

  get isRunning(): boolean {
    return this.isPlaying || (this.hasJob && !this.isHeld);
  }

  get stepsPerSecond(): number {
    return PACES[this.#pace]!;
  }

  changePace(by: number): void {
    this.#pace = Math.max(0, Math.min(PACES.length - 1, this.#pace + by));
    if (this.isPlaying && !this.hasJob) this.#scheduleStep();
  }

  /** The first slice runs at once, so a short move is over before the next key is read. */
  start(job: MoveJob): void {
    this.stop();
    this.#job = job;
    this.#lastProgress = 0;
    this.resume();
  }

  /** Takes one step after another, until `nextStep` has none or a step has something to say. */
  play(nextStep: () => MoveJob | undefined): void {
    this.stop();
    this.isPlaying = true;
    this.#nextStep = nextStep;
    this.#playStep();
  }

  stop(): void {
    const job = this.#job;
    clearImmediate(this.#slice);
    clearTimeout(this.#timer);
    this.#job = undefined;
    this.isPlaying = this.isHeld = false;
    job?.return(undefined);
  }

  resume(): void {
    this.isHeld = false;
    const start = performance.now();
    try {
      while (this.#job) {
        const {done, value} = this.#job.next();
        if (done) return this.#end(value, false);
        this.isHeld = value === 'input';
        if (this.isHeld) return this.#events.progressed(true);
        if (performance.now() - start > SLICE_MS) return this.#pause();
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.#end(error.message, true);
    }
  }

  #pause(): void {
    this.#slice = setImmediate(() => this.resume());
    const isDue = performance.now() - this.#lastProgress >= PROGRESS_MS;
    if (isDue) this.#lastProgress = performance.now();
    this.#events.progressed(isDue);
  }

  #end(message: string | undefined, isProblem: boolean): void {
    this.#job = undefined;
    if (message !== undefined) this.isPlaying = false;
    if (this.isPlaying) this.#scheduleStep();
    this.#events.ended(message, isProblem);
  }

  #scheduleStep(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#playStep(), 1000 / this.stepsPerSecond);
  }

  #playStep(): void {
    this.#job = this.#nextStep!();
    if (this.#job) return this.resume();
    this.isPlaying = false;
    this.#events.progressed(true);
  }
}
