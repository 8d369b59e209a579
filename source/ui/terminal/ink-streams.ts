// Ink is given these in place of the terminal's own streams.
import {EventEmitter} from 'node:events';
import {stripVTControlCharacters} from 'node:util';
import {isSimple, widthOf} from '../draw/line.js';

/** Carries the keys that edit a prompt. Raw mode belongs to the real terminal, and is not Ink's to switch. */
export class InkInput extends EventEmitter {
  readonly isTTY = true;
  #waiting: string | null = null;

  send(text: string): void {
    this.#waiting = text;
    this.emit('readable');
  }

  read(): string | null {
    const text = this.#waiting;
    this.#waiting = null;
    return text;
  }

  setRawMode(): void {}
  setEncoding(): void {}
  ref(): void {}
  unref(): void {}
}

/** Terminals disagree on the width of emoji and joined characters, so in such a row each border is put in its column. */
function withBordersPinned(row: string): string {
  if (isSimple(stripVTControlCharacters(row))) return row;
  return row.replace(
    /[│┤╮╯┬]/g,
    (border, at: number) => `\u001B[${widthOf(stripVTControlCharacters(row.slice(0, at))) + 1}G${border}`,
  );
}

/**
 * Takes Ink's whole frames and writes only the rows that changed, each at its own place. Ink's own way of redrawing
 * erases everything first, which flickers, and wipes the scrollback when a window is made shorter.
 */
export class InkOutput extends EventEmitter {
  readonly #terminal: NodeJS.WriteStream;
  #shown: readonly string[] | undefined;
  readonly #setAside: string[] = [];
  /** False while the terminal is someone else's. */
  isActive = true;

  constructor(terminal: NodeJS.WriteStream) {
    super();
    this.#terminal = terminal;
  }

  get columns(): number {
    return this.#terminal.columns || 80;
  }

  get rows(): number {
    return this.#terminal.rows || 24;
  }

  /** The next frame is drawn whole, on a cleared screen. */
  invalidate(): void {
    this.#shown = undefined;
  }

  /**
   * Ink would take a finished row apart into characters and join it up again, which is most of the time that a frame
   * takes. So the row is set aside, Ink gets a blank, and `write` puts the row back.
   */
  readonly placeRow = (painted: string, row: number): string => {
    this.#setAside[row] = painted;
    return '';
  };

  write(frame: string): boolean {
    const setAside = this.#setAside.splice(0);
    if (!this.isActive) return true;
    const rows = frame
      .split('\n')
      .slice(0, this.rows)
      .map((text, row) => setAside[row] ?? text);
    const shown = this.#shown ?? [];
    let changes = this.#shown ? '' : '\u001B[H\u001B[J';
    for (let index = 0; index < Math.max(rows.length, shown.length); index++) {
      if (rows[index] !== shown[index])
        changes += `\u001B[${index + 1};1H\u001B[K${withBordersPinned(rows[index] ?? '')}`;
    }
    this.#shown = rows;
    // A terminal that knows these brackets shows the whole change at once.
    if (changes !== '') this.#terminal.write(`\u001B[?2026h${changes}\u001B[?2026l`);
    return true;
  }
}
