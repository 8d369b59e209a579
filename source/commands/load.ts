// From a command line to a program.
import {existsSync} from 'node:fs';
import {resolve} from 'node:path';
import {pathToFileURL} from 'node:url';
import type {Catalog} from '../core/catalog.js';
import {descriptorReader} from '../core/io/descriptor-reader.js';
import {Input} from '../core/io/input.js';
import {readStandardInput, readTextFile} from '../core/io/read-text.js';
import {packagePath} from '../core/io/system.js';
import type {MachineType, Plugin, Settings} from '../core/machine.js';
import {readProgram, type Program} from '../core/program.js';
import {emptyMachine} from '../core/run.js';
import {ProgramError, UsageError, messageOf} from '../core/text/errors.js';
import {Source} from '../core/text/source.js';
import {listed, nearest} from '../core/text/words.js';
import {COMMAND_NAMES, type Arguments, type FlagName} from './flags.js';

/** The only place where code is loaded, and only `--plugin` leads here. */
async function loadPlugin(name: string): Promise<Plugin> {
  const path = [resolve(name), packagePath('programs', 'plugins', name)].find((each) => existsSync(each));
  if (!path) throw new UsageError(`Cannot load the plugin ${name}: there is no such file.`);
  const {default: exported} = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new UsageError(`Cannot load the plugin ${name}: ${messageOf(error).split('\n')[0]}`);
  })) as {default?: unknown};
  if (typeof exported === 'object' && exported !== null && ('instructions' in exported || 'stacks' in exported))
    return {name, exported};
  throw new UsageError(`The plugin ${name} must export by default an object with "instructions" or "stacks".`);
}

const SETTING_FLAGS: Readonly<Partial<Record<keyof Settings, FlagName>>> = {
  memory: 'memory',
  start: 'start',
  setup: 'setup',
  config: 'config',
  seed: 'seed',
  plugins: 'plugin',
};

async function settingsFor(type: MachineType, args: Arguments): Promise<Settings> {
  for (const [setting, flag] of Object.entries(SETTING_FLAGS) as [keyof Settings, FlagName][]) {
    const isForQuiz = flag === 'seed' && args.command === 'quiz';
    if (args.has(flag) && !type.settings.includes(setting) && !isForQuiz)
      throw new UsageError(`The ${type.name} machine has no use for --${flag}.`);
  }
  const [memory, configName] = [args.wholeNumber('memory'), args.text('config')];
  try {
    if (memory !== undefined) emptyMachine(type, {memory});
  } catch (error) {
    throw error instanceof ProgramError ? new UsageError(`--memory: ${error.message}`) : error;
  }
  return {
    maxSteps: args.wholeNumber('max-steps'),
    memory,
    start: args.wholeNumber('start'),
    setup: args.text('setup'),
    config: configName === undefined ? undefined : readTextFile(configName),
    configName,
    seed: args.wholeNumber('seed'),
    plugins: await Promise.all(args.all('plugin').map(loadPlugin)),
  };
}

function sourceFor(args: Arguments, catalog: Catalog): Omit<Program, 'settings'> {
  const [file, extra] = args.operands;
  const [machine, text] = [args.text('machine'), args.text('eval')];
  const type = machine === undefined ? undefined : catalog.named(machine);
  const meant =
    args.command === 'step' && file !== undefined && !existsSync(file) ? nearest(file, COMMAND_NAMES) : undefined;
  if (meant) throw new UsageError(`There is no command or file ${file}. Did you mean ${meant}?`);
  if (extra !== undefined) throw new UsageError(`Give one program, not both ${file} and ${extra}.`);
  if (file !== undefined && text !== undefined) throw new UsageError('Give FILE or --eval, not both.');
  if (file !== undefined && file !== '-') return readProgram(catalog, file, type);
  const hasNoSource = file === undefined && text === undefined;
  if (hasNoSource && args.command !== 'step') throw new UsageError(`Give a program: stackstep ${args.command} FILE`);
  if (!type) throw new UsageError(`Say which machine it is for: --machine ${listed(catalog.names, 'or')}.`);
  if (hasNoSource) return {type, source: undefined};
  return {type, source: text === undefined ? new Source(readStandardInput(), '<stdin>') : new Source(text, '<eval>')};
}

export async function programFor(args: Arguments, catalog: Catalog): Promise<Program> {
  const program = sourceFor(args, catalog);
  return {...program, settings: await settingsFor(program.type, args), input: args.text('input')};
}

/** Without `--input`, standard input is read, and only when the program asks. */
export function inputFor({input}: Program, beforeReading: () => void): Input {
  if (input !== undefined) return Input.of(input);
  const read = descriptorReader(0);
  return new Input(() => {
    beforeReading();
    return read();
  });
}
