import type {StopPoint, StopTest} from '../core/parts.js';
import type {Watch} from './watch.js';

/** A watched value may be slow to read. So a run pauses after this many readings, to give the keys a turn. */
const READINGS_PER_PAUSE = 64;

/** Stops a run before a breakpoint, and after a step that changes a watched value. */
export class BreakAndWatch implements StopTest {
  readonly points: readonly StopPoint[];
  isDue = false;
  readonly #breakpoints: readonly StopPoint[];
  readonly #watches: readonly Watch[];
  readonly #writers: readonly StopPoint[];
  #readings = 0;

  constructor(breakpoints: readonly StopPoint[], watches: readonly Watch[] = []) {
    this.#breakpoints = breakpoints;
    this.#watches = watches;
    this.#writers = [...new Set(watches.flatMap(({writers}) => writers))];
    this.points = [...breakpoints, ...this.#writers];
  }

  /** Call before a run goes on. Its first step is taken without asking, and may write anything. */
  resume(): void {
    this.isDue = this.#watches.length > 0;
    this.#readings = 0;
  }

  shouldStop(): boolean {
    if (this.isDue && (++this.#readings > READINGS_PER_PAUSE || this.#watches.some(hasChanged))) return true;
    this.isDue = this.#writers.some(isNext);
    return this.#breakpoints.some(isNext);
  }
}

const hasChanged = (watch: Watch): boolean => watch.hasChanged();
const isNext = (point: StopPoint): boolean => point.isNext();
