import type {Program} from '../core/program.js';
import {bookmarkOf, returnTo, type Bookmark} from './bookmark.js';
import {finish} from './history/job.js';
import type {Timeline} from './history/timeline.js';
import {Lookahead} from './lookahead.js';
import {momentOf, type Moment} from './moment.js';
import {Runner} from './runner.js';
import type {Session} from './session.js';

/** The overview works in slices this short, and only once the session has been still for a moment. */
const SLICE_MS = 3;
const QUIET_MS = 40;
/** How often a run that is going on is shown, and an overview that is still catching up. */
const RUN_PROGRESS_MS = 80;
const OVERVIEW_PROGRESS_MS = 500;

export interface Message {
  readonly text: string;
  readonly isProblem?: boolean;
}

export interface LiveMoment extends Moment {
  /** Goes up whenever the machine has moved or been edited. */
  readonly moveCount: number;
  readonly isPlaying: boolean;
  readonly stepsPerSecond: number;
  /** A move cannot go on until the program is given input. */
  readonly isWaitingForInput: boolean;
  readonly message: Message | undefined;
}

/**
 * A session that someone is watching. Whenever the session changes, this publishes a new moment. It runs long moves a
 * slice at a time, and looks ahead while nothing else is going on.
 */
export class LiveSession {
  readonly session: Session;
  readonly runner: Runner;
  readonly #lookahead: Lookahead;
  readonly #showsFuture: boolean;
  readonly #listeners = new Set<() => void>();
  #moment: LiveMoment;
  #message: Message | undefined;
  /** Where to return after a reload. It is kept while the edited file has a mistake. */
  #bookmark: Bookmark | undefined;
  #isStale = true;
  #isPublishQueued = false;
  #publishedAt = 0;
  #position = {timeline: undefined as Timeline | undefined, key: '', moveCount: 0};
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session, {showsFuture = true} = {}) {
    this.session = session;
    this.#showsFuture = showsFuture;
    this.#lookahead = new Lookahead(session);
    this.runner = new Runner({
      ended: (text, isProblem) => this.#ended(text, isProblem),
      changed: () => this.#changed(),
    });
    session.onChange = () => this.#changed();
    this.#moment = this.publish();
  }

  /** The moment that was published last. */
  readonly latest = (): LiveMoment => this.#moment;

  /** Gives a function that ends the subscription. When the last one ends, so does all work in the background. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    this.#lookAheadIn(QUIET_MS);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.runner.stop();
    };
  }

  /** Publishes now what would be published shortly, for a caller that has to know the result of its own change. */
  publish(): LiveMoment {
    if (!this.#isStale) return this.#moment;
    const {isPlaying, isRunning, hasJob, isWaitingForInput, stepsPerSecond} = this.runner;
    const moment = momentOf(this.session, this.#lookahead.overview, {
      showsFuture: this.#showsFuture,
      // Playing shows every step, where running skips ahead.
      isRunning: isRunning && !isPlaying,
      mayReplay: !hasJob || isWaitingForInput,
    });
    this.#moment = {
      ...moment,
      isPlaying,
      stepsPerSecond,
      isWaitingForInput,
      message: this.#message,
      moveCount: this.#countMoves(),
    };
    // This comes after `momentOf`, which may replay a step and so make the moment stale again.
    this.#isStale = false;
    this.#publishedAt = performance.now();
    this.#lookAheadIn(QUIET_MS);
    for (const listener of this.#listeners) listener();
    return this.#moment;
  }

  /** Shows a message, or with undefined takes it away. */
  say(text: string | undefined, isProblem = false): void {
    if (text === undefined && !this.#message) return;
    this.#message = text === undefined ? undefined : {text, isProblem};
    this.#changed();
  }

  /** Shows what the machine had to say as it read the program. */
  sayNotices(): void {
    this.say(this.session.machine.notices?.join(' ') || undefined);
  }

  /** Starts again with a new text of the program, and runs it to where the old one stood. */
  reload(program: Program): void {
    const {session, runner} = this;
    runner.stop();
    if (!session.loadError) this.#bookmark = bookmarkOf(session);
    session.reload(program);
    this.say(session.loadError ? undefined : `Reloaded ${program.source!.name}.`);
    if (this.#bookmark && !session.loadError) runner.start(returnTo(this.#bookmark, session));
  }

  /** Stops whatever move is under way. */
  pause(): void {
    const {runner, session} = this;
    if (!runner.hasJob && !runner.isPlaying) return;
    const wasRunning = runner.isRunning;
    runner.stop();
    // A run describes nothing as it goes. Taking one more step with its narration is quicker than replaying the last.
    if (wasRunning && session.timeline.step > 0 && !session.narrator.last(false))
      this.say(finish(session.moves.step()));
  }

  #countMoves(): number {
    const {timeline} = this.session;
    const key = `${timeline.revision} ${timeline.step}`;
    const hasMoved = timeline !== this.#position.timeline || key !== this.#position.key;
    this.#position = {timeline, key, moveCount: this.#position.moveCount + Number(hasMoved)};
    return this.#position.moveCount;
  }

  #ended(text: string | undefined, isProblem: boolean): void {
    const {runner, session} = this;
    if (text !== undefined) this.say(text, isProblem);
    if (runner.isPlaying && (!session.timeline.hasNextStep || session.error)) runner.stop();
    this.#changed();
  }

  /** Many changes in a row make one moment, once whatever made them has finished. */
  #changed(): void {
    this.#isStale = true;
    if (this.#isPublishQueued) return;
    this.#isPublishQueued = true;
    queueMicrotask(() => {
      this.#isPublishQueued = false;
      const isMidRun = this.#moment.isRunning && this.runner.isRunning;
      if (!isMidRun || performance.now() - this.#publishedAt >= RUN_PROGRESS_MS) this.publish();
    });
  }

  #lookAheadIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (this.#listeners.size > 0) this.#timer = setTimeout(() => this.#lookAhead(), milliseconds);
  }

  #lookAhead(): void {
    const {overview} = this.#lookahead;
    if (!overview || overview.isDone || this.#moment.isRunning) return;
    const isBehind = (): boolean => overview.isCovering && overview.covered < this.session.timeline.step;
    const wasBehind = isBehind();
    overview.work(SLICE_MS);
    const isProgressDue = performance.now() - this.#publishedAt > OVERVIEW_PROGRESS_MS;
    if (overview.isDone || (wasBehind && (!isBehind() || isProgressDue))) this.#changed();
    else this.#lookAheadIn(0);
  }
}
