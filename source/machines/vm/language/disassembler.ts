import {toInt} from '../../shared/int64.js';
import type {InstructionSet, Program, Word} from '../model/api.js';
import {Code} from '../model/code.js';
import {defaultInstructions} from '../model/instruction-set.js';

const WORDS_PER_LINE = 8;

function dataText(data: readonly Word[]): string {
  let text = '';
  for (let address = 0; address < data.length; address += WORDS_PER_LINE) {
    const words = data.slice(address, address + WORDS_PER_LINE).map(toInt);
    text += `${`.word ${words.join(' ')}`.padEnd(24)} ; ${address}\n`;
  }
  return text && `.data\n${text}.text\n`;
}

/** Turns words into assembly that assembles to the same words and data, each line ending in its address. */
export function disassemble(program: Program, instructions: InstructionSet = defaultInstructions): string {
  const code = new Code(Array.from(program, toInt), instructions);
  let text = dataText(program.data ?? []);
  for (let address = 0; address < code.length; address += code.sizeAt(address)) {
    text += `${code.textAt(address).padEnd(24)} ; ${address}\n`;
  }
  return text;
}
