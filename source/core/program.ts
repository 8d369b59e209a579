import type {Catalog} from './catalog.js';
import type {MachineType} from './machine.js';
import type {Settings} from './settings.js';
import {UsageError} from './text/errors.js';
import type {Source} from './text/source.js';

/** Everything needed to start a run, and to start it again. */
export interface Program {
  readonly type: MachineType;
  /** Undefined for an empty machine. */
  readonly source: Source | undefined;
  readonly settings: Settings;
  /** Undefined if it is to be asked for. */
  readonly input?: string;
  /** Where the source came from, if from a file. */
  readonly path?: string;
}

export function onScreen(program: Program): Program {
  return {...program, settings: {...program.settings, isOnScreen: true}};
}

/** The options of the library that every machine has. */
export interface CommonOptions {
  readonly machine: string;
  readonly input?: string;
  /** Stop after this many steps. */
  readonly maxSteps?: number;
}

/** Checks what a caller of the library gave, who may not have had a compiler to do it. */
export function checkOptions(catalog: Catalog, options: CommonOptions): Omit<Program, 'source'> {
  const {machine, input, maxSteps} = options;
  const type = catalog.named(String(machine));
  const given: Readonly<Record<string, unknown>> = {...options};
  const texts = catalog.options.filter(({kind}) => kind === 'text' || kind === 'file');
  for (const name of ['input', ...texts.map((option) => option.name)]) {
    if (given[name] !== undefined && typeof given[name] !== 'string') throw new UsageError(`${name} must be a string.`);
  }
  if (maxSteps !== undefined && !(maxSteps >= 0 && Math.floor(maxSteps) === maxSteps)) {
    throw new UsageError(`maxSteps must be a whole number, not ${maxSteps}.`);
  }
  const own = Object.keys(type.options ?? {}).map((name) => [name, (options as never)[name]]);
  return {type, input, settings: {maxSteps, ...Object.fromEntries(own)}};
}
