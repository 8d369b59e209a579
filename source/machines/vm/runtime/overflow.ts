// Arithmetic under `.bits`, where a result that does not fit is a mistake.
import {wrap, type Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import type {Processor} from './processor.js';

/** By the number of bits: a number that is smaller than this surely fits, and is exact. */
const SAFE_BELOW = Array.from({length: 65}, (_, bits) => 2 ** Math.min(bits - 1, 53));

function exactResult({opcode}: Decoded, a: bigint, b: bigint): bigint {
  if (opcode === Opcode.Add) return a + b;
  if (opcode === Opcode.Subtract) return a - b;
  return opcode === Opcode.Multiply ? a * b : a / b;
}

/** Wraps the `result` of the top two words to the instruction's width, and warns if that changes it. */
export function fitted(processor: Processor, instruction: Decoded, sp: number, fp: number, result: Int): Int {
  const {memory} = processor;
  const {
    opcode,
    notes: {bits},
  } = instruction;
  const [a, b] = [memory.words[sp - 2]!, memory.words[sp - 1]!];
  if (typeof a === 'number' && typeof b === 'number') {
    // A product may have wrapped round to a small number.
    if (Math.abs(opcode === Opcode.Multiply ? a * b : Number(result)) < SAFE_BELOW[bits]!) return result;
  }
  const exact = exactResult(instruction, BigInt(a), BigInt(b));
  const wrapped = BigInt.asIntN(bits, exact);
  const isGarbage = memory.tagAt(sp - 2)?.kind === 'unset' || memory.tagAt(sp - 1)?.kind === 'unset';
  if (wrapped !== exact && !isGarbage) processor.warn(instruction, {kind: 'overflow', a, b, exact}, fp);
  return wrap(wrapped);
}

/** Warns if the word on top is no count that a value of the instruction's width can be shifted by. */
export function checkShift(processor: Processor, instruction: Decoded, sp: number, fp: number): void {
  const {memory} = processor;
  const count = memory.peek(sp - 1);
  if ((count < 0 || count >= instruction.notes.bits) && memory.tagAt(sp - 1)?.kind !== 'unset')
    processor.warn(instruction, {kind: 'shift', count}, fp);
}
