// Sorts the words of a command line into flags and operands. meow cannot do this alone: it would take a value that
// begins with a dash (`--input -5`) for more flags.
import {UsageError} from '../core/text/errors.js';
import {didYouMean, sentences} from '../core/text/words.js';
import type {FlagTable} from './flags.js';

export interface GivenFlag {
  readonly name: string;
  /** A switch has none. */
  readonly value?: string;
}

function unknownFlag(written: string, table: FlagTable): UsageError {
  const known = Array.from(table.keys(), (name) => `--${name}`);
  const hint = didYouMean(written.replace(/^--?/, '--'), known);
  return new UsageError(sentences(`Unknown flag ${written}.`, hint ?? 'See stackstep --help.'));
}

/** `word` begins with a dash. A value is attached to it by `=`, or else is taken from the front of `rest`. */
function takeFlag(word: string, rest: string[], table: FlagTable): GivenFlag {
  const [written = '', attached] = word.split(/=(.*)/s);
  const found = [...table].find(
    ([name, {shortFlag}]) => written === `--${name}` || (shortFlag !== undefined && word === `-${shortFlag}`),
  );
  if (!found) throw unknownFlag(written, table);
  const [name, flag] = found;
  if (!flag.value) {
    if (attached !== undefined) throw new UsageError(`--${name} takes no value.`);
    return {name};
  }
  const value = attached ?? rest.shift();
  if (value === undefined) throw new UsageError(`--${name} needs a value: --${name} ${flag.value}`);
  return {name, value};
}

export function splitCommandLine(argv: readonly string[], table: FlagTable): {flags: GivenFlag[]; operands: string[]} {
  const flags: GivenFlag[] = [];
  const operands: string[] = [];
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined && word !== '--'; word = rest.shift()) {
    if (/^-./.test(word)) flags.push(takeFlag(word, rest, table));
    else operands.push(word);
  }
  return {flags, operands: [...operands, ...rest]};
}
