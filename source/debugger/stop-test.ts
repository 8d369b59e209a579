import type {StopPoint, StopTest} from '../core/parts.js';
import type {Watch} from './watch.js';

/** A watched value may be slow to read. So a run pauses after this many readings, to give the keys a turn. */
const READINGS_PER_PAUSE = 256;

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
    if (this.isDue) {
      if (++this.#readings > READINGS_PER_PAUSE) return true;
      for (const watch of this.#watches) if (watch.hasChanged()) return true;
    }
    this.isDue = isAtAny(this.#writers);
    return isAtAny(this.#breakpoints);
  }
}

function isAtAny(points: readonly StopPoint[]): boolean {
  for (const point of points) if (point.isNext()) return true;
  return false;
}
