import type {Reference} from '../../../core/parts.js';
import type {Instruction} from './api.js';
import {builtInOpcode, NOT_BUILT_IN} from './instruction-set.js';
import {INSTRUCTIONS, Opcode} from './instructions.js';

/** An instruction's name, syntax and description, for help, completion and the assembler's messages. */
export function referenceFor(instruction: Instruction): Reference {
  const {text: name, args, description = 'An added instruction.'} = instruction;
  const opcode = builtInOpcode(instruction);
  if (opcode === NOT_BUILT_IN) return {name, syntax: name + ' V'.repeat(args), description};
  const [longName, {operands}] = [Opcode[opcode], INSTRUCTIONS[opcode]];
  const aliases = longName.toLowerCase() === name ? [] : [longName];
  return {name, syntax: [name, ...operands].join(' '), description, aliases};
}
