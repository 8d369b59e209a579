import {stacked, textBox} from './draw/boxes.js';
import {fit, marked, piece, type Line} from './draw/line.js';
import {moveCursor, scrollTo} from './draw/scroll.js';
import type {Size} from './screen.js';

const PAGE = 10;

/** A list to choose from, in groups under headings. */
export class Menu<Item> {
  readonly items: readonly Item[];
  cursor = 0;
  readonly #groupOf: (item: Item) => string;
  #first = 0;

  constructor(items: readonly Item[], groupOf: (item: Item) => string) {
    this.items = items;
    this.#groupOf = groupOf;
  }

  get selected(): Item {
    return this.items[this.cursor]!;
  }

  press(key: string): void {
    this.cursor = moveCursor(key, this.cursor, this.items.length, PAGE) ?? this.cursor;
  }

  /** `describe` is called only for the items in view. */
  draw(title: string, {columns, rows}: Size, describe: (item: Item) => Line): Line[] {
    const entries = this.items.flatMap((item, index): (string | number)[] => {
      const group = this.#groupOf(item);
      return index > 0 && group === this.#groupOf(this.items[index - 1]!) ? [index] : [group, index];
    });
    const height = rows - 2;
    this.#first = scrollTo(this.#first, entries.indexOf(this.cursor), entries.length, height);
    const lines = entries.slice(this.#first, this.#first + height).map((entry): Line => {
      if (typeof entry === 'string') return [piece(entry, 'name')];
      const line = fit([piece(entry === this.cursor ? '▸ ' : '  '), ...describe(this.items[entry]!)], columns - 4);
      return entry === this.cursor ? marked(line) : line;
    });
    return stacked([textBox(title, lines, height, `${this.cursor + 1} of ${this.items.length}`)], columns);
  }
}
