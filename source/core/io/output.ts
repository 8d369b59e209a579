import {ProgramError} from '../text/errors.js';

/** Anything that takes text: `process.stdout`, an HTTP response, a log. */
export interface Sink {
  write(text: string): unknown;
}

export const discard: Sink = {write: () => undefined};

const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;

const utf8Length = (text: string): number =>
  /^\p{ASCII}*$/u.test(text) ? text.length : new TextEncoder().encode(text).length;

/** Collects the output of a report, and faults rather than pass its limit. */
export class CappedOutput implements Sink {
  readonly #blocks: string[] = [];
  #pieces: string[] = [];
  #bytes = 0;

  write(text: string): void {
    const bytes = this.#bytes + utf8Length(text);
    if (bytes > MAX_OUTPUT_BYTES) {
      throw new ProgramError('too-large', 'The output is over the limit of 16 MiB that a report can hold.', {
        hint: '"stackstep run" without --json streams any amount.',
      });
    }
    this.#bytes = bytes;
    // Millions of tiny strings would take many times the memory of their text.
    if (this.#pieces.push(text) === 4096) this.#seal();
  }

  get text(): string {
    this.#seal();
    return this.#blocks.join('');
  }

  #seal(): void {
    this.#blocks.push(this.#pieces.join(''));
    this.#pieces = [];
  }
}
