import type {Reference} from '../../../core/parts.js';
import type {Instruction, InstructionSet, VmApi} from './api.js';
import {INSTRUCTIONS, Opcode} from './instructions.js';

/** Each action hands its work to the run loop, so that an instruction is defined only once. */
const OPCODES = new Map<Instruction, Opcode>(
  Object.entries(INSTRUCTIONS).map(([key, {mnemonic, operands, description}]) => {
    const opcode: Opcode = Number(key);
    const halts = opcode === Opcode.Halt || opcode === Opcode.Exit;
    const action = (vm: VmApi, args: readonly bigint[]): void => vm.runBuiltIn(opcode, args);
    return [Object.freeze({text: mnemonic, args: operands.length, halts, description, action}), opcode];
  }),
);

export const builtInInstructions: readonly Instruction[] = [...OPCODES.keys()];

/** The built-in instructions below 128. Added ones are numbered after these. */
export const defaultInstructions: readonly Instruction[] = Object.freeze(
  builtInInstructions.filter((each) => OPCODES.get(each)! < Opcode.AddressOfLocal),
);

/** A set with the instructions from 128 in it too, except where one of its own has the number or the name. */
export function withExtensions(instructions: InstructionSet): InstructionSet {
  const whole = [...instructions];
  const names = new Set(instructions.map((each) => each?.text.toLowerCase()));
  for (const [instruction, opcode] of OPCODES) {
    if (opcode >= Opcode.AddressOfLocal && !names.has(instruction.text)) whole[opcode] ??= instruction;
  }
  return whole;
}

/** Stands in place of an opcode for an added instruction, and for a word that is no instruction at all. */
export const NOT_BUILT_IN = -1;

/** An instruction's opcode in the default set. Another set may give the same instruction another number. */
export function builtInOpcode(instruction: Instruction): Opcode | typeof NOT_BUILT_IN {
  return OPCODES.get(instruction) ?? NOT_BUILT_IN;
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
