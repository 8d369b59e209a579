import {ProgramError} from '../../../../core/text/errors.js';
import type {Code} from '../code/code.js';

function missingInput(name: string, number: number, count: number): ProgramError {
  const need = `${name} needs input ${number}`;
  if (count === 0)
    return new ProgramError('input', `${need}, but none was given.`, {
      hint: `Give the inputs as literals: --input '5 "abc" [1 2]', or a line "# @input 5" in the file.`,
    });
  // They may have come from a table of cases, where advice about --input would mislead.
  return new ProgramError('input', `${need}, but only ${count} ${count === 1 ? 'was' : 'were'} given.`, {
    hint: 'Give a literal for each input, as in 5 "abc" [1 2]. A table of cases needs a column for each.',
  });
}

/** A dialect program's inputs. More are read, a line at a time, when an instruction asks for one that is not there. */
export class Inputs {
  /** Replaced, never changed, so that a snapshot need not copy it. */
  values: readonly Code[];
  readonly #readMore: (() => readonly Code[] | undefined) | undefined;

  /** `readMore` gives the inputs on the next line, or undefined when there are no more lines. */
  constructor(values: readonly Code[] = [], readMore?: () => readonly Code[] | undefined) {
    this.values = values;
    this.#readMore = readMore;
  }

  /** `name` is the instruction that asks. */
  numbered(number: number, name: string): Code {
    while (this.values.length < number) {
      const more = this.#readMore?.();
      if (more === undefined) throw missingInput(name, number, this.values.length);
      this.values = [...this.values, ...more];
    }
    return this.values[number - 1]!;
  }
}
