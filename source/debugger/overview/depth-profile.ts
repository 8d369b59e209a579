const MAX_SAMPLES = 1024;

/** The stack's greatest depth in each stretch of a run. Stretches double in length as the run grows. */
export class DepthProfile {
  #samples: number[] = [];
  /** In the whole run. */
  greatest = 0;
  #stride = 1;

  add(step: number, depth: number): void {
    this.greatest = Math.max(this.greatest, depth);
    while (step >= MAX_SAMPLES * this.#stride) {
      const samples = this.#samples;
      this.#samples = Array.from({length: MAX_SAMPLES / 2}, (_, at) =>
        Math.max(samples[2 * at] ?? 0, samples[2 * at + 1] ?? 0),
      );
      this.#stride *= 2;
    }
    const sample = Math.floor(step / this.#stride);
    // A stretch that was run through in one go gets the depth at its end.
    while (this.#samples.length <= sample) this.#samples.push(depth);
    this.#samples[sample] = Math.max(this.#samples[sample]!, depth);
  }

  /** The run from 0 to `end` in `count` equal parts, each as a share of the greatest depth. */
  shares(count: number, end: number): number[] {
    const sampleOf = (part: number): number => Math.floor((part * (end + 1)) / count / this.#stride);
    const samples = Array.from({length: count}, (_, part) =>
      Math.max(0, ...this.#samples.slice(sampleOf(part), Math.max(sampleOf(part) + 1, sampleOf(part + 1)))),
    );
    const highest = Math.max(1, ...samples);
    return samples.map((depth) => depth / highest);
  }
}
