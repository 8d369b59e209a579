import {firstWhere} from '../../core/search.js';
import {clip} from '../../core/words.js';
import type {Listing} from './listing.js';
import {HEADER_SIZE, Opcode} from './opcodes.js';
import type {Processor} from './processor.js';

/** Where the call frames are, as the header words in memory tell it. They may have been overwritten. */
export class Frames {
  /** The FP of each frame, innermost first. */
  readonly pointers: number[] = [];
  readonly #processor: Processor;
  readonly #listing: Listing;

  constructor(processor: Processor, listing: Listing) {
    this.#processor = processor;
    this.#listing = listing;
    let limit = processor.memory.words.length;
    for (let {fp} = processor.registers; fp >= HEADER_SIZE && fp <= limit; fp = this.#word(fp - 2)) {
      this.pointers.push(fp);
      limit = fp - HEADER_SIZE;
    }
  }

  #word(address: number): number {
    return Number(this.#processor.memory.peek(address));
  }

  /** The address of its first argument. */
  bottom(frame: number): number {
    const header = this.pointers[frame]! - HEADER_SIZE;
    return Math.min(header, Math.max(header - this.#word(header), this.pointers[frame + 1] ?? 0));
  }

  /** The address of the `call` that made it, unless its return address has been changed. */
  callSite(frame: number): number | undefined {
    const site = this.#word(this.pointers[frame]! - 1) - 3;
    return this.#listing.code.decoded[site]?.operation === Opcode.Call ? site : undefined;
  }

  /** The address of its function. The frame past the last is the main program's. */
  entry(frame: number): number {
    const site = frame < this.pointers.length ? this.callSite(frame) : undefined;
    if (site !== undefined) return Number(this.#listing.code.words[site + 1]);
    const inside = frame === 0 ? this.#processor.registers.ip : this.callSite(frame - 1);
    return this.#listing.functionAround(inside ?? 0);
  }

  /** "fact(4)". */
  name(frame: number): string {
    const bottom = this.bottom(frame);
    const count = Math.min(20, this.pointers[frame]! - HEADER_SIZE - bottom);
    const values = Array.from({length: count}, (_, index) => this.#processor.memory.peek(bottom + index));
    const entry = this.entry(frame);
    return `${this.#listing.labelAt(entry) ?? `@${entry}`}(${clip(values.join(', '))})`;
  }

  origin(frame: number): string {
    const site = this.callSite(frame);
    if (site !== undefined) return `called from line ${this.#listing.lineAt(site)}`;
    return `returns to ${this.#processor.memory.peek(this.pointers[frame]! - 1)}`;
  }

  /** The frame that an address belongs to; `pointers.length` for the main program. */
  owning(address: number): number {
    return firstWhere(this.pointers.length, (frame) => this.bottom(frame) <= address);
  }

  /** Which of a frame's three header words an address is, if it is one. */
  headerWord(address: number): string | undefined {
    const fp = this.pointers[this.owning(address)] ?? NaN;
    return ['return address', "caller's FP", 'argument count'][fp - 1 - address];
  }
}
