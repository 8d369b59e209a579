// Watches one step being taken, to tell which words it read and wrote.
import type {Effect, Observation} from '../../../core/machine.js';
import type {Int} from '../../shared/int64.js';
import type {Code, Decoded} from '../runtime/code.js';
import {addressUsed, wordsRead, wordsWritten} from '../runtime/footprint.js';
import type {Vm} from '../runtime/vm.js';
import {explain} from './explain.js';
import type {Listing} from './listing.js';
import {question} from './questions.js';

/** The machine as it was before a step. */
export interface StepRecord {
  readonly instruction: Decoded;
  /** What a plugin says of an instruction that it added. */
  readonly description: string | undefined;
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

/** Observes the instruction at `at` in `code`: the program's next, or one that was typed. */
export function observe(vm: Vm, listing: Listing, code: Code, at: number, text: () => string): Observation {
  const {processor, ip, sp, fp} = vm;
  const {memory} = processor;
  const instruction = code.at(at, undefined);
  const {text: name, description} = code.instructionAt(at) ?? {};
  const address = addressUsed(processor, instruction) ?? 0;
  const [a, b, replaced] = [memory.peek(sp - 2), memory.peek(sp - 1), memory.peek(address)];
  const step: StepRecord = {instruction, description, address, replaced, ip, sp, fp, a, b};
  const written = wordsWritten(processor, instruction);
  return {
    text,
    name,
    reads: wordsRead(processor, instruction),
    finish: (): Effect => ({
      writes: instruction.isAdded ? vm.written : [written],
      explain: () => explain(step, processor, listing),
      question: () => question(step, processor),
    }),
  };
}
