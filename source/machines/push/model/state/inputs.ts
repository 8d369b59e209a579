import {ProgramError} from '../../../../core/text/errors.js';
import type {Code} from '../code/code.js';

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
      if (more === undefined) {
        const given =
          this.values.length === 0
            ? 'none was given'
            : `only ${this.values.length} ${this.values.length === 1 ? 'was' : 'were'} given`;
        throw new ProgramError('input', `${name} needs input ${number}, but ${given}.`, {
          hint: `Give the inputs as literals: --input '5 "abc" [1 2]', or a line "# @input 5" in the file.`,
        });
      }
      this.values = [...this.values, ...more];
    }
    return this.values[number - 1]!;
  }
}
