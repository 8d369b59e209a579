// Checks that the stack holds what an instruction is about to take.
import type {Decoded} from '../model/code.js';
import * as faults from './faults.js';
import type {Processor} from './processor.js';

/** Faults if the stack lacks the words that an instruction pops. If some lie below FP, it only warns. */
export function checkOperands(processor: Processor, instruction: Decoded, sp: number, fp: number): void {
  const {definition, pops} = instruction;
  const height = sp - processor.memory.stackBase;
  if (pops > height) throw faults.stackUnderflow(definition!.mnemonic, pops, height);
  if (pops === 0 || sp - pops >= fp) return;
  processor.warn(instruction, {kind: 'pop-below-frame', instruction});
  processor.recordCalls(fp);
}

/** The N of `print N` or `retn N`. Faults unless the stack holds that many words. */
export function checkedCount(processor: Processor, instruction: Decoded, sp: number, fp: number): number {
  const {definition, operand} = instruction;
  const height = sp - processor.memory.stackBase;
  if (operand < 0 || operand > height) throw faults.stackUnderflow(definition!.mnemonic, operand, height);
  checkOperands(processor, instruction, sp, fp);
  return Number(operand);
}
