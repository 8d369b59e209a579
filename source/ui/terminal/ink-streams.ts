// The streams that Ink is given instead of standard output and input.
import {EventEmitter} from 'node:events';
import {stripVTControlCharacters} from 'node:util';
import {isSimple, widthOf} from '../text/line.js';
import {isAsciiLocale, toAscii} from './ascii.js';

/** Terminals disagree on the width of emoji and joined characters, so in such a row each border is put in its column. */
function withBordersPinned(row: string): string {
  if (isSimple(stripVTControlCharacters(row))) return row;
  return row.replace(
    /[│┤╮╯┬]/g,
    (border, at: number) => `\u001B[${widthOf(stripVTControlCharacters(row.slice(0, at))) + 1}G${border}`,
  );
}

/** Each row that has changed, with the cursor moved to it first. */
function changedRows(shown: readonly string[] | undefined, rows: readonly string[]): string {
  let changes = shown ? '' : '\u001B[H\u001B[J';
  for (let index = 0; index < Math.max(rows.length, shown?.length ?? 0); index++) {
    if (rows[index] !== shown?.[index])
      changes += `\u001B[${index + 1};1H\u001B[K${withBordersPinned(rows[index] ?? '')}`;
  }
  // A terminal that knows these brackets shows the whole change at once.
  return changes && `\u001B[?2026h${changes}\u001B[?2026l`;
}

/** With no cursor movement: the lines from the first that has changed, or just what was typed at the end of the last. */
function newLines(shown: readonly string[] = [], rows: readonly string[]): string {
  const first = rows.findIndex((row, index) => row !== shown[index]);
  if (first < 0) return '';
  const isTyping = first === shown.length - 1 && rows[first]!.startsWith(shown[first]!);
  return isTyping
    ? rows.slice(first).join('\r\n').slice(shown[first]!.length)
    : `\r\n${rows.slice(first).join('\r\n')}`;
}

/**
 * Ink's standard output. It takes Ink's whole frames and writes only what changed: Ink's own way of redrawing erases
 * everything first, which flickers, and wipes the scrollback when a window is made shorter.
 */
export class InkOutput extends EventEmitter {
  /** False while the terminal is someone else's. */
  isActive = true;
  readonly #terminal: NodeJS.WriteStream;
  readonly #isPlain: boolean;
  readonly #encode = isAsciiLocale(process.env) ? toAscii : (text: string): string => text;
  #frame = '';
  #shown: readonly string[] | undefined;

  constructor(terminal: NodeJS.WriteStream, isPlain: boolean) {
    super();
    this.#terminal = terminal;
    this.#isPlain = isPlain;
  }

  get columns(): number {
    return this.#terminal.columns || 80;
  }

  get rows(): number {
    return this.#terminal.rows || 24;
  }

  /** Draws the last frame again, whole, on a cleared screen. */
  redraw(): void {
    this.#shown = undefined;
    this.write(this.#frame);
  }

  write(frame: string): boolean {
    this.#frame = frame;
    // A component that measures itself is drawn twice at once. Only the second is shown.
    queueMicrotask(() => this.#show());
    return true;
  }

  /** Writes a line over the last row without waiting for Ink, for work that is about to keep Ink from drawing. */
  showAtOnce(line: string): void {
    const rows = this.#frame.split('\n');
    this.#show([...(this.#isPlain ? rows : rows.slice(0, -1)), line].join('\n'));
    // The line must go even if the work changes nothing, and so brings no new frame.
    if (!this.#isPlain) setImmediate(() => setTimeout(() => this.#show()));
  }

  #show(frame = this.#frame): void {
    if (!this.isActive) return;
    const rows = this.#encode(frame).split('\n');
    const changes = this.#isPlain ? newLines(this.#shown, rows) : changedRows(this.#shown, rows.slice(0, this.rows));
    this.#shown = this.#isPlain ? rows : rows.slice(0, this.rows);
    if (changes !== '') this.#terminal.write(changes);
  }
}

/** Ink's standard input, which carries keys to ink-text-input. Raw mode is the real terminal's, and not Ink's to switch. */
export class InkInput extends EventEmitter {
  readonly isTTY = true;
  #waiting: string | null = null;

  send(text: string): void {
    this.#waiting = text;
    this.emit('readable');
    this.#waiting = null;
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
