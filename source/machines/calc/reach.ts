// Finds what a program can still get at, without recursion. Snapshots and the Closure frames pane both need it.
import type {Frame} from './frame.js';
import type {ClosureLink} from './memory.js';
import type {Processor} from './processor.js';
import {Closure, isArray, isText, type Value} from './values.js';

/** The sizes of long arrays that hold no arrays or functions, which need walking only once. */
const FLAT_BYTES = new WeakMap<readonly Value[], number>();

export class Reach {
  readonly frames = new Set<Frame>();
  /** Roughly what it all takes. */
  bytes = 0;
  readonly #seen = new Set<object>();
  readonly #waiting: (readonly Value[])[] = [];

  /** The walk gives up once `isEnough` says so. */
  constructor(processor: Processor, isEnough: (bytes: number, lists: number) => boolean) {
    this.#scan(Array.from(processor.globals.cells.values(), ({value}) => value));
    for (const {memory} of processor.contexts) {
      this.bytes += 400 + 100 * (memory?.callDepth() ?? 0);
      if (!memory) continue;
      for (const frame of memory.liveFrames) this.#addFrame(frame);
      this.#addClosureStack(memory.closures, memory.callDepth());
      this.#scan(memory.stack, memory.sp);
    }
    for (let lists = 0; this.#waiting.length > 0 && !isEnough(this.bytes, lists); lists++)
      this.#scan(this.#waiting.pop()!);
  }

  /** Any links further down belong to the calls of the context that this one was cloned from. */
  #addClosureStack(top: ClosureLink | undefined, calls: number): void {
    for (let link = top, count = 0; link && count < calls; link = link.below, count++)
      if (link.frame) this.#addFrame(link.frame);
  }

  #addFrame(frame: Frame): void {
    if (this.frames.has(frame)) return;
    this.frames.add(frame);
    this.bytes += 250;
    if (!frame.isLive) this.#waiting.push(frame.values);
  }

  #scan(values: readonly Value[], count = values.length): void {
    const known = count > 1000 ? FLAT_BYTES.get(values) : undefined;
    if (known !== undefined) return void (this.bytes += known);
    let bytes = 48 + 8 * count;
    let isFlat = true;
    for (let index = 0; index < count; index++) {
      const value = values[index]!;
      if (typeof value === 'number' || typeof value === 'boolean' || value === null) continue;
      bytes += isText(value) ? 16 + 2 * value.length : 32;
      if (value instanceof Closure && value.frame) this.#addFrame(value.frame);
      else if (!isArray(value)) continue;
      else if (!this.#seen.has(value)) this.#addArray(value);
      isFlat = false;
    }
    // A stack changes, so only what the walk reached as an array value may be remembered.
    if (isFlat && count > 1000 && this.#seen.has(values)) FLAT_BYTES.set(values, bytes);
    this.bytes += bytes;
  }

  #addArray(array: readonly Value[]): void {
    // Past this many, a walk has long been over any budget.
    if (this.#seen.size > 1 << 21) return;
    this.#seen.add(array);
    this.#waiting.push(array);
  }
}
