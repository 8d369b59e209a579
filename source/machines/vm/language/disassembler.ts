import {toInt} from '../../shared/int64.js';
import {Code} from '../runtime/code.js';
import {defaultInstructions, type InstructionSet} from '../runtime/instruction-set.js';

/** The instruction at an address, or `.word` if there is none. `nameOf` may give a label for an operand. */
export function instructionText(code: Code, address: number, nameOf?: (operand: number) => string | undefined): string {
  if (!code.isRunnable(address)) return `.word ${code.words[address]}`;
  const operands = code.operandsAt(address).map((operand, index) => nameOf?.(index) ?? operand);
  return [code.instructionAt(address)!.text, ...operands].join(' ');
}

/** Turns words into assembly that assembles to the same words, each line ending in its address. */
export function disassemble(
  program: readonly (bigint | number)[],
  instructions: InstructionSet = defaultInstructions,
): string {
  const code = new Code(Array.from(program, toInt), instructions);
  let text = '';
  for (let address = 0; address < code.length; address += code.sizeAt(address)) {
    text += `${instructionText(code, address).padEnd(24)} ; ${address}\n`;
  }
  return text;
}
