import type {Input} from '../../../core/io/input.js';
import {discard, type Sink} from '../../../core/io/output.js';
import {MAX_WARNINGS} from '../../shared/habits.js';
import type {Int} from '../../shared/int64.js';
import type {Block} from '../model/block.js';
import {Code, type Decoded} from '../model/code.js';
import {frameOutside, innermostFrame, recordsUpTo, withRunningCalls, type CallRecord} from './call-record.js';
import type {Memory} from './memory.js';

/** What a value that was never set is used for. */
export type UnsetUse = 'decision' | 'address' | 'output' | 'size' | 'status' | 'divisor';

export type RuntimeWarning =
  | {readonly kind: 'pop-below-frame'}
  | {readonly kind: 'store-into-stack'; readonly address: number}
  | {readonly kind: 'swapped-store'; readonly address: number; readonly label: Block}
  | {readonly kind: 'store-into-header'; readonly address: number; readonly fp: number}
  | {readonly kind: 'stack-over-variables'; readonly addresses: readonly number[]}
  | {
      readonly kind: 'out-of-bounds' | 'dangling' | 'out-of-scope' | 'read-only' | 'access-to-code';
      readonly address: number;
      readonly block: Block;
      readonly isStore?: boolean;
    }
  | {readonly kind: 'unset'; readonly tag: Block; readonly use: UnsetUse}
  | {readonly kind: 'overflow'; readonly a: Int; readonly b: Int; readonly exact: bigint}
  | {readonly kind: 'shift'; readonly count: Int}
  | {readonly kind: 'leak'; readonly blocks: readonly Block[]}
  | {readonly kind: 'too-few-arguments'; readonly count: Int; readonly found: number; readonly fp: number};

export interface StepWarning {
  readonly warning: RuntimeWarning;
  readonly message: string;
  /** The address in the program's own code at which it is told. */
  readonly ip: number;
}

export interface GivenWarning extends StepWarning {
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
  /** What `exit` was given. */
  exitCode: number | undefined = undefined;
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
  code = new Code([], []);
  input: Input;
  output: Sink;
  errors: Sink = discard;
  /** The program takes a small plain number that is used as an address for a null pointer. */
  hasNullPointers = false;
  /** Puts a warning into words. It is asked before the step, while the stack still shows the cause. */
  describe: (warning: RuntimeWarning, instruction: Decoded) => string = ({kind}) => kind;
  /** Once SP or FP is this high, the run loop asks at every step whether to stop. */
  watchedHeight = NOTHING_WATCHED;
  /** The run loop has been asked for more than one step. */
  isInBurst = false;
  /** After a single step: its first warning, and any leaks. */
  stepWarnings: readonly StepWarning[] = [];

  constructor(memory: Memory, input: Input, output: Sink) {
    this.memory = memory;
    this.input = input;
    this.output = output;
  }

  isWatchedAt(sp: number, fp: number): boolean {
    return sp >= this.watchedHeight || fp >= this.watchedHeight;
  }

  /** An instruction, and then the call that each running function waits at, innermost first. */
  *callers(instruction: Decoded, fp: number): Generator<Decoded> {
    const {memory, code, registers} = this;
    yield instruction;
    let records = registers.calls;
    for (let frame = innermostFrame(memory, fp); frame !== undefined;) {
      // A record still tells the truth after a stray store has overwritten the frame's header.
      records = recordsUpTo(records, frame);
      const record = records?.fp === frame ? records : undefined;
      const lastWord = code.decoded[Number(record?.returnAddress ?? memory.peek(frame - 1)) - 1];
      if (lastWord) yield lastWord;
      frame = record ? record.outer?.fp : frameOutside(memory, frame);
    }
  }

  /** The address of an instruction, or inside a library that of the program's call. */
  ownCode(instruction: Decoded, fp: number): number {
    if (instruction.notes.isLibrary)
      for (const {notes, address} of this.callers(instruction, fp)) if (!notes.isLibrary) return address;
    return instruction.address;
  }

  /** Call this before the step changes anything. */
  warn(instruction: Decoded, warning: RuntimeWarning, fp = this.registers.fp): void {
    const ip = this.ownCode(instruction, fp);
    if (this.isInBurst && this.#takesWarningAt(ip)) throw new SingleStepNeeded();
    if (!this.isInBurst && this.stepWarnings.length === 0) this.#give(warning, instruction, ip);
  }

  /** `lost` is by the address at which the blocks were allocated. */
  warnOfLeaks(lost: ReadonlyMap<number, readonly Block[]>): void {
    if (this.isInBurst) throw new SingleStepNeeded();
    for (const [ip, blocks] of lost) this.#give({kind: 'leak', blocks}, this.code.at(ip, undefined), ip);
  }

  #give(warning: RuntimeWarning, instruction: Decoded, ip: number): void {
    this.stepWarnings = [...this.stepWarnings, {warning, ip, message: this.describe(warning, instruction)}];
  }

  /** Keeps the warnings of the single step that has just been completed. */
  keepWarnings(): void {
    const {registers} = this;
    for (const each of this.stepWarnings) {
      if (each.warning.kind === 'leak' || this.#takesWarningAt(each.ip))
        registers.warnings = [...registers.warnings, {...each, step: registers.steps}];
    }
  }

  #takesWarningAt(ip: number): boolean {
    const {warnings} = this.registers;
    return warnings.length < MAX_WARNINGS && warnings.every((each) => each.ip !== ip);
  }

  /** Call this just after a call whose target the code does not tell. */
  recordTarget(fp: number, entry: number, site?: number): void {
    this.recordCalls(fp);
    if (this.registers.calls) this.registers.calls = {...this.registers.calls, entry, site};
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
