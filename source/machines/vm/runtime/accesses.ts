// Which words an instruction will read and write, worked out from its definition before it runs. Nothing here faults.
import {region, type Region} from '../../../core/location.js';
import type {Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE, type Addressing} from '../model/instructions.js';
import type {Processor} from './processor.js';

/** The stack is part of memory, so the screen's regions all lie in this one area. */
export const MEMORY = 'memory';

/** Where a word is found; a negative number if there is no such argument. */
export function addressOf({registers: {sp, fp}, memory}: Processor, addressing: Addressing, operand: Int): number {
  const number = Number(operand);
  if (addressing === 'mem') return number;
  if (addressing === 'local') return fp + number;
  if (addressing === 'top') return sp - 1;
  if (addressing === 'indirect') return Number(memory.peek(sp - 1));
  const count = Number(memory.peek(fp - HEADER_SIZE));
  const address = fp - HEADER_SIZE - count + number;
  return number >= 0 && number < count && address >= memory.stackBase ? address : -1;
}

/** The address that an instruction loads or stores, if any. */
export function addressUsed(processor: Processor, {definition, operand}: Decoded): number | undefined {
  const addressing = definition?.loads ?? definition?.stores;
  return addressing && addressOf(processor, addressing, operand);
}

export function wordsRead(processor: Processor, instruction: Decoded): Region[] {
  const {sp, fp} = processor.registers;
  const {pops, definition, isReturn} = instruction;
  const reads = [region(MEMORY, sp - pops, pops)];
  if (definition?.loads) reads.push(region(MEMORY, addressUsed(processor, instruction), instruction.width));
  if (isReturn) reads.push(region(MEMORY, fp - HEADER_SIZE, HEADER_SIZE));
  return reads;
}

export function wordsWritten(processor: Processor, instruction: Decoded): Region {
  const {sp, fp} = processor.registers;
  const {pops, definition, isReturn} = instruction;
  if (definition?.stores) return region(MEMORY, addressUsed(processor, instruction), instruction.width);
  if (!isReturn) return region(MEMORY, sp - pops, instruction.pushes);
  return region(MEMORY, fp - HEADER_SIZE - Number(processor.memory.peek(fp - HEADER_SIZE)), Math.min(pops, sp));
}
