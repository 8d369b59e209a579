import type {Program} from '../core/program.js';
import {UsageError} from '../core/text/errors.js';
import {bookmarkOf, returnTo, type Bookmark} from './bookmark.js';
import type {SuiteMaker} from './cases/suite.js';
import {finish} from './history/job.js';
import type {Timeline} from './history/timeline.js';
import {Lookahead} from './lookahead.js';
import {momentOf, type Moment} from './moment.js';
import {Runner} from './runner.js';
import {SessionCases} from './session-cases.js';
import type {Session} from './session.js';

/** The overview works in slices this short, and only once the session has been still for a moment. */
const SLICE_MS = 3;
const QUIET_MS = 40;
/** Cases are checked in slices too, and the first slice comes before the first picture. */
const CASES_SLICE_MS = 6;
const FIRST_CASES_MS = 40;
/** How often a run that is going on is shown, and work in the background that is not yet done. */
const RUN_PROGRESS_MS = 80;
const BACKGROUND_PROGRESS_MS = 500;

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
 * slice at a time, and looks ahead and checks cases while nothing else is going on.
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
  #cases: SessionCases | undefined;
  /** The count of moves when the search for a failing case began. If it has changed, the user has begun to step. */
  #awaitsFailureAt: number | undefined;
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
    this.#workIn(QUIET_MS);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.runner.stop();
    };
  }

  /** Makes the new moment at once, and not in a microtask, for a caller that needs the result of its own change. */
  publish(): LiveMoment {
    if (!this.#isStale) return this.#moment;
    const {isPlaying, isRunning, hasJob, isWaitingForInput, stepsPerSecond} = this.runner;
    const moment = momentOf(this.session, this.#lookahead.overview, {
      showsFuture: this.#showsFuture,
      // Playing shows every step, where running skips ahead.
      isRunning: isRunning && !isPlaying,
      mayReplay: !hasJob || isWaitingForInput,
      cases: this.cases,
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
    this.#workIn(QUIET_MS);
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
    this.say(this.session.machine.reading?.notices.join(' ') || undefined);
  }

  /** The cases belong to one program, so there are none once another has been opened. */
  get cases(): SessionCases | undefined {
    return this.#cases?.source === this.session.program.source ? this.#cases : undefined;
  }

  /** Gives the program its cases, and loads one of them. */
  takeCases(makeSuite: SuiteMaker, index?: number): void {
    this.#cases = new SessionCases(this.session, makeSuite);
    if (index !== undefined) this.#cases.load(index);
    this.#cases.checking.work(FIRST_CASES_MS);
  }

  /** With no index, opens the next case that fails. Throws a `UsageError` if there is none to open. */
  openCase(index?: number): void {
    const {cases, runner} = this;
    if (!cases) throw new UsageError('This program has no cases here. Start with: stackstep FILE --cases CASES');
    const wanted = index ?? cases.nextFailing;
    // A move that is under way belongs to the run that is about to be replaced.
    runner.stop();
    this.#bookmark = undefined;
    runner.start(cases.open(wanted));
  }

  /** Opens the first case that fails as soon as it is found, unless the user has moved by then. */
  openFirstFailure(): void {
    this.#awaitsFailureAt = this.#countMoves();
    this.#openAwaitedFailure();
  }

  #openAwaitedFailure(): void {
    if (this.#awaitsFailureAt !== this.#countMoves()) return;
    const index = this.cases?.checking.failingAfter(-1);
    if (index === undefined) return;
    this.#awaitsFailureAt = undefined;
    this.openCase(index);
  }

  /** Starts again with a new text of the program, and runs it to where the old one stood. */
  reload(program: Program): void {
    const {session, runner} = this;
    runner.stop();
    if (!session.loadError) this.#bookmark = bookmarkOf(session);
    session.reload(this.cases?.renew(program) ?? program);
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

  #workIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (this.#listeners.size > 0) this.#timer = setTimeout(() => this.#work(), milliseconds);
  }

  /** Does a slice of each kind of background work, and publishes if that is worth a new picture. */
  #work(): void {
    if (this.#moment.isRunning) return;
    const isProgressDue = performance.now() - this.#publishedAt > BACKGROUND_PROGRESS_MS;
    const hasNews = [this.#lookAhead(isProgressDue), this.#checkCases(isProgressDue)].includes(true);
    const hasMore = [this.#lookahead.overview, this.cases?.checking].some((work) => work && !work.isDone);
    if (hasNews) this.#changed();
    else if (hasMore) this.#workIn(0);
  }

  #lookAhead(isProgressDue: boolean): boolean {
    const {overview} = this.#lookahead;
    if (!overview || overview.isDone) return false;
    const isBehind = (): boolean => overview.isCovering && overview.covered < this.session.timeline.step;
    const wasBehind = isBehind();
    overview.work(SLICE_MS);
    return overview.isDone || (wasBehind && (!isBehind() || isProgressDue));
  }

  #checkCases(isProgressDue: boolean): boolean {
    const checking = this.cases?.checking;
    if (!checking || checking.isDone) return false;
    checking.work(CASES_SLICE_MS);
    this.#openAwaitedFailure();
    return checking.isDone || isProgressDue;
  }
}
