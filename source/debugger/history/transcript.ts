import type {Sink} from '../../core/io/output.js';
import type {Snapshot} from '../../core/machine.js';
import {OutputLog} from './output-log.js';

/** Where in a transcript some typed input is. */
export interface Echo {
  readonly from: number;
  readonly to: number;
}

/** What a terminal would show: a program's output, its error messages and the typed input, in the order that they came. */
export class Transcript implements Sink {
  /** The list is replaced and never changed, so that a snapshot need not copy it. */
  echoes: readonly Echo[] = [];
  readonly #output: OutputLog;
  /** Most runs have only output, so this second log is begun only when something else comes. */
  #mixed: OutputLog | undefined;

  /** `output` is kept free of the rest, as cases and reports need it. */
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

  readonly errors: Sink = {write: (text) => this.#writeAside(text)};

  echo(typed: string): void {
    // Piped input may lack its last newline, and the output would then seem to be part of it.
    const text = typed === '' || typed.endsWith('\n') ? typed : `${typed}\n`;
    this.#writeAside(text);
    const to = this.log.length;
    this.echoes = [...this.echoes, {from: to - text.length, to}];
  }

  #writeAside(text: string): void {
    if (!this.#mixed) (this.#mixed = new OutputLog()).write(this.#output.since(0));
    this.#mixed.write(text);
  }

  snapshot(): Snapshot {
    const [mixed, echoes] = [this.#mixed, this.echoes];
    const [ofOutput, ofMixed] = [this.#output.snapshot(), mixed?.snapshot()];
    const restore = (): void => {
      ofOutput.restore();
      ofMixed?.restore();
      this.#mixed = mixed;
      this.echoes = echoes;
    };
    return {bytes: ofOutput.bytes + (ofMixed?.bytes ?? 0), restore};
  }
}
