import type {Catalog} from '../core/catalog.js';
import {UsageError} from '../core/text/errors.js';
import {padRows, piece, type Line} from './draw/line.js';
import {paragraph} from './draw/wrap.js';
import type {Screen, Size} from './screen.js';

const SMALLEST: Size = {columns: 80, rows: 24};

/** What the screens need of the terminal. */
export interface Host {
  /** Hands the terminal to the user's editor; throws `UsageError` if that fails. */
  edit(path: string, line: number): void;
  /** With an error, it is one that no screen expected. */
  quit(error?: unknown): void;
}

/** The stack of open screens, and the one store that the Ink components draw from. */
export class Navigator {
  readonly catalog: Catalog;
  readonly host: Host;
  /** The terminal's. */
  size: Size;
  readonly #screens: Screen[] = [];
  readonly #listeners = new Set<() => void>();
  #version = 0;

  constructor(catalog: Catalog, host: Host, size: Size) {
    this.catalog = catalog;
    this.host = host;
    this.size = size;
  }

  get screen(): Screen | undefined {
    return this.#screens.at(-1);
  }

  get isTooSmall(): boolean {
    return this.size.columns < SMALLEST.columns || this.size.rows < SMALLEST.rows;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly version = (): number => this.#version;

  /** Asks for a redraw. Many calls in a row give one. */
  changed(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }

  resize(size: Size): void {
    this.size = size;
    this.changed();
  }

  open(screen: Screen): void {
    this.#screens.push(screen);
    this.changed();
  }

  /** Closes the top screen, and with the last one the program. */
  back(): void {
    this.#screens.pop()?.close?.();
    if (!this.screen) return this.host.quit();
    this.changed();
  }

  quit(error?: unknown): void {
    for (const screen of this.#screens.splice(0).reverse()) screen.close?.();
    this.host.quit(error);
  }

  press(key: string): void {
    if (key === 'ctrl-c' || (key === 'q' && this.isTooSmall)) return this.quit();
    const {screen} = this;
    if (this.isTooSmall || screen?.prompt?.press(key)) return this.changed();
    screen?.press(key);
    this.changed();
  }

  /** One row short of the terminal: writing on its last row can make it scroll. */
  draw(): Line[] {
    const {columns, rows} = this.size;
    if (!this.isTooSmall) return this.screen?.draw({columns, rows: rows - 1}) ?? [];
    const text =
      `The window is too small: ${columns}x${rows}. stackstep needs at least ` +
      `${SMALLEST.columns}x${SMALLEST.rows}. Make it larger, or press q to quit.`;
    return padRows(columns > 1 ? paragraph(text, columns) : [[piece('!')]], Math.max(1, rows - 1));
  }
}

/** The message of a `UsageError` thrown by `action`, if it throws one. */
export function usageProblem(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}
