// Finds what a program can still get at, without recursion. Snapshots and the Closure frames pane both need it.
import type {Frame} from './frame.js';
import type {ClosureLink, Memory} from './memory.js';
import type {Processor} from './processor.js';
import {Closure, isArray, isText, type Value} from './values.js';

/** The sizes of long arrays that hold no arrays or functions, which need walking only once. */
const FLAT_BYTES = new WeakMap<readonly Value[], number>();

/** Where a walk gives up. */
export interface ReachLimits {
  readonly bytes?: number;
  /** Arrays and saved frames. */
  readonly lists?: number;
  /** The innermost calls of each context. */
  readonly calls?: number;
}

export class Reach {
  readonly frames = new Set<Frame>();
  /** Roughly what it all takes. */
  bytes = 0;
  /** False if a limit ended the walk. */
  isWhole = true;
  readonly #seen = new Set<object>();
  readonly #waiting: (readonly Value[])[] = [];

  constructor(processor: Processor, {bytes = Infinity, lists = Infinity, calls = Infinity}: ReachLimits) {
    this.#scan(Array.from(processor.globals.cells.values(), ({value}) => value));
    for (const {memory} of processor.contexts) {
      this.bytes += 400;
      if (memory) this.#addMemory(memory, calls);
    }
    for (let done = 0; this.#waiting.length > 0 && this.bytes <= bytes && done < lists; done++)
      this.#scan(this.#waiting.pop()!);
    if (this.#waiting.length > 0) this.isWhole = false;
  }

  #addMemory(memory: Memory, maxCalls: number): void {
    const calls = Math.min(memory.callDepth(), maxCalls);
    let first = 0;
    if (calls < memory.callDepth()) {
      for (let {call} = memory, count = 0; count < calls; call = call.caller, count++) first = call.fp;
      this.isWhole = false;
    }
    this.bytes += 100 * calls;
    for (const frame of memory.liveFrames.slice(-maxCalls)) this.#addFrame(frame);
    this.#addClosureStack(memory.closures, calls);
    this.#scan(memory.stack, memory.sp, first);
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

  #scan(values: readonly Value[], count = values.length, first = 0): void {
    const known = count > 1000 ? FLAT_BYTES.get(values) : undefined;
    if (known !== undefined) return void (this.bytes += known);
    let bytes = 48 + 8 * count;
    let isFlat = true;
    for (let index = first; index < count; index++) {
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
