// A command line, as meow reads it from the table of flags.
import meow, {type AnyFlag, type AnyFlags, type Result} from 'meow';
import type {Catalog} from '../core/catalog.js';
import {messageOf, UsageError} from '../core/text/errors.js';
import {didYouMean, listed, quoted, sentences, ungrouped} from '../core/text/words.js';
import {splitCommandLine, type GivenFlag} from './command-line.js';
import {COMMAND_NAMES, flagsOf, type CommandName, type FlagTable} from './flags.js';
import {helpText} from './help.js';

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const titleOf = (command: CommandName): string => (command === 'step' ? 'the stepper' : command);

export class Arguments {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly #table: FlagTable;
  readonly #meow: Result<AnyFlags>;

  constructor(argv: readonly string[], catalog: Catalog) {
    this.#table = flagsOf(catalog);
    const {flags, operands} = splitCommandLine(argv, this.#table);
    this.command = COMMAND_NAMES.find((name) => name === operands[0]) ?? 'step';
    this.operands = this.command === 'step' ? operands : operands.slice(1);
    for (const {name} of flags) this.#checkCommandTakes(name);
    try {
      // meow also gives the process its title, from package.json.
      this.#meow = meow(helpText(catalog), {
        importMeta: import.meta,
        argv: flags.map((flag) => this.#wordFor(flag)),
        flags: Object.fromEntries(Array.from(this.#table.keys(), (name) => [camelCase(name), this.#optionsFor(name)])),
        description: false,
        helpIndent: 0,
        // meow would print these with console.log, which hides a failure to write.
        autoHelp: false,
        autoVersion: false,
      });
    } catch (error) {
      throw this.#reworded(error, flags);
    }
  }

  /** What `--help` or `--version` asks for, in place of any command. */
  get answer(): string | undefined {
    if (this.has('help')) return this.#meow.help;
    return this.has('version') ? this.#meow.pkg.version : undefined;
  }

  get given(): string[] {
    return [...this.#table.keys()].filter((name) => this.has(name));
  }

  has(name: string): boolean {
    // meow reads --no-mouse as the flag `mouse`, switched off.
    if (name.startsWith('no-')) return this.#meow.flags[camelCase(name.slice('no-'.length))] === false;
    return this.#meow.flags[camelCase(name)] === true || this.all(name).length > 0;
  }

  all(name: string): string[] {
    return [this.#meow.flags[camelCase(name)]].flat().filter((value) => typeof value === 'string');
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  /** To meow a number is text, since its own numbers would not take `1,000` and would take `1.5`. */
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

  /** `formats` is the command's list in `FORMATS`, which meow has checked the flag against. */
  format<Format extends string>(formats: readonly [Format, ...Format[]]): Format {
    return formats.find((each) => each === this.text('format')) ?? formats[0];
  }

  #checkCommandTakes(name: string): void {
    const {commands} = this.#table.get(name)!;
    if (commands.length > 0 && !commands.includes(this.command))
      throw new UsageError(`--${name} is for ${listed(commands.map(titleOf))}, not for ${titleOf(this.command)}.`);
  }

  #choicesFor(name: string): readonly string[] | undefined {
    return this.#table.get(name)!.choices?.[this.command];
  }

  #optionsFor(name: string): AnyFlag {
    const {value, isRepeatable, isPerTrial} = this.#table.get(name)!;
    if (!value) return {type: 'boolean'};
    const choices = this.#choicesFor(name);
    const isMultiple = Boolean(isRepeatable ?? (isPerTrial && this.command === 'simplify'));
    return {type: 'string', isMultiple, ...(choices && {choices: [...choices]})};
  }

  /** meow strips one pair of quotes from a value. It gets a pair of ours, so that the user's own are kept. */
  #wordFor({name, value}: GivenFlag): string {
    if (value === undefined) return `--${name}`;
    return `--${name}="${this.#choicesFor(name) ? value.toLowerCase() : value}"`;
  }

  /** meow refuses a repeated flag or a wrong choice. It would call `--max-steps` `--maxSteps`, and suggests nothing. */
  #reworded(error: unknown, flags: readonly GivenFlag[]): unknown {
    const [, refused] = /--([\w-]+)/.exec(messageOf(error)) ?? [];
    const [flag, repeat] = flags.filter(({name}) => name === refused || camelCase(name) === refused);
    if (repeat) return new UsageError(`--${repeat.name} is given twice.`);
    const choices = flag && this.#choicesFor(flag.name);
    if (!choices) return error;
    const text = flag.value!.toLowerCase();
    return new UsageError(
      sentences(`--${flag.name} must be ${listed(choices, 'or')}, not ${quoted(text)}.`, didYouMean(text, choices)),
    );
  }
}
