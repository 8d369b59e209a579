import type {Catalog} from './catalog.js';
import type {MachineType, Settings} from './machine.js';
import {UsageError} from './text/errors.js';

export interface RunOptions {
  readonly machine: 'vm' | 'calc' | 'push';
  readonly input?: string;
  /** Stop after this many steps. */
  readonly maxSteps?: number;
  /** vm: words of memory. */
  readonly memory?: number;
  /** vm: the address of the first instruction. */
  readonly start?: number;
  /** push: a program that runs first. */
  readonly setup?: string;
  /** push: the text of a configuration file. */
  readonly config?: string;
  /** push: the random seed; 0 picks one. */
  readonly seed?: number;
}

/** Checks what a caller of the library gave, who may not have had a compiler to do it. */
export function checkOptions(
  catalog: Catalog,
  options: RunOptions,
): {type: MachineType; input?: string; settings: Settings} {
  const {machine, input, maxSteps, memory, start, setup, config, seed} = options;
  for (const [name, value] of Object.entries({input, setup, config})) {
    if (value !== undefined && typeof value !== 'string') throw new UsageError(`${name} must be a string.`);
  }
  if (maxSteps !== undefined && !(maxSteps >= 0 && Math.floor(maxSteps) === maxSteps)) {
    throw new UsageError(`maxSteps must be a whole number, not ${maxSteps}.`);
  }
  return {type: catalog.named(String(machine)), input, settings: {maxSteps, memory, start, setup, config, seed}};
}
