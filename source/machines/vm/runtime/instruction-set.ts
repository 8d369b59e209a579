import type {Reference} from '../../../core/parts.js';
import type {Plugin} from '../../../core/settings.js';
import {UsageError} from '../../../core/text/errors.js';
import {INSTRUCTIONS, Opcode} from './instructions.js';
import type {Vm} from './vm.js';

export interface Instruction {
  /** Its mnemonic. */
  readonly text: string;
  /** How many operand words follow its opcode. */
  readonly args: number;
  /** The machine stops after it. */
  readonly halts?: boolean;
  /** One line, for help and explanations. */
  readonly description?: string;
  /** Called with IP already moved past the operands. */
  action(vm: Vm, args: readonly bigint[]): void;
}

/** Indexed by opcode. */
export type InstructionSet = readonly (Instruction | undefined)[];

/** Their actions hand the work to the run loop, so each has one definition however it is called. */
export const defaultInstructions: readonly Instruction[] = Object.freeze(
  Object.values(INSTRUCTIONS).map(({mnemonic, operands, description}, opcode: Opcode) =>
    Object.freeze({
      text: mnemonic,
      args: operands.length,
      halts: opcode === Opcode.Halt,
      description,
      action: (vm: Vm, args: readonly bigint[]): void => vm.perform(opcode, args),
    }),
  ),
);

/** In place of an opcode: an added instruction, or a word that is no instruction at all. */
export const NOT_BUILT_IN = -1;

/** What an instruction is in the default set, wherever another set has put it. */
export function builtInOpcode(instruction: Instruction): Opcode | typeof NOT_BUILT_IN {
  return defaultInstructions.indexOf(instruction);
}

export function referenceFor(instruction: Instruction): Reference {
  const {text: name, args, description = 'An added instruction.'} = instruction;
  const opcode = builtInOpcode(instruction);
  if (opcode === NOT_BUILT_IN) return {name, syntax: name + ' V'.repeat(args), description};
  const [longName, {operands}] = [Opcode[opcode], INSTRUCTIONS[opcode]];
  const aliases = longName.toLowerCase() === name ? [] : [longName];
  return {name, syntax: [name, ...operands].join(' '), description, aliases};
}

function isInstruction(value: unknown): value is Instruction {
  const {text, args, action} = (value ?? {}) as Partial<Instruction>;
  const isCount = Number.isInteger(args) && args! >= 0 && args! <= 64;
  return typeof text === 'string' && /^[^\s,;#:]+$/.test(text) && isCount && typeof action === 'function';
}

/** The default set, with the instructions of each plugin numbered after it. */
export function withPlugins(plugins: readonly Plugin[]): Instruction[] {
  const added = plugins.flatMap(({name, exported: {instructions = []}}) => {
    if (Array.isArray(instructions) && instructions.every(isInstruction)) return instructions;
    throw new UsageError(
      `Plugin ${name}: "instructions" must be a list of {text: one word, args: a count, action: a function}.`,
    );
  });
  return [...defaultInstructions, ...added];
}
