// One table of flags gives the parser its options, each command its checks, and --help its text.
import meow from 'meow';
import type {Catalog} from '../core/catalog.js';
import {UsageError} from '../core/text/errors.js';
import {didYouMean, listed, quoted, sentences, ungrouped} from '../core/text/words.js';

export const COMMAND_NAMES = ['run', 'trace', 'learn', 'quiz', 'grade', 'handout', 'simplify', 'show', 'help'] as const;
export type CommandName = (typeof COMMAND_NAMES)[number] | 'step';

interface Flag {
  /** What its value is called; a switch has none. */
  readonly value?: string;
  readonly description: string;
  readonly commands: readonly CommandName[];
  readonly isRepeatable?: boolean;
  /** `simplify` takes it once for each trial. */
  readonly isPerTrial?: boolean;
  readonly mayBeNegative?: boolean;
}

const LOADING: readonly CommandName[] = ['step', 'run', 'trace', 'show', 'quiz', 'simplify'];

/** The commands' own flags, and those that the machines declare. */
export function flagsOf(catalog: Catalog): ReadonlyMap<string, Flag> {
  const flags = new Map<string, Flag>();
  function add(syntax: string, commands: Flag['commands'], description: string, more?: Partial<Flag>): void {
    const [name = '', value] = syntax.split(' ');
    const earlier = flags.get(name)?.description;
    flags.set(name, {value, commands, description: earlier ? `${earlier}; ${description}` : description, ...more});
  }
  const extensible = catalog.types.flatMap(({name, pluginKey}) => (pluginKey ? `${name} ${pluginKey}` : []));
  add('machine M', LOADING, `${listed(catalog.names, 'or')}, in place of what the extension says`);
  add('eval TEXT', LOADING, 'The program itself, in place of FILE');
  add('input TEXT', LOADING, "The program's input", {isPerTrial: true});
  add('max-steps N', LOADING, 'Stop after N steps (trace: 10,000 if not given, or 1,000 as html)');
  add('at N', ['step', 'show'], 'Stepper, show: begin at step N, or at the end');
  add('size COLSxROWS', ['show', 'trace'], "show, trace as html: the screen's size, 80x24 if not given");
  add('break PLACE', ['step'], 'Stepper: set a breakpoint (repeatable)', {isRepeatable: true});
  add('json', ['run', 'simplify'], 'run, simplify: print only the report, as JSON');
  add('cases FILE', ['simplify'], 'simplify: a CSV with columns input1, input2…, or one --input on each line');
  add('result WHAT', ['simplify'], 'simplify: what must stay the same, output or a stack (repeatable)', {
    isRepeatable: true,
  });
  add(
    'format F',
    ['trace', 'show', 'quiz', 'grade'],
    'trace: text, jsonl, csv, markdown or html; show: text or svg; quiz: markdown; grade: text, csv, json, gradescope or junit',
  );
  add('by WHAT', ['grade'], 'grade: a row for each file, or for each student');
  add('gradebook FILE', ['grade'], 'grade: an export from Canvas, Moodle or Blackboard to fill in');
  add('output NEW', ['grade'], 'grade: where the filled-in gradebook goes');
  add('column TEXT', ['grade'], "grade: the gradebook's column, where several could serve");
  add('reveal', ['grade'], "grade: show hidden cases' values");
  add('blank', ['trace', 'quiz'], 'trace as markdown or html: a worksheet; quiz as markdown: no answers');
  add('key', ['trace'], 'trace as markdown or html: the worksheet, filled in');
  add('course FOLDER', ['learn'], 'learn: your own exercises, in place of the bundled course');
  add('seed N', ['quiz'], 'quiz: the same questions for everyone', {mayBeNegative: true});
  for (const {name, machine, kind, placeholder, description} of catalog.options)
    add(placeholder ? `${name} ${placeholder}` : name, LOADING, `${machine}: ${description}`, {
      mayBeNegative: kind === 'integer',
      isPerTrial: kind === 'text',
    });
  add('plugin MODULE', LOADING, `Add ${listed(extensible, 'or')} (repeatable)`, {isRepeatable: true});
  add('help', [], 'Show this');
  add('version', [], 'Show the version');
  return flags;
}

const SHORT: Readonly<Record<string, string>> = {'-h': '--help', '-v': '--version'};

