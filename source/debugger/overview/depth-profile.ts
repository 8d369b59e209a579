const MAX_SAMPLES = 1024;

/** The stack's greatest depth in each stretch of a run. Stretches double in length as the run grows. */
export class DepthProfile {
  #peaks: number[] = [];
  #stride = 1;

  add(step: number, depth: number): void {
    while (step >= MAX_SAMPLES * this.#stride) {
      const peaks = this.#peaks;
      this.#peaks = Array.from({length: MAX_SAMPLES / 2}, (_, at) =>
        Math.max(peaks[2 * at] ?? 0, peaks[2 * at + 1] ?? 0),
      );
      this.#stride *= 2;
    }
    const sample = Math.floor(step / this.#stride);
    // A stretch that was run through in one go gets the depth at its end.
    while (this.#peaks.length <= sample) this.#peaks.push(depth);
    this.#peaks[sample] = Math.max(this.#peaks[sample]!, depth);
  }

  /** The run from 0 to `end` in `count` equal parts, each as a share of the greatest depth. */
  shares(count: number, end: number): number[] {
    const sampleOf = (part: number): number => Math.floor((part * (end + 1)) / count / this.#stride);
    const peaks = Array.from({length: count}, (_, part) =>
      Math.max(0, ...this.#peaks.slice(sampleOf(part), Math.max(sampleOf(part) + 1, sampleOf(part + 1)))),
    );
    const highest = Math.max(1, ...peaks);
    return peaks.map((peak) => peak / highest);
  }
}
