// A record of a million steps has to be small, so it is kept as columns of numbers.

import {firstWhere} from '../../core/text/search.js';

export class IntList {
  length = 0;
  #items = new Int32Array(4);

  at(index: number): number {
    return this.#items[index]!;
  }

  set(index: number, value: number): void {
    this.#items[index] = value;
  }

  push(value: number): void {
    if (this.length === this.#items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = value;
  }

  /** How many items are at most `limit`. They must be in rising order. */
  countUpTo(limit: number): number {
    return firstWhere(this.length, (index) => this.#items[index]! > limit);
  }
}

/** Gives each distinct text a number. 0 stands for none. */
export class TextTable {
  readonly #texts: (string | undefined)[] = [undefined];
  readonly #numbers = new Map<string | undefined, number>([[undefined, 0]]);

  numberOf(text: string | undefined): number {
    if (!this.#numbers.has(text)) this.#numbers.set(text, this.#texts.push(text) - 1);
    return this.#numbers.get(text)!;
  }

  textOf(number: number): string | undefined {
    return this.#texts[number];
  }
}
