import {ProgramError} from '../text/errors.js';

/** Thrown through a machine, which changes nothing, when a program reads what has not been typed yet. */
export class InputNeeded extends Error {}

const MAX_PENDING = 1 << 24;

/** What was pulled from a stream. Each piece links to the next, so that input that is put back is not lost. */
interface Piece {
  readonly text: string | undefined;
  next?: Piece;
}

/** What a program reads: a fixed text, text that is typed as it is needed, or text pulled from a stream. */
export class Input {
  #text = '';
  #position = 0;
  #isClosed = false;
  #piece: Piece = {text: ''};
  readonly #pull: (() => string | undefined) | undefined;

  /** `pull` gives the next piece, or undefined at the end. Without it, text arrives through `add`. */
  constructor(pull?: () => string | undefined) {
    this.#pull = pull;
  }

  static of(text: string): Input {
    const input = new Input();
    input.add(text.replace(/^\uFEFF/, ''));
    input.close();
    return input;
  }

  add(text: string): void {
    this.#text = this.#text.slice(this.#position) + text;
    this.#position = 0;
  }

  close(): void {
    this.#isClosed = true;
  }

  /** Drops what has not been read, and the end of the input if that has been given. */
  clear(): void {
    this.#position = this.#text.length;
    this.#isClosed = false;
  }

  /** All that is left, if there is no more to come. It stays unread. */
  get whole(): string | undefined {
    return this.#isClosed ? this.#text.slice(this.#position) : undefined;
  }

  /** Returns a function that puts the input back as it is now. */
  save(): () => void {
    const state = [this.#text, this.#position, this.#isClosed, this.#piece] as const;
    return () => void ([this.#text, this.#position, this.#isClosed, this.#piece] = state);
  }

  /** The next run of non-blank characters, left unread so that a bad one can be refused. */
  peekWord(): {word: string; accept: () => void} | undefined {
    const [read = '', word = ''] = this.#match(/\s*(\S*)/y, (match) => !this.#reachesEnd(match));
    return word === '' ? undefined : {word, accept: () => void (this.#position += read.length)};
  }

  /** One line with its line feed; undefined at the end. */
  readLine(): string | undefined {
    return this.#take(this.#match(/[^\n]*\n?/y, (match) => match.endsWith('\n')));
  }

  /** One code point; undefined at the end. */
  readCharacter(): string | undefined {
    return this.#take(this.#match(/.?/suy, (match) => match !== ''));
  }

  #take([read]: RegExpExecArray): string | undefined {
    this.#position += read.length;
    return read === '' ? undefined : read;
  }

  #reachesEnd(match: string): boolean {
    return this.#position + match.length === this.#text.length;
  }

  /** Matches a pattern that may match nothing, getting more text until the match is whole. */
  #match(pattern: RegExp, isWhole: (match: string) => boolean): RegExpExecArray {
    for (;;) {
      pattern.lastIndex = this.#position;
      const match = pattern.exec(this.#text)!;
      if (this.#isClosed || isWhole(match[0])) return match;
      if (!this.#pull) throw new InputNeeded();
      if (match[0].length > MAX_PENDING) {
        throw new ProgramError('too-large', 'The input has a line or word over the limit of 16,777,216 characters.');
      }
      this.#piece = this.#piece.next ??= {text: this.#pull()};
      if (this.#piece.text === undefined) this.close();
      else this.add(this.#piece.text);
    }
  }
}
