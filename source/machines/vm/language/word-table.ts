// Where each word of the code is written in the source. It is kept as lists of numbers, as there may be millions.
import {firstWhere} from '../../../core/text/search.js';
import type {Source, Span} from '../../../core/text/source.js';

/** A raw word is one of `.word`, or a bare integer. */
export type WordKind = 'opcode' | 'operand' | 'raw';

export class WordTable {
  readonly kinds: WordKind[] = [];
  readonly #source: Source;
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(source: Source) {
    this.#source = source;
  }

  add(kind: WordKind, {start, end}: Span): void {
    this.kinds.push(kind);
    this.#starts.push(start);
    this.#ends.push(end);
  }

  /** The source of `count` words from an address on, as far as they are on one line. */
  span(address: number, count = 1): Span {
    const source = this.#source;
    const start = this.#starts[address]!;
    const isOnLine = (word: number): boolean => !source.text.slice(start, this.#starts[word]).includes('\n');
    let last = address + count - 1;
    while (this.kinds[address] === 'raw' && last > address && !isOnLine(last)) last--;
    return source.span(start, this.#ends[last]!);
  }

  /** The address of the first word on a line. */
  firstOnLine(line: number): number | undefined {
    const {start, end} = this.#source.lineSpan(line);
    const address = firstWhere(this.#starts.length, (word) => this.#starts[word]! >= start);
    return (this.#starts[address] ?? Infinity) <= end ? address : undefined;
  }
}
