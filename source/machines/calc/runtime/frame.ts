import type {FunctionCode} from '../language/bytecode.js';
import type {Value} from './values.js';

/** Which call a captured frame belongs to, for the screen. */
export interface FrameOrigin {
  readonly id: number;
  readonly code: FunctionCode;
  readonly name: string;
  readonly contextId: number;
  readonly fp: number;
  readonly passed: readonly Value[] | undefined;
}

/**
 * The locals of one call, as closures see them. While the call runs the frame is live: a window on the stack itself,
 * so it shows every update. When the call returns it is saved: it keeps a copy of its own.
 */
export class Frame implements Iterable<Value> {
  readonly length: number;
  isLive = true;
  /** @internal The stack while it is live, and its own copy once saved. */
  values: Value[];
  /** @internal Where its first local is in `values`. */
  base: number;
  /** @internal The call depth that it belongs to. */
  readonly depth: number;
  /** @internal */
  origin: FrameOrigin | undefined = undefined;

  /** @internal */
  constructor(stack: Value[], fp: number, le: number, depth: number) {
    this.length = le - fp;
    this.values = stack;
    this.base = fp;
    this.depth = depth;
  }

  /** Its locals as they are now, arguments first. */
  get locals(): Value[] {
    return this.values.slice(this.base, this.base + this.length);
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.locals[Symbol.iterator]();
  }

  /** @internal */
  save(): void {
    this.values = this.locals;
    this.base = 0;
    this.isLive = false;
  }
}
