import {EventEmitter} from 'node:events';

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
