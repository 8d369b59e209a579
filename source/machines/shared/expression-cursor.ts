// A place in the text of an expression, which a parser moves along.
import {plainMinus} from '../../core/text/characters.js';
import {syntaxError, type ProgramError} from '../../core/text/errors.js';
import type {Span} from '../../core/text/source.js';
import {quoted} from '../../core/text/words.js';

/** This keeps both parsing and reading from overflowing the JavaScript stack. */
const MAX_PARTS = 256;

export class Cursor {
  readonly #span: Span;
  #at: number;
  #parts = 0;

  constructor(span: Span) {
    this.#span = span;
    this.#at = span.start;
    this.take(0);
  }

  /** The text that is not yet read. */
  get rest(): string {
    return this.#span.source.text.slice(this.#at, this.#span.end);
  }

  ahead(length: number): Span {
    return this.#span.source.span(this.#at, this.#at + length);
  }

  /** What has been read, from the start of a span on. */
  textSince({source, start}: Span): string {
    return source.text.slice(start, this.#at).trimEnd();
  }

  /** Also passes the spaces after it. */
  take(length: number): Span {
    const taken = this.ahead(length);
    this.#at += length;
    this.#at = this.#span.end - this.rest.trimStart().length;
    return taken;
  }

  accept(symbol: string): boolean {
    const isNext = plainMinus(this.rest.slice(0, symbol.length)) === symbol;
    if (isNext) this.take(symbol.length);
    return isNext;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  unexpected(expected: string): ProgramError {
    const found = this.rest === '' ? 'the text ends here' : `found ${quoted(this.rest.split(/\s/, 1)[0]!)}`;
    return syntaxError(this.ahead(0), `Expected ${expected}, but ${found}.`);
  }

  /** Call this before each operand. */
  countPart(): void {
    if (++this.#parts > MAX_PARTS)
      throw syntaxError(this.ahead(1), `An expression may have at most ${MAX_PARTS} parts.`);
  }
}
