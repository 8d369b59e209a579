// Ways of moving through a run. Each returns a message if there is more to say than where it ended.
import {covers, type Cause, type Location} from '../core/location.js';
import {partOf, type Move, type StopPoint} from '../core/parts.js';
import {originalOf} from '../core/step.js';
import {grouped} from '../core/text/words.js';
import {finish, type Job} from './history/job.js';
import type {Narrator} from './history/narrator.js';
import type {Timeline} from './history/timeline.js';
import type {Stops} from './stops.js';

export type MoveJob = Job<string | undefined>;

interface Found {
  readonly step: number;
  readonly message?: string;
  /** Set if the step only moved the value along with its frame: where it was before, so that the search can go on. */
  readonly earlier?: Location;
}

/** How the stepper's moves differ from those of the library, for a program whose source is primary. */
export interface Manner {
  readonly stopsAtWarnings: boolean;
  /** Moves over and out of calls go by the compiled code too. */
  readonly isByInstruction: boolean;
}

export class Moves {
  readonly #timeline: Timeline;
  readonly #narrator: Narrator;
  readonly #stops: Stops;
  readonly #manner: Manner;

  constructor(timeline: Timeline, narrator: Narrator, stops: Stops, manner: Manner) {
    this.#manner = manner;
    this.#timeline = timeline;
    this.#narrator = narrator;
    this.#stops = stops;
  }

  /** If the program is waiting to read, offers the chance to give it input; returns whether it got some. */
  *#awaitInput(): Job<boolean> {
    if (this.#timeline.obstacle !== 'input') return false;
    yield 'input';
    return this.#timeline.obstacle === undefined;
  }

