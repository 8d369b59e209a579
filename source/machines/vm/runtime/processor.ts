import type {Input} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import type {Int} from '../../shared/int64.js';
import type {Decoded} from './code.js';
import type {Memory} from './memory.js';

/** A call's arguments as they were passed, kept once `storarg` is about to change one. */
interface PassedArguments {
  readonly depth: number;
  readonly values: readonly Int[];
  readonly outer: PassedArguments | undefined;
}

/** A call's name shows no more arguments than this. */
export const NAMED_ARGUMENTS = 20;

/** Everything that changes as a program runs, apart from memory. */
export class Registers {
  ip = 0;
  sp = 0;
  fp = 0;
  /** How many calls are running. */
  depth = 0;
  steps = 0;
  isHalted = false;
  /** While IP is outside the code: the instruction that sent it there. */
  reachedFrom: number | undefined = undefined;

  passed: PassedArguments | undefined = undefined;

  rememberArguments(words: readonly Int[], first: number, count: number): void {
    if (this.passed?.depth === this.depth) return;
    this.passed = {
      depth: this.depth,
      values: words.slice(first, first + Math.min(count, NAMED_ARGUMENTS)),
      outer: this.passed,
    };
  }

  leaveCall(): void {
    if (this.passed !== undefined && this.passed.depth === this.depth) this.passed = this.passed.outer;
    this.depth--;
  }

  set(next: Decoded, sp: number, fp: number): void {
    this.ip = next.address;
    this.reachedFrom = next.reachedFrom;
    this.sp = sp;
    this.fp = fp;
  }
}

export const NO_ALARM = 2 ** 30 - 1;

export class Processor {
  readonly registers = new Registers();
  readonly memory: Memory;
  input: Input;
  output: Sink;
  /** A watched word. Once the stack is this near, any step may be a breakpoint. */
  stackAlarm = NO_ALARM;
  /** By the address of the instruction. They are not part of the state: going back does not unsay one. */
  readonly warnings = new Map<number, string>();
  /** That has been warned of, and explains any load from the stack that follows. */
  hasStoredIntoStack = false;

  constructor(memory: Memory, input: Input, output: Sink) {
    this.memory = memory;
    this.input = input;
    this.output = output;
  }

  warn({address}: Decoded, describe: () => string): void {
    if (!this.warnings.has(address)) this.warnings.set(address, describe());
  }
}

export function characterOf(code: Int): string {
  const isCodePoint = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCodePoint ? String.fromCodePoint(Number(code)) : '\uFFFD';
}
