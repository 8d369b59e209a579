// One table of flags gives the parser its options, each command its checks, and --help its text.
import meow from 'meow';
import {UsageError} from '../core/text/errors.js';
import {didYouMean, listed, quoted, sentences, ungrouped} from '../core/text/words.js';

export const COMMAND_NAMES = ['run', 'trace', 'learn', 'quiz', 'grade'] as const;
export type CommandName = (typeof COMMAND_NAMES)[number] | 'step';

interface Flag {
  /** What its value is called; a switch has none. */
  readonly value?: string;
  readonly description: string;
  readonly commands: readonly CommandName[];
  readonly isRepeatable?: boolean;
  readonly mayBeNegative?: boolean;
}

const LOADING: readonly CommandName[] = ['step', 'run', 'trace', 'quiz'];

export const FLAGS = {
  machine: {value: 'M', description: 'vm, calc or push, in place of what the extension says', commands: LOADING},
  eval: {value: 'TEXT', description: 'The program itself, in place of FILE', commands: LOADING},
  input: {value: 'TEXT', description: "The program's input", commands: LOADING},
  'max-steps': {value: 'N', description: 'Stop after N steps (trace: 10,000 if not given)', commands: LOADING},
  at: {value: 'N', description: 'Stepper: open at step N, or at the end', commands: ['step']},
  break: {
    value: 'PLACE',
    description: 'Stepper: set a breakpoint (repeatable)',
    commands: ['step'],
    isRepeatable: true,
  },
  json: {description: 'run: print only the report, as JSON', commands: ['run']},
  format: {
    value: 'F',
    description: 'trace: text, jsonl, csv or markdown; grade: text, csv or json',
    commands: ['trace', 'grade'],
  },
  blank: {description: 'trace --format markdown: a worksheet, with the stacks left out', commands: ['trace']},
  course: {
    value: 'FOLDER',
    description: 'learn: your own exercises, in place of the bundled course',
    commands: ['learn'],
  },
  memory: {value: 'N', description: 'vm: words of memory', commands: LOADING},
  start: {value: 'ADDRESS', description: 'vm: the first instruction', commands: LOADING},
  setup: {value: 'CODE', description: 'push: a program that runs first', commands: LOADING},
  config: {value: 'FILE', description: 'push: a Push 3.0 configuration file', commands: LOADING},
  seed: {
    value: 'N',
    description: 'push: the random seed; quiz: the same questions for everyone',
    commands: LOADING,
    mayBeNegative: true,
  },
  plugin: {
    value: 'MODULE',
    description: 'Add vm instructions or Push stacks (repeatable)',
    commands: LOADING,
    isRepeatable: true,
  },
  help: {description: 'Show this', commands: []},
  version: {description: 'Show the version', commands: []},
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

const TABLE: ReadonlyMap<string, Flag> = new Map(Object.entries(FLAGS));
const SHORT: Readonly<Record<string, string>> = {'-h': '--help', '-v': '--version'};

/**
 * Checks every flag, and joins it to its value. meow would take a value that begins with a dash (`--input -5`) for
 * more flags, and would strip the quotes from one that is quoted; wrapping it in quotes of our own prevents both.
 */
function joinValues(argv: readonly string[]): {flags: string[]; operands: string[]} {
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
    const flag = word.startsWith('--') ? TABLE.get(name) : undefined;
    if (!flag) {
      const hint = didYouMean(
        `--${name}`,
        Array.from(TABLE.keys(), (each) => `--${each}`),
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

  constructor(argv: readonly string[]) {
    const {flags, operands} = joinValues(argv);
    const options = Array.from(TABLE, ([name, {value}]) => [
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
      const {commands, isRepeatable} = TABLE.get(name)!;
      if (commands.length === 0) continue;
      if (!commands.includes(this.command))
        throw new UsageError(`--${name} is for ${listed(commands.map(titleOf))}, not for ${titleOf(this.command)}.`);
      if (!isRepeatable && this.all(name).length > 1) throw new UsageError(`--${name} is given twice.`);
    }
  }

  get given(): FlagName[] {
    return (Object.keys(FLAGS) as FlagName[]).filter((name) => this.has(name));
  }

  all(name: FlagName): string[] {
    const value = this.#values[camelCase(name)];
    return Array.isArray(value) ? (value as string[]) : [];
  }

  has(name: FlagName): boolean {
    return this.#values[camelCase(name)] === true || this.all(name).length > 0;
  }

  text(name: FlagName): string | undefined {
    return this.all(name)[0];
  }

  wholeNumber(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const digits = ungrouped(text);
    if (TABLE.get(name)!.mayBeNegative && /^-\d{1,15}$/.test(digits)) return Number(digits);
    if (/^(\d+(e\d+)?|0x[\da-f]+)$/i.test(digits) && Number.isSafeInteger(Number(digits))) return Number(digits);
    throw new UsageError(`--${name} must be a whole number, not ${quoted(text)}.`);
  }

  /** The first choice is the default. */
  choice<Choice extends string>(name: FlagName, choices: readonly Choice[]): Choice {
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
