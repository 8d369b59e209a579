// Watches one step being taken, to tell which words it read and wrote.
import type {Effect, Observation} from '../../../core/step.js';
import type {Int} from '../../shared/int64.js';
import type {Code, Decoded} from '../runtime/code.js';
import {addressUsed, wordsRead, wordsWritten} from '../runtime/footprint.js';
import {Opcode} from '../runtime/instructions.js';
import type {Vm} from '../runtime/vm.js';
import {explain} from './explain.js';
import {Frames} from './frames.js';
import type {Listing} from './listing.js';
import {question} from './questions.js';

/** The machine as it was before a step. */
export interface StepRecord {
  readonly instruction: Decoded;
  /** What a plugin says of an instruction that it added. */
  readonly description: string | undefined;
  /** For a return: the call that it ends. */
  readonly call: string | undefined;
  /** The address that it loads or stores, and the word that was there. */
  readonly address: number;
  readonly replaced: Int;
  readonly ip: number;
  readonly sp: number;
  readonly fp: number;
  /** The top two words, b on top. */
  readonly a: Int;
  readonly b: Int;
}

function originOf(
  {instruction: {opcode, operand, definition}, call, address, ip}: StepRecord,
  name: string,
  listing: Listing,
): string {
  const {loads, stores} = definition ?? {};
  if (loads === 'arg' || loads === 'local')
    return `copy of ${listing.slotName(loads, Number(operand), ip) ?? `${loads} ${operand}`}`;
  if (loads === 'top') return 'copy from dup';
  if (loads) return `copy of ${listing.slotName('mem', address, ip) ?? `mem[${address}]`}`;
  if (stores) return `stored by ${listing.placeOf(ip)}`;
  if (opcode === Opcode.Push) return `pushed by ${listing.placeOf(ip)}`;
  if (opcode === Opcode.Read || opcode === Opcode.ReadChar) return 'from the input';
  return opcode === Opcode.Swap ? 'moved by swap' : `result of ${call ?? name}`;
}

/** Observes the instruction at `at` in `code`: the program's next, or one that was typed. */
export function observe(vm: Vm, listing: Listing, code: Code, at: number, text: () => string): Observation {
  const {processor, ip, sp, fp} = vm;
  const {memory} = processor;
  const instruction = code.at(at, undefined);
  const {text: name, description} = code.instructionAt(at) ?? {};
  const address = addressUsed(processor, instruction) ?? 0;
  const [a, b, replaced] = [memory.peek(sp - 2), memory.peek(sp - 1), memory.peek(address)];
  const frames = instruction.isReturn ? new Frames(processor, listing) : undefined;
  const call = frames?.pointer(0) === undefined ? undefined : frames.name(0);
  const step: StepRecord = {instruction, description, call, address, replaced, ip, sp, fp, a, b};
  const written = wordsWritten(processor, instruction);
  return {
    text,
    name,
    reads: wordsRead(processor, instruction),
    finish: (): Effect => ({
      writes: instruction.isAdded ? vm.written : [written],
      explain: () => explain(step, processor, listing),
      origin: () => originOf(step, name!, listing),
      question: () => question(step, processor),
    }),
  };
}
