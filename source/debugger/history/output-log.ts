import type {Sink} from '../../core/io/output.js';

const KEPT_FROM_START = 1 << 24;
const KEPT_FROM_END = 1 << 14;
const UTF_16 = new TextDecoder('utf-16le', {ignoreBOM: true});

/**
 * A program's output, which rewinds with it. Replay writes the same text to the same offset again, so a snapshot needs
 * only the length. Past 16 Mi characters just the latest are kept, so that endless output cannot fill the memory.
 */
export class OutputLog implements Sink {
  /** Characters written so far, kept or not. */
  length = 0;
  /** Line feeds among them. */
  lineFeeds = 0;
  #units = new Uint16Array(1024);
  #tail = '';

  write(text: string): void {
    const fitting = Math.max(0, Math.min(text.length, KEPT_FROM_START - this.length));
    if (fitting > 0 && this.length + fitting > this.#units.length) {
      const units = new Uint16Array(Math.min(KEPT_FROM_START, 4 * (this.length + fitting)));
      units.set(this.#units);
      this.#units = units;
    }
    for (let index = 0; index < fitting; index++) this.#units[this.length + index] = text.charCodeAt(index);
    this.length += text.length;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineFeeds++;
    if (fitting < text.length) this.#tail += text.slice(Math.max(fitting, text.length - KEPT_FROM_END));
    if (this.#tail.length > 2 * KEPT_FROM_END) this.#tail = this.#tail.slice(-KEPT_FROM_END);
  }

  get isWhole(): boolean {
    return this.length <= KEPT_FROM_START;
  }

  /** The text from position `first` on, as far as it is kept. */
  since(first: number): string {
    const wanted = this.length - Math.max(0, first);
    if (wanted <= 0) return '';
    const hasGap = this.length > KEPT_FROM_START + this.#tail.length;
    if (wanted <= this.#tail.length || (hasGap && first > 0)) return this.#tail.slice(-wanted);
    const head = this.#units.subarray(Math.max(0, first), Math.min(this.length, KEPT_FROM_START));
    return UTF_16.decode(head) + (hasGap ? '' : this.#tail);
  }

  /** The last `count` characters, or as many of them as are kept. */
  latest(count: number): string {
    return this.since(Math.max(this.isWhole ? 0 : 1, this.length - count));
  }

  snapshot(): {bytes: number; restore(): void} {
    const {length, lineFeeds} = this;
    // Copied, because a slice of a string keeps the whole of its parent alive.
    const tail = structuredClone(this.#tail);
    return {
      bytes: 2 * tail.length,
      restore: () => void ([this.length, this.lineFeeds, this.#tail] = [length, lineFeeds, tail]),
    };
  }
}
