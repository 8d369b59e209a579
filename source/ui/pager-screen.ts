import {stacked, textBox} from './draw/boxes.js';
import {hints} from './draw/hints.js';
import {fit, piece, type Line} from './draw/line.js';
import {moveCursor} from './draw/scroll.js';
import {hanging} from './draw/wrap.js';
import type {Navigator} from './navigator.js';
import type {Screen, Size} from './screen.js';

/** Terms in one column, and what they mean wrapped in another. */
export function definitions(rows: readonly (readonly [string, string])[], width: number): Line[] {
  const indent = Math.min(30, Math.max(...rows.map(([term]) => term.length)) + 2);
  return rows.flatMap(([term, meaning]) => hanging(fit([piece(term, 'pointer')], indent), indent, meaning, width));
}

/** A page to read: help, a list, a long value. */
export class PagerScreen implements Screen {
  readonly #navigator: Navigator;
  readonly #title: string;
  readonly #layOut: (width: number) => Line[];
  #page = {width: 0, lines: [] as Line[]};
  #first = 0;

  constructor(navigator: Navigator, title: string, layOut: (width: number) => Line[]) {
    this.#navigator = navigator;
    this.#title = title;
    this.#layOut = layOut;
  }

  #lines(columns: number): Line[] {
    if (this.#page.width !== columns) this.#page = {width: columns, lines: this.#layOut(columns - 4)};
    return this.#page.lines;
  }

  press(key: string): void {
    const {columns, rows} = this.#navigator.size;
    const height = rows - 4;
    const moved = moveCursor(
      key === ' ' ? 'pagedown' : key,
      this.#first,
      this.#lines(columns).length - height + 1,
      height - 1,
    );
    if (moved !== undefined) return void (this.#first = moved);
    this.#navigator.back();
    // Any other key is meant for the screen underneath.
    if (!['escape', 'enter', '?', 'v'].includes(key)) this.#navigator.press(key);
  }

  draw({columns, rows}: Size): Line[] {
    const lines = this.#lines(columns);
    const height = rows - 3;
    const first = Math.max(0, Math.min(this.#first, lines.length - height));
    const isLong = lines.length > height;
    const note = isLong ? `${first + 1}–${first + height} of ${lines.length}` : '';
    return [
      ...stacked([textBox(this.#title, lines.slice(first, first + height), height, note)], columns),
      hints(isLong ? [['↑↓ PgUp PgDn', 'scroll']] : [], [['Esc', 'back']], columns),
    ];
  }
}
