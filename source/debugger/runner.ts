import {UsageError} from '../core/text/errors.js';
import type {MoveJob} from './moves.js';

/** How long a job runs before keys get a turn. */
const SLICE_MS = 15;
/** Steps a second. */
const PACES = [1, 2, 4, 8, 15, 30, 60];

export interface RunnerEvents {
  /** A job has ended, with its message or the problem that stopped it. */
  ended(message: string | undefined, isProblem: boolean): void;
  /** It has started, stopped, changed its pace or begun to wait for input. */
  changed(): void;
}

/** Drives moves a slice at a time, so that the screen stays live and any of them can be stopped. */
export class Runner {
  isPlaying = false;

  isWaitingForInput = false;
  readonly #events: RunnerEvents;
  #job: MoveJob | undefined;
  /** Starts the next slice of a job, or the next step of playing. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #nextStep: (() => MoveJob | undefined) | undefined;
  #pace = 1;

  constructor(events: RunnerEvents) {
    this.#events = events;
  }

  get hasJob(): boolean {
    return this.#job !== undefined;
  }

  get isRunning(): boolean {
    return this.isPlaying || (this.hasJob && !this.isWaitingForInput);
  }

  get stepsPerSecond(): number {
    return PACES[this.#pace]!;
  }

  changePace(by: number): void {
    this.#pace = Math.max(0, Math.min(PACES.length - 1, this.#pace + by));
    if (this.isPlaying && !this.hasJob) this.#scheduleStep();
    this.#events.changed();
  }

  /** The first slice runs at once, so a short move is over before the next key is read. */
  start(job: MoveJob): void {
    this.stop();
    this.#job = job;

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

    clearTimeout(this.#timer);
    this.#job = undefined;
    this.isPlaying = this.isWaitingForInput = false;
    job?.return(undefined);
    this.#events.changed();
  }

  resume(): void {
    this.isWaitingForInput = false;
    const start = performance.now();
    try {
      while (this.#job) {
        const {done, value} = this.#job.next();
        if (done) return this.#end(value, false);
        this.isWaitingForInput = value === 'input';
        if (this.isWaitingForInput) return this.#events.changed();
        if (performance.now() - start > SLICE_MS) return this.#resumeSoon();
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.#end(error.message, true);
    }
  }

  #resumeSoon(): void {
    this.#timer = setTimeout(() => this.resume(), 0);
    this.#events.changed();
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
    this.#events.changed();
  }
}
