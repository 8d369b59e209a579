import type {FunctionCode, Instruction} from '../language/bytecode.js';
import type {Frame} from './frame.js';
import type {Processor} from './processor.js';
import {BoxedText} from './text.js';

/**
 * A calc value. None ever changes. An integer is a number while it is a safe integer and a bigint beyond,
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

/** A built-in function that is done in one step. */
export class Native {
  readonly name: string;
  readonly parameterCount: number;
  /** @internal */
  readonly run: (argument: Value, processor: Processor) => Value;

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
