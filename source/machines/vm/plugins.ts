import type {Plugin} from '../../core/settings.js';
import {UsageError} from '../../core/text/errors.js';
import type {Instruction} from './model/api.js';
import {defaultInstructions} from './model/instruction-set.js';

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