  /** Says why a run stops at this step, if it does. */
  #check(): string | undefined {
    const {machine, step, hasNextStep} = this.#timeline;
    const isWarned = this.#manner.stopsAtWarnings && hasNextStep && machine.warnings?.at(-1)?.step === step;
    return this.#stops.check() ?? (isWarned ? 'Stopped at a warning.' : undefined);
  }

  /** What happens inside a library is told with the whole of its call, unless a breakpoint was set in there. */
  *#settle(): Job {
    if (!this.#stops.points.some((point) => point.isNext())) yield* this.#narrator.finishStep();
  }

  /** Takes the next step that has a sentence, and goes on to just before the next that has one. */
  *step(): MoveJob {
    const [timeline, narrator] = [this.#timeline, this.#narrator];
    if (timeline.undoneEdit?.narration) return void timeline.redoEdits(1);
    yield* this.#stops.begin();
    let hit: string | undefined;
    for (let hasTold = false; !hasTold || !narrator.isAtStoppingPoint;) {
      hasTold ||= narrator.isAtStoppingPoint || narrator.isMidStep;
      if (!(yield* narrator.step())) return hit;
      const reason = this.#stops.check();
      hit ??= reason;
      if (timeline.obstacle) break;
    }
    return hit;
  }

  *back(): MoveJob {
    if (this.#timeline.step === 0) this.#timeline.undoEdit();
    else yield* this.#narrator.back();
    return undefined;
  }

  /** Passes breakpoints by. Infinity is the end. */
  *goto(target: number): MoveJob {
    const timeline = this.#timeline;
    if (target !== timeline.step || timeline.undoneEdit) {
      do yield* target === Infinity ? timeline.seek(target) : this.#narrator.seek(target);
      while (yield* this.#awaitInput());
    }
    const isShort = target !== Infinity && timeline.step < target && timeline.obstacle !== 'input';
    return isShort ? `The run ends at step ${grouped(timeline.step)}.` : undefined;
  }

  /** Goes to the step that gave cause for a warning, or to the end of the library's call that it was in. */
  *warningAt(step: number): MoveJob {
    const message = yield* this.goto(step);
    yield* this.#narrator.finishStep();
    return message;
  }

  *toCause({step, event}: Cause): MoveJob {
    return (yield* this.warningAt(step)) ?? `This is the step at which ${event}.`;
  }

  /** To a breakpoint or the end, or until a move has arrived. */
  *run(move?: Move): MoveJob {
    const timeline = this.#timeline;
    timeline.redoEdits();
    const hasArrived = move && partOf(timeline.machine, 'moves').until(move, this.#manner.isByInstruction);
    // A machine's run returns by itself when typed code ends. Any other move must test its goal after every step.
    const looksAtEveryStep = move !== undefined && move !== 'typed';
    yield* this.#stops.begin();
    for (;;) {
      const hasMoved = timeline.advance(looksAtEveryStep ? 1 : Infinity, true);
      const hit = hasMoved ? this.#check() : undefined;
      if (hit) yield* this.#settle();
      if (hit || (hasMoved && hasArrived?.())) return hit;
      if (hasMoved && !timeline.obstacle) yield;
      else if (!(yield* this.#awaitInput())) return undefined;
    }
  }

  *runBack(): MoveJob {
    const home = this.#timeline.step;
    // A hit inside the step that has just been taken leads back here, and then the search goes on.
    for (let from = home; from > 0;) {
      const found = yield* this.#searchBack(from - 1, (last) => this.#lastHitUpTo(last), 'stay');
      yield* this.#narrator.seek(found?.step ?? 0);
      if (found) yield* this.#settle();
      if (!found || this.#timeline.step < home) return found?.message;
      from = found.step;
    }
    return undefined;
  }

  /** Goes to just after the step that put the value at a location there. It may pass the copies that the source does not say. */
  *origin(location: Location, passesCopies = false): MoveJob {
    const home = this.#timeline.step;
    let found: Found | undefined = {step: home + 1, earlier: location};
    while (found?.earlier) {
      const wanted: Location = found.earlier;
      const writers = this.#timeline.machine.values?.writersOf?.(wanted);
      const search = this.#searchBack(
        found.step - 1,
        (last) => this.#lastWriteUpTo(last, wanted, writers, passesCopies),
        home,
      );
      found = yield* this.#stops.onlyAt(writers, search);
    }
    yield* this.#narrator.seek(found?.step ?? 0);
    if (found) yield* this.#narrator.finishStep();
    if (found) return `Step ${grouped(found.step)} put it there.`;
    return this.#wasEdited(location)
      ? 'An edit at step 0 put it there.'
      : 'It has been there since before the first step.';
  }

  /** Goes to just after the step that wrote the character at `offset` in the output or the transcript. */
  *printerOf(offset: number, text: 'output' | 'transcript' = 'output'): MoveJob {
    const timeline = this.#timeline;
    let [low, high] = [0, timeline.step];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      yield* timeline.seek(middle);
      if ((text === 'output' ? timeline.output : timeline.transcript.log).length > offset) high = middle;
      else low = middle + 1;
    }
    yield* this.#narrator.seek(high);
    yield* this.#narrator.finishStep();
    return `Step ${grouped(high)} printed it.`;
  }

  /** Goes back to the last time that the code at a stop point was about to run. */
  *lastRunOf(point: StopPoint): MoveJob {
    const timeline = this.#timeline;
    const home = timeline.step;
    function* scan(last: number): Job<Found | undefined> {
      let found: Found | undefined;
      for (; timeline.step < last; yield) {
        if (point.isNext()) found = {step: timeline.step};
        if (!timeline.advance(last - timeline.step, true)) break;
      }
      return found;
    }
    const found = yield* this.#stops.onlyAt(point, this.#searchBack(home, scan, home));
    yield* this.#narrator.seek(found?.step ?? home);
    return found ? `This is the last time that ${point.label} ran.` : `So far, ${point.label} has not run.`;
  }

  /**
   * Replays the stretches between checkpoints, latest first, until `scan` finds something in one.
   * If it is interrupted it goes to step `home`, or with 'stay' to the earliest step that it has searched back to.
   */
  *#searchBack(
    from: number,
    scan: (last: number) => Job<Found | undefined>,
    home: number | 'stay',
  ): Job<Found | undefined> {
    let last = from;
    let isComplete = false;
    try {
      let found: Found | undefined;
      while (last > 0 && !found) {
        const first = this.#timeline.checkpointBefore(last);
        yield* this.#timeline.seek(first);
        found = yield* scan(last);
        if (!found) last = first;
      }
      isComplete = true;
      return found;
    } finally {
      if (!isComplete) finish(this.#narrator.seek(home === 'stay' ? last + 1 : home));
    }
  }

  *#lastHitUpTo(last: number): Job<Found | undefined> {
    const timeline = this.#timeline;
    let found: Found | undefined;
    yield* this.#stops.begin();
    while (timeline.step < last && timeline.advance(last - timeline.step, true)) {
      const message = this.#check();
      if (message) found = {step: timeline.step, message};
      yield;
    }
    return found;
  }

  *#lastWriteUpTo(
    last: number,
    location: Location,
    writers: StopPoint | undefined,
    passesCopies: boolean,
  ): Job<Found | undefined> {
    const timeline = this.#timeline;
    let found: Found | undefined;
    for (let step = -1; step < timeline.step && timeline.step < last; yield) {
      step = timeline.step;
      const mayWrite = writers?.isNext() ?? true;
      const isPassed = passesCopies && !this.#narrator.isAtStoppingPoint;
      const effect = mayWrite ? timeline.advanceObserved((_, each) => each) : void timeline.advance(last - step, true);
      if (this.#wasEdited(location)) found = {step: timeline.step};
      else if (effect && covers(effect.writes, location)) {
        found = {step: timeline.step, earlier: isPassed ? originalOf(location, effect) : effect.movedFrom?.(location)};
      }
    }
    return found;
  }

  #wasEdited(location: Location): boolean {
    return this.#timeline.editsHere.some(({narration}) => covers(narration?.writes ?? [], location));
  }
}
