import type {Line} from './draw/line.js';
import type {Prompt} from './prompt.js';

/** The room that a screen has to draw in. */
export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/**
 * One full-screen view and its state. A key is one character, or a name: enter, escape, tab, shift-tab, backspace,
 * up, down, left, right, pageup, pagedown, home, end, or ctrl- and a letter.
 */
export interface Screen {
  /** While there is one, it has the last row and the keys that edit text. */
  readonly prompt?: Prompt | undefined;
  press(key: string): void;
  /** Exactly `size.rows` lines. */
  draw(size: Size): Line[];
  /** Stops its timers and watchers. */
  close?(): void;
}
