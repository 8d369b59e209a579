import type {FunctionCode, Instruction} from './instruction.js';
import {BoxedText} from './text.js';

/**
 * A calc value. Values are immutable. An integer is a number while it is a safe integer and a bigint beyond,
 * so a float needs a class of its own to stay apart from it.
 */
export type Value = null | boolean | number | bigint | Float | string | BoxedText | readonly Value[] | Closure | Native;

export const nil = null;

export class Float {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** @internal Which call a captured frame belongs to, for the screen. */
export interface FrameOrigin {
  readonly id: number;
  readonly code: FunctionCode;
  readonly contextId: number;
  readonly fp: number;
  /** As they were passed. */
  readonly arguments: readonly Value[];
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

/** A function written in calc, with the frame of the call that defined it. */
export class Closure {
  /** Undefined for a function defined at the top level. */
  readonly frame: Frame | undefined;
  /** @internal */
  readonly entry: Instruction;
  /** @internal */
  readonly code: FunctionCode;

  /** @internal */
  constructor(entry: Instruction, frame: Frame | undefined) {
    this.frame = frame;
    this.entry = entry;
    this.code = entry.owner;
  }
}

/** A built-in function that is written in TypeScript, and so takes one step. */
export class Native {
  readonly name: string;
  readonly parameterCount: number;
  /** @internal */
  readonly run: (argument: Value) => Value;

  /** @internal */
  constructor(name: string, parameterCount: number, run: Native['run']) {
    this.name = name;
    this.parameterCount = parameterCount;
    this.run = run;
  }
}

export type TypeName = 'nil' | 'boolean' | 'integer' | 'float' | 'string' | 'array' | 'function';

export function isInteger(value: Value): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isText(value: Value): value is string | BoxedText {
  return typeof value === 'string' || value instanceof BoxedText;
}

export const isArray = Array.isArray as (value: Value) => value is readonly Value[];

export function typeOf(value: Value): TypeName {
  if (value === nil) return 'nil';
  if (typeof value === 'boolean') return 'boolean';
  if (isInteger(value)) return 'integer';
  if (value instanceof Float) return 'float';
  if (isText(value)) return 'string';
  return isArray(value) ? 'array' : 'function';
}

/** An integer or float as a JavaScript number; undefined for anything else. */
export function numberOf(value: Value): number | undefined {
  if (value instanceof Float) return value.value;
  return isInteger(value) ? Number(value) : undefined;
}
