import type {Input} from '../../../core/io/input.js';
import {ProgramError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {readInputs} from '../language/clojure-reader.js';
import type {Code} from '../language/code.js';

/** A dialect program's inputs. More are read, a line at a time, when an instruction asks for one that is not there. */
export class Inputs {
  /** Replaced, never changed, so that a snapshot need not copy it. */
  values: readonly Code[];
  readonly #more: Input | undefined;

  constructor(values: readonly Code[] = [], more?: Input) {
    this.values = values;
    this.#more = more;
  }

  /** `name` is the instruction that asks. */
  numbered(number: number, name: string): Code {
    while (this.values.length < number) {
      const line = this.#more?.readLine();
      if (line === undefined) {
        const given =
          this.values.length === 0
            ? 'none was given'
            : `only ${this.values.length} ${this.values.length === 1 ? 'was' : 'were'} given`;
        throw new ProgramError('input', `${name} needs input ${number}, but ${given}.`, {
          hint: `Give the inputs as literals: --input '5 "abc" [1 2]', or a line "# @input 5" in the file.`,
        });
      }
      this.values = [...this.values, ...readInputs(new Source(line, 'input').span(0, line.length))];
    }
    return this.values[number - 1]!;
  }
}
