import type {Sink} from '../../core/io/output.js';
import type {Snapshot} from '../../core/machine.js';
import {OutputLog} from './output-log.js';

/** What a terminal would show: a program's output and its error messages, in the order in which they were written. */
export class Transcript implements Sink {
  readonly #output: OutputLog;
  /** Most programs write no error message, so this second log is begun only at the first. */
  #mixed: OutputLog | undefined;

  /** `output` is kept free of the error messages, as cases and reports need it. */
  constructor(output: OutputLog) {
    this.#output = output;
  }

  get log(): OutputLog {
    return this.#mixed ?? this.#output;
  }

  write(text: string): void {
    this.#output.write(text);
    this.#mixed?.write(text);
  }

  readonly errors: Sink = {
    write: (text) => {
      if (!this.#mixed) (this.#mixed = new OutputLog()).write(this.#output.since(0));
      this.#mixed.write(text);
    },
  };

  snapshot(): Snapshot {
    const mixed = this.#mixed;
    const [ofOutput, ofMixed] = [this.#output.snapshot(), mixed?.snapshot()];
    const restore = (): void => {
      ofOutput.restore();
      ofMixed?.restore();
      this.#mixed = mixed;
    };
    return {bytes: ofOutput.bytes + (ofMixed?.bytes ?? 0), restore};
  }
}
