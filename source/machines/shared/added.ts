// Instructions that a plugin adds are other people's code, which may fail half-way. A fault must still change nothing.
import {InputNeeded} from '../../core/io/input.js';
import type {Sink} from '../../core/io/output.js';
import {ProgramError, messageOf} from '../../core/text/errors.js';

/** Output cannot be taken back, so what an added instruction writes is held until it has succeeded. */
export class HeldOutput implements Sink {
  readonly #sink: Sink;
  #held: string | undefined;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  write(text: string): void {
    if (this.#held === undefined) this.#sink.write(text);
    else this.#held += text;
  }

  holdDuring(action: () => void): void {
    this.#held = '';
    try {
      action();
      this.#sink.write(this.#held);
    } finally {
      this.#held = undefined;
    }
  }
}

/** Runs an added instruction. If it throws, calls `undo` and throws a fault that names it. */
export function runAdded(name: string, output: Sink | undefined, action: () => void, undo: () => void): void {
  try {
    if (output instanceof HeldOutput) output.holdDuring(action);
    else action();
  } catch (error) {
    undo();
    if (error instanceof ProgramError || error instanceof InputNeeded) throw error;
    const fault = new ProgramError('bad-opcode', `The added instruction ${name} failed: ${messageOf(error)}`);
    throw Object.assign(fault, {cause: error});
  }
}
