// From a command line to a program.
import {existsSync} from 'node:fs';
import {resolve} from 'node:path';
import {pathToFileURL} from 'node:url';
import type {Catalog} from '../core/catalog.js';
import {Input} from '../core/io/input.js';
import type {MachineType} from '../core/machine.js';
import type {Program} from '../core/program.js';
import type {Option, Plugin, Settings} from '../core/settings.js';
import {messageOf, ProgramError, UsageError} from '../core/text/errors.js';
import {Source} from '../core/text/source.js';
import {listed, nearest, quoted} from '../core/text/words.js';
import {descriptorReader} from '../host/descriptor-reader.js';
import {readProgram, sourceFrom} from '../host/programs.js';
import {readStandardInput, readTextFile} from '../host/read-text.js';
import {packagePath} from '../host/system.js';
import type {Arguments} from './arguments.js';
import {COMMAND_NAMES} from './flags.js';

/** The only place where code is loaded, and only `--plugin` leads here. */
async function loadPlugin(name: string, catalog: Catalog): Promise<Plugin> {
  const path = [resolve(name), packagePath('programs', 'plugins', name)].find((each) => existsSync(each));
  if (!path) throw new UsageError(`Cannot load the plugin ${name}: there is no such file.`);
  const {default: exported} = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new UsageError(`Cannot load the plugin ${name}: ${messageOf(error).split('\n')[0]}`);
  })) as {default?: unknown};
  const keys = catalog.types.flatMap(({pluginKey}) => pluginKey ?? []);
  if (typeof exported === 'object' && exported !== null && keys.some((key) => key in exported))
    return {name, exported: exported as Plugin['exported']};
  throw new UsageError(`The plugin ${name} must export by default an object with ${listed(keys.map(quoted), 'or')}.`);
}

function optionValue(name: string, {kind, check}: Option, args: Arguments): unknown {
  if (kind === 'switch') return true;
  const text = args.text(name)!;
  const value = kind === 'file' ? readTextFile(text) : kind === 'text' ? text : args.wholeNumber(name);
  try {
    check?.(value);
    return value;
  } catch (error) {
    throw error instanceof ProgramError ? new UsageError(`--${name}: ${error.message}`) : error;
  }
}

async function settingsFor(type: MachineType, args: Arguments, catalog: Catalog): Promise<Settings> {
  const {options = {}, pluginKey} = type;
  const usable = [...Object.keys(options), pluginKey && 'plugin', args.command === 'quiz' && 'seed'];
  for (const name of [...catalog.options.map((option) => option.name), 'plugin']) {
    if (args.has(name) && !usable.includes(name))
      throw new UsageError(`The ${type.name} machine has no use for --${name}.`);
  }
  const given = Object.entries(options).filter(([name]) => args.has(name));
  return {
    ...Object.fromEntries(given.map(([name, option]) => [name, optionValue(name, option, args)])),
    fileNames: Object.fromEntries(
      given.flatMap(([name, {kind}]) => (kind === 'file' ? [[name, args.text(name)!]] : [])),
    ),
    maxSteps: args.wholeNumber('max-steps'),
    plugins: await Promise.all(args.all('plugin').map((name) => loadPlugin(name, catalog))),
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
  if (hasNoSource && type.compile)
    throw new UsageError(
      `A ${type.name} program is compiled whole, so it cannot be typed in. Give a FILE, or --eval TEXT.`,
    );
  if (hasNoSource) return {type, source: undefined};
  return {
    type,
    source: text === undefined ? sourceFrom(type, '<stdin>', readStandardInput) : new Source(text, '<eval>'),
  };
}

export async function programFor(args: Arguments, catalog: Catalog): Promise<Program> {
  const program = sourceFor(args, catalog);
  return {...program, settings: await settingsFor(program.type, args, catalog), input: args.text('input')};
}

/** Without `--input`, standard input is read, and only when the program asks. */
export function inputFor({input, type}: Program, beforeReading: () => void, onRead?: (text: string) => void): Input {
  if (input !== undefined || type.functionStyle) return Input.of(input ?? '');
  const read = descriptorReader(0);
  return new Input(() => {
    beforeReading();
    const text = read();
    if (text) onRead?.(text);
    return text;
  });
}
