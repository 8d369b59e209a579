import type {Input} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import {MAX_WARNINGS} from '../../shared/habits.js';
import type {Int} from '../../shared/int64.js';
import type {Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {recordsUpTo, withRunningCalls, type CallRecord} from './call-record.js';
import type {Memory} from './memory.js';

export type RuntimeWarning =
  | {readonly kind: 'pop-below-frame'; readonly instruction: Decoded}
  | {readonly kind: 'store-into-stack'; readonly address: number}
  | {readonly kind: 'store-into-header'; readonly address: number; readonly fp: number}
  | {readonly kind: 'stack-over-variables'; readonly addresses: readonly number[]}
  | {readonly kind: 'out-of-bounds'; readonly address: number; readonly label: Block}
  | {readonly kind: 'access-to-code'; readonly label: Block}
  | {readonly kind: 'too-few-arguments'; readonly count: Int; readonly found: number; readonly fp: number};

export interface GivenWarning {
  readonly warning: RuntimeWarning;
  /** The address of the instruction. */
  readonly ip: number;
  readonly step: number;
}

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

  /** Lets the screen go on calling a call fact(4) after its argument has changed. Innermost first. */
  calls: CallRecord | undefined = undefined;
  /** The first warning of each instruction. The list is replaced and never changed, so a snapshot need not copy it. */
  warnings: readonly GivenWarning[] = [];

  /** Drops the record of a call that returns, and of any that a damaged header makes it skip. */
  forgetCall(fp: number, callerFp: number): void {
    this.calls = recordsUpTo(this.calls, Math.min(fp - 1, callerFp));
  }

  set(next: Decoded, sp: number, fp: number): void {
    this.ip = next.address;
    this.reachedFrom = next.reachedFrom;
    this.sp = sp;
    this.fp = fp;
  }
}

/**
 * Leaves the run loop before a step that earns a new warning. The loop does not keep the step count up to date,
 * so that step is taken on its own.
 */
export class SingleStepNeeded extends Error {}

/** A height that no stack reaches. Unlike Infinity it is a small integer, which is quick to compare. */
export const NOTHING_WATCHED = 2 ** 30 - 1;

/** All that an instruction acts on: the registers, the memory and the streams. */
export class Processor {
  readonly registers = new Registers();
  readonly memory: Memory;
  input: Input;
  output: Sink;
  /** Once SP or FP is this high, the run loop asks at every step whether to stop. */
  watchedHeight = NOTHING_WATCHED;
  /** The run loop has been asked for more than one step. */
  isInBurst = false;
  /** After a single step, its first warning. */
  stepWarning: RuntimeWarning | undefined = undefined;

  constructor(memory: Memory, input: Input, output: Sink) {
    this.memory = memory;
    this.input = input;
    this.output = output;
  }

  isWatchedAt(sp: number, fp: number): boolean {
    return sp >= this.watchedHeight || fp >= this.watchedHeight;
  }

  /** Call this before the step changes anything. */
  warn({address}: Decoded, warning: RuntimeWarning): void {
    if (!this.isInBurst) this.stepWarning ??= warning;
    else if (this.#takesWarningAt(address)) throw new SingleStepNeeded();
  }

  /** Keeps the warning of the single step that the instruction at `ip` has just completed. */
  keepWarning(ip: number): void {
    const {registers, stepWarning: warning} = this;
    if (warning && this.#takesWarningAt(ip))
      registers.warnings = [...registers.warnings, {warning, ip, step: registers.steps}];
  }

  #takesWarningAt(ip: number): boolean {
    const {warnings} = this.registers;
    return warnings.length < MAX_WARNINGS && warnings.every((each) => each.ip !== ip);
  }

  /** Call this before anything that may write into a frame's arguments or header. */
  recordCalls(fp = this.registers.fp): void {
    const {registers, memory} = this;
    if (registers.calls?.fp !== fp) registers.calls = withRunningCalls(registers.calls, memory, fp);
  }
}

/** The text that some words hold, which ends at the first 0. */
export function textIn(words: readonly Int[]): string {
  const end = words.indexOf(0);
  return (end < 0 ? words : words.slice(0, end)).map(characterOf).join('');
}

/** The character that `printc` prints for a word. */
export function characterOf(code: Int): string {
  const isCodePoint = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCodePoint ? String.fromCodePoint(Number(code)) : '\uFFFD';
}
