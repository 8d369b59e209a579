import {toInt} from '../../shared/int64.js';
import type {InstructionSet} from '../model/api.js';
import {Code} from '../model/code.js';
import {defaultInstructions} from '../model/instruction-set.js';

/** Turns words into assembly that assembles to the same words, each line ending in its address. */
export function disassemble(
  program: readonly (bigint | number)[],
  instructions: InstructionSet = defaultInstructions,
): string {
  const code = new Code(Array.from(program, toInt), instructions);
  let text = '';
  for (let address = 0; address < code.length; address += code.sizeAt(address)) {
    text += `${code.textAt(address).padEnd(24)} ; ${address}\n`;
  }
  return text;
}