/**
 * Checks every flag, and joins it to its value. meow would take a value that begins with a dash (`--input -5`) for
 * more flags, and would strip the quotes from one that is quoted; wrapping it in quotes of our own prevents both.
 */
function joinValues(argv: readonly string[], table: ReadonlyMap<string, Flag>): {flags: string[]; operands: string[]} {
  const flags: string[] = [];
  const operands: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    const word = Object.hasOwn(SHORT, argv[index]!) ? SHORT[argv[index]!]! : argv[index]!;
    if (word === '--') return {flags, operands: [...operands, ...argv.slice(index + 1)]};
    if (!/^-./.test(word)) {
      operands.push(word);
      continue;
    }
    const [, name = '', attached] = /^--?([^=]*)(?:=(.*))?$/s.exec(word)!;
    const flag = word.startsWith('--') ? table.get(name) : undefined;
    if (!flag) {
      const hint = didYouMean(
        `--${name}`,
        Array.from(table.keys(), (each) => `--${each}`),
      );
      throw new UsageError(sentences(`Unknown flag ${word.split('=')[0]}.`, hint ?? 'See stackstep --help.'));
    }
    const value = flag.value ? (attached ?? argv[++index]) : attached;
    if (flag.value && value === undefined) throw new UsageError(`--${name} needs a value: --${name} ${flag.value}`);
    if (!flag.value && value !== undefined) throw new UsageError(`--${name} takes no value.`);
    flags.push(value === undefined ? `--${name}` : `--${name}="${value}"`);
  }
  return {flags, operands};
}

/** A command line, checked against the table. */
export class Arguments {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly #values: Readonly<Record<string, unknown>>;

  readonly #table: ReadonlyMap<string, Flag>;

  constructor(argv: readonly string[], catalog: Catalog) {
    const table = (this.#table = flagsOf(catalog));
    const {flags, operands} = joinValues(argv, table);
    const options = Array.from(table, ([name, {value}]) => [
      camelCase(name),
      value ? {type: 'string', isMultiple: true} : {type: 'boolean'},
    ]);
    this.#values = meow({
      importMeta: import.meta,
      argv: flags,
      pkg: {},
      autoHelp: false,
      autoVersion: false,
      flags: Object.fromEntries(options),
    }).flags;
    this.command = COMMAND_NAMES.find((name) => name === operands[0]) ?? 'step';
    this.operands = this.command === 'step' ? operands : operands.slice(1);
    for (const name of this.given) {
      const {commands, isPerTrial, isRepeatable = isPerTrial && this.command === 'simplify'} = table.get(name)!;
      if (commands.length === 0) continue;
      if (!commands.includes(this.command))
        throw new UsageError(`--${name} is for ${listed(commands.map(titleOf))}, not for ${titleOf(this.command)}.`);
      if (!isRepeatable && this.all(name).length > 1) throw new UsageError(`--${name} is given twice.`);
    }
  }

  get given(): string[] {
    return [...this.#table.keys()].filter((name) => this.has(name));
  }

  all(name: string): string[] {
    const value = this.#values[camelCase(name)];
    return Array.isArray(value) ? (value as string[]) : [];
  }

  has(name: string): boolean {
    return this.#values[camelCase(name)] === true || this.all(name).length > 0;
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  wholeNumber(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const digits = ungrouped(text);
    if (this.#table.get(name)!.mayBeNegative && /^-\d{1,15}$/.test(digits)) return Number(digits);
    if (/^(\d+(e\d+)?|0x[\da-f]+)$/i.test(digits) && Number.isSafeInteger(Number(digits))) return Number(digits);
    throw new UsageError(`--${name} must be a whole number, not ${quoted(text)}.`);
  }

  /** The step that `--at` names. Infinity is the end. */
  get at(): number | undefined {
    return this.text('at') === 'end' ? Infinity : this.wholeNumber('at');
  }

  /** The first choice is the default. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const text = this.text(name)?.toLowerCase() ?? choices[0]!;
    const found = choices.find((each) => each === text);
    if (found) return found;
    throw new UsageError(
      sentences(`--${name} must be ${listed(choices, 'or')}, not ${quoted(text)}.`, didYouMean(text, choices)),
    );
  }
}

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const titleOf = (command: CommandName): string => (command === 'step' ? 'the stepper' : command);
