import type {Input} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import type {Int} from '../../shared/int64.js';
import type {Decoded} from './code.js';
import type {Memory} from './memory.js';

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

  set(next: Decoded, sp: number, fp: number): void {
    this.ip = next.address;
    this.reachedFrom = next.reachedFrom;
    this.sp = sp;
    this.fp = fp;
  }
}

export class Processor {
  readonly registers = new Registers();
  readonly memory: Memory;
  input: Input;
  output: Sink;

  constructor(memory: Memory, input: Input, output: Sink) {
    this.memory = memory;
    this.input = input;
    this.output = output;
  }
}

export function characterOf(code: Int): string {
  const isCodePoint = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCodePoint ? String.fromCodePoint(Number(code)) : '\uFFFD';
}
