import type {Location, Region} from '../../core/location.js';
import {IntList, TextTable} from './lists.js';

/** What the steps called the values that they wrote, in one area. */
export class ValueOrigins {
  #area: string | undefined;
  readonly #steps = new IntList();
  readonly #from = new IntList();
  readonly #to = new IntList();
  readonly #labels = new IntList();
  readonly #texts = new TextTable();

  add(step: number, writes: readonly Region[], label: string): void {
    for (const {area, from, to} of writes) {
      if (from >= to || area !== (this.#area ??= area)) continue;
      this.#steps.push(step);
      this.#from.push(from);
      this.#to.push(to);
      this.#labels.push(this.#texts.numberOf(label));
    }
  }

  at({area, index}: Location, step: number): string | undefined {
    if (area !== this.#area) return undefined;
    for (let write = this.#steps.countUpTo(step) - 1; write >= 0; write--) {
      if (this.#from.at(write) <= index && index < this.#to.at(write))
        return this.#texts.textOf(this.#labels.at(write));
    }
    return undefined;
  }
}
