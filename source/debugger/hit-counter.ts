import type {StopPoint} from '../core/parts.js';
import {lastAtOrBelow} from '../core/text/search.js';
import {finish, type Job} from './history/job.js';
import {NEAR, type Timeline} from './history/timeline.js';

/** How often a breakpoint had been reached before a step. Only an edit at an earlier step can make that wrong. */
interface Tally {
  readonly step: number;
  readonly earlier: number;
}

/**
 * Counts a breakpoint's `hits`: how often it has been reached since step 0. A run counts as it goes, and saves
 * tallies along the way. After a jump in time, only the steps since the nearest tally are replayed.
 */
export class HitCounter {
  readonly #point: StopPoint;
  readonly #timeline: Timeline;
  #tallies: Tally[] = [{step: 0, earlier: 0}];
  #latest = this.#tallies[0]!;
  #isAtPoint = false;

  constructor(point: StopPoint, timeline: Timeline) {
    this.#point = point;
    this.#timeline = timeline;
  }

  get count(): number {
    return this.#latest.earlier + (this.#isAtPoint ? 1 : 0);
  }

  /** Call whenever a run that stops at the point has moved. */
  update(): void {
    this.#standAt({step: this.#timeline.step, earlier: this.count});
    if (this.#latest.step >= this.#tallies.at(-1)!.step + NEAR) this.#tallies.push(this.#latest);
  }

  /** Counts up to the present step. Runs must stop at the point meanwhile. Even if interrupted, it ends where it began. */
  *catchUp(): Job {
    const timeline = this.#timeline;
    const home = timeline.step;
    const tally = this.#tallies[lastAtOrBelow(this.#tallies, home, ({step}) => step)]!;
    const start = tally.step <= this.#latest.step && this.#latest.step <= home ? this.#latest : tally;
    try {
      yield* timeline.seek(start.step);
      this.#standAt(start);
      while (timeline.step < home && timeline.advance(home - timeline.step, true)) {
        this.update();
        yield;
      }
    } finally {
      finish(timeline.seek(home));
    }
  }

  forgetAfter(step: number): void {
    this.#tallies = this.#tallies.filter((tally) => tally.step <= step);
    if (this.#latest.step > step) this.#latest = this.#tallies.at(-1)!;
  }

  #standAt(tally: Tally): void {
    this.#latest = tally;
    this.#isAtPoint = !this.#timeline.machine.outcome && this.#point.isNext();
  }
}
