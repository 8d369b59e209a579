// Counts what a program can still reach, as a garbage collector would, without recursion. The memory limit,
// snapshots and the Closure frames pane all use it.
import {isSmall} from '../../shared/int64.js';
import {BoxedText} from '../model/text.js';
import {Closure, Float, isArray, type Frame, type Value} from '../model/values.js';
import {BYTES} from './limits.js';
import type {ClosureLink, Memory} from './memory.js';
import type {Processor} from './processor.js';

let censusesTaken = 0;

/** The sizes of long arrays that hold no arrays, functions or boxed strings, which need walking only once. */
const FLAT_BYTES = new WeakMap<readonly Value[], number>();

/** The walk stops early when it passes one of these. */
export interface CensusLimits {
  readonly bytes?: number;
  /** How many arrays and saved frames to look into. */
  readonly lists?: number;
  /** How many calls of each context to look at, from the innermost. */
  readonly calls?: number;
}

export class Census {
  readonly frames = new Set<Frame>();
  /** Roughly how much memory the reachable values take. */
  bytes = 0;
  /** False if a limit ended the walk. */
  isWhole = true;
  readonly #id = ++censusesTaken;
  readonly #seen = new Set<object>();
  readonly #waiting: (readonly Value[])[] = [];

  constructor(processor: Processor, {bytes = Infinity, lists = Infinity, calls = Infinity}: CensusLimits) {
    this.#scan(Array.from(processor.globals.cells.values(), ({value}) => value));
    for (const {memory} of processor.contexts) {
      this.bytes += BYTES.context;
      if (memory) this.#addMemory(memory, calls);
    }
    for (let done = 0; this.#waiting.length > 0 && this.bytes <= bytes && done < lists; done++)
      this.#scan(this.#waiting.pop()!);
    if (this.#waiting.length > 0) this.isWhole = false;
  }

  #addMemory(memory: Memory, maxCalls: number): void {
    const calls = Math.min(memory.callDepth(), maxCalls);
    let first = 0;
    for (let {call} = memory, count = 0; count < calls; call = call.caller, count++) {
      if (call.originalArguments) this.#scan(call.originalArguments);
      if (calls < memory.callDepth()) first = call.fp;
    }
    if (calls < memory.callDepth()) this.isWhole = false;
    this.bytes += BYTES.call * calls;
    for (const frame of memory.liveFrames.slice(-maxCalls)) this.#addFrame(frame);
    this.#addClosureStack(memory.closures, calls);
    this.#scan(memory.stack, memory.sp, first);
  }

  /** Only the top `calls` links are this context's own. It shares the rest with the context that it was cloned from. */
  #addClosureStack(top: ClosureLink | undefined, calls: number): void {
    for (let link = top, count = 0; link && count < calls; link = link.below, count++)
      if (link.frame) this.#addFrame(link.frame);
  }

  #addFrame(frame: Frame): void {
    if (this.frames.has(frame)) return;
    this.frames.add(frame);
    this.bytes += BYTES.frame;
    if (frame.isLive) return;
    this.#waiting.push(frame.values);
    // A function that never assigns to a parameter still has its arguments among its locals.
    if (frame.origin?.code.assignsParameter) this.#waiting.push(frame.origin.arguments);
  }

  #scan(values: readonly Value[], count = values.length, first = 0): void {
    const known = count > 1000 ? FLAT_BYTES.get(values) : undefined;
    if (known !== undefined) {
      this.bytes += known;
      return;
    }
    let bytes = BYTES.slot * count;
    let isFlat = true;
    for (let index = first; index < count; index++) {
      const value = values[index]!;
      if (value === null || typeof value === 'boolean' || (typeof value === 'number' && isSmall(value))) continue;
      if (typeof value !== 'object' || value instanceof Float) {
        bytes += typeof value === 'string' && value.length < 2 ? 0 : BYTES.scalar;
        continue;
      }
      isFlat = false;
      if (isArray(value)) this.#addArray(value);
      else if (value instanceof BoxedText) this.#addText(value);
      else bytes += BYTES.function;
      if (value instanceof Closure && value.frame) this.#addFrame(value.frame);
    }
    // Only an array's size is remembered. A stack is scanned here too, but it changes.
    if (isFlat && count > 1000 && this.#seen.has(values)) FLAT_BYTES.set(values, bytes);
    this.bytes += bytes;
  }

  #addText(text: BoxedText): void {
    if (text.countedBy !== this.#id) this.bytes += text.bytes;
    text.countedBy = this.#id;
  }

  #addArray(array: readonly Value[]): void {
    if (this.#seen.has(array)) return;
    this.bytes += BYTES.array;
    this.#seen.add(array);
    this.#waiting.push(array);
  }
}
