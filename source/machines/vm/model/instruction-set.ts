import type {Reference} from '../../../core/parts.js';
import type {Instruction, VmApi} from './api.js';
import {INSTRUCTIONS, Opcode} from './instructions.js';

/** The built-in instructions. Each action hands its work to the run loop, so that an instruction is defined only once. */
export const defaultInstructions: readonly Instruction[] = Object.freeze(
  Object.values(INSTRUCTIONS).map(({mnemonic, operands, description}, opcode: Opcode) =>
    Object.freeze({
      text: mnemonic,
      args: operands.length,
      halts: opcode === Opcode.Halt,
      description,
      action: (vm: VmApi, args: readonly bigint[]): void => vm.runBuiltIn(opcode, args),
    }),
  ),
);

/** Stands in place of an opcode for an added instruction, and for a word that is no instruction at all. */
export const NOT_BUILT_IN = -1;

/** An instruction's opcode in the default set. Another set may give the same instruction another number. */
export function builtInOpcode(instruction: Instruction): Opcode | typeof NOT_BUILT_IN {
  return defaultInstructions.indexOf(instruction);
}

/** An instruction's name, syntax and description, for help, completion and the assembler's messages. */
export function referenceFor(instruction: Instruction): Reference {
  const {text: name, args, description = 'An added instruction.'} = instruction;
  const opcode = builtInOpcode(instruction);
  if (opcode === NOT_BUILT_IN) return {name, syntax: name + ' V'.repeat(args), description};
  const [longName, {operands}] = [Opcode[opcode], INSTRUCTIONS[opcode]];
  const aliases = longName.toLowerCase() === name ? [] : [longName];
  return {name, syntax: [name, ...operands].join(' '), description, aliases};
}
