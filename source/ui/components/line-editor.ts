import type {Key} from 'node:readline';
import {createInterface} from 'node:readline/promises';
import {PassThrough} from 'node:stream';
import {isCharacter} from '../terminal/key-names.js';
import {isSimple} from '../text/line.js';

// prettier-ignore
const EDITING_KEYS = new Set([
  'left', 'right', 'up', 'down', 'home', 'end', 'backspace', 'delete', 'ctrl-left', 'ctrl-right', 'ctrl-delete',
  'ctrl-a', 'ctrl-e', 'ctrl-k', 'ctrl-u', 'ctrl-w', 'ctrl-y', 'ctrl-p', 'ctrl-n', 'alt-b', 'alt-f', 'alt-d', 'alt-backspace',
]);
const SYNONYMS: Readonly<Record<string, string>> = {
  'ctrl-b': 'left',
  'ctrl-f': 'right',
  'ctrl-d': 'delete',
  'alt-left': 'ctrl-left',
  'alt-right': 'ctrl-right',
};

/** What a reader takes for one character: a letter with its accents, or a whole emoji. */
export function charactersOf(text: string): string[] {
  return isSimple(text) ? [...text] : Array.from(new Intl.Segmenter().segment(text), ({segment}) => segment);
}

/** A line being edited as a shell would. `node:readline` holds it, and draws nothing. */
export class LineEditor {
  readonly #readline;

  /** `history` is newest first, and each line that is taken is added to it. */
  constructor(history: string[]) {
    this.#readline = createInterface({input: new PassThrough(), terminal: true, history, historySize: 500});
  }

  get before(): string {
    return this.#readline.line.slice(0, this.#readline.cursor);
  }

  get after(): string {
    return this.#readline.line.slice(this.#readline.cursor);
  }

  get text(): string {
    return this.#readline.line;
  }

  insert(text: string): void {
    this.#readline.write(text);
  }

  /** Returns whether the key was one that edits. */
  press(pressed: string): boolean {
    const key = SYNONYMS[pressed] ?? pressed;
    if (isCharacter(key)) this.insert(key);
    if (!EDITING_KEYS.has(key)) return isCharacter(key);
    // readline moves by code points, and a character may have several.
    const character =
      key === 'left' || key === 'backspace'
        ? charactersOf(this.before.slice(-64)).at(-1)
        : key === 'right' || key === 'delete'
          ? charactersOf(this.after.slice(0, 64))[0]
          : ' ';
    const named: Key = {name: key.split('-').at(-1), ctrl: key.startsWith('ctrl-'), meta: key.startsWith('alt-')};
    for (let left = [...(character ?? '')].length; left > 0; left--) this.#readline.write(null, named);
    return true;
  }

  replaceBefore(text: string): void {
    this.press('ctrl-u');
    this.insert(text);
  }

  clear(): void {
    this.press('end');
    this.press('ctrl-u');
  }

  /** Gives the line, remembers it, and starts a new one. */
  take(): string {
    const {text} = this;
    this.#readline.write(null, {name: 'enter'});
    return text;
  }
}
