import type {Input} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import type {Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import type {Memory} from './memory.js';

/** A call's arguments as they were passed, kept once `storarg` is about to change one. */
interface PassedArguments {
  readonly depth: number;
  readonly values: readonly Int[];
  readonly outer: PassedArguments | undefined;
}

/** A call's name shows no more arguments than this. */
export const MAX_SHOWN_ARGUMENTS = 20;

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

  /** Lets the screen go on calling a call fact(4) after it has changed its argument. */
  passed: PassedArguments | undefined = undefined;

  rememberArguments(words: readonly Int[], first: number, count: number): void {
    if (this.passed?.depth === this.depth) return;
    this.passed = {
      depth: this.depth,
      values: words.slice(first, first + Math.min(count, MAX_SHOWN_ARGUMENTS)),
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

export interface RuntimeWarning {
  readonly kind: 'pop-below-frame' | 'store-into-stack' | 'variable-overwritten' | 'too-few-arguments';
  /** A loop may earn the same warning millions of times, so its text is made only when it is wanted. */
  describe(): string;
}

/** A height that no stack reaches. Unlike Infinity it is a small integer, which is quick to compare. */
export const NOTHING_WATCHED = 2 ** 30 - 1;

/** All that an instruction acts on: the registers, the memory and the streams. */
export class Processor {
  readonly registers = new Registers();
  readonly memory: Memory;
  input: Input;
  output: Sink;
  /** Once SP or FP is this high, any step may write a word that the debugger is watching. */
  watchedHeight = NOTHING_WATCHED;
  /** The first warning given for each instruction, by its address. Stepping back does not remove one. */
  readonly warnings = new Map<number, string>();
  /** The first warning since the run loop was last entered. After a single step, it is that step's. */
  stepWarning: RuntimeWarning | undefined = undefined;
  /** Whether a store has ever landed in the stack. */
  hasStoredIntoStack = false;

  constructor(memory: Memory, input: Input, output: Sink) {
    this.memory = memory;
    this.input = input;
    this.output = output;
  }

  warn({address}: Decoded, warning: RuntimeWarning): void {
    this.stepWarning ??= warning;
    if (!this.warnings.has(address)) this.warnings.set(address, warning.describe());
  }
}

/** The character that `printc` prints for a word. */
export function characterOf(code: Int): string {
  const isCodePoint = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCodePoint ? String.fromCodePoint(Number(code)) : '\uFFFD';
}
