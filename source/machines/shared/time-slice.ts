const PATIENCE_MS = 4;

/** Lets a run loop come back early when its steps turn out slow, so that the screen can still be paused. */
export class Pacer {
  #start: number | undefined;

  /** Call as a run starts. */
  reset(): void {
    this.#start = undefined;
  }

  /** Call before and after a step that may be slow. Quick steps never pay for the clock. */
  isOverdue(): boolean {
    const now = performance.now();
    return now - (this.#start ??= now) > PATIENCE_MS;
  }
}
