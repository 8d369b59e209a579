const SLICE_MS = 4;

/** A lap is one call of a run loop. Laps are short because V8 best optimises a function that is called often. */
export const STEPS_PER_LAP = 1 << 10;

/** Lets a run loop come back early when its steps turn out slow, so that the screen can still be paused. */
export class TimeSlice {
  #start: number | undefined;

  /** Call as a run starts. */
  reset(): void {
    this.#start = undefined;
  }

  /** Call after a step that may be slow. Quick steps never pay for the clock. */
  isOver(): boolean {
    const now = performance.now();
    return now - (this.#start ??= now) > SLICE_MS;
  }
}
