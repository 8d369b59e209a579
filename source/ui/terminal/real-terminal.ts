import {basename} from 'node:path';
import {ReadStream} from 'node:tty';
import {printable} from '../../core/text/characters.js';
import {writeFully} from '../../host/system.js';
import type {Terminal} from './context.js';
import {InkInput, InkOutput} from './ink-streams.js';
import {Keyboard} from './keyboard.js';
import {MOUSE_OFF, MOUSE_ON} from './mouse.js';

/** The alternate screen, with pastes marked, no cursor and no wrapping at the right edge; and back. */
const TAKE_OVER = '\u001B[?1049h\u001B[?2004h\u001B[?25l\u001B[?7l';
const GIVE_BACK = '\u001B[?7h\u001B[?25h\u001B[?2004l\u001B[?1049l';

/** For a screen reader or a dumb terminal: lines one after another, and no escape sequences. */
export const isPlainTerminal = (): boolean => process.env.INK_SCREEN_READER === 'true' || process.env.TERM === 'dumb';

export function loadingText(name?: string): string {
  return `Loading${name === undefined ? '' : ` ${printable(basename(name))}`}...`;
}

export class RealTerminal implements Terminal {
  readonly isPlain = isPlainTerminal();
  readonly input = new InkInput();
  readonly output = new InkOutput(process.stdout, this.isPlain);
  readonly keyboard = new Keyboard((text) => this.input.send(text));
  readonly #keys: ReadStream;
  readonly #hasMouse: boolean;
  #isTaken = false;

  constructor(keys: ReadStream, hasMouse: boolean) {
    this.#hasMouse = hasMouse;
    this.#keys = keys;
    const quit = (): boolean => this.keyboard.emit('quit');
    keys
      .on('data', (chunk: Buffer) => this.keyboard.write(chunk))
      .on('end', quit)
      .on('error', quit);
    this.keyboard.on('key', (key) => {
      if (key === 'ctrl-l') this.output.redraw();
      // As the terminal itself would, Ctrl-Z stops the whole job, with any wrapper such as npx.
      if (key === 'ctrl-z' && process.platform !== 'win32') this.#stop(keys instanceof ReadStream ? 0 : process.pid);
    });
    process.stdout.on('resize', () => this.#resized());
    process.on('SIGTSTP', this.#onStopSignal).on('SIGCONT', () => this.#isTaken && this.#retake());
  }

  setTaken(isTaken: boolean): void {
    if (isTaken === this.#isTaken) return;
    this.#isTaken = this.output.isActive = isTaken;
    try {
      this.#keys.setRawMode(isTaken);
      writeFully(1, isTaken ? this.#takeOver() : this.#giveBack());
    } catch {
      // The terminal has been closed, so there is nothing to restore.
    }
    if (isTaken) this.#resized();
  }

  #takeOver(): string {
    return this.isPlain ? '' : TAKE_OVER + (this.#hasMouse ? MOUSE_ON : '');
  }

  #giveBack(): string {
    return this.isPlain ? '\n' : (this.#hasMouse ? MOUSE_OFF : '') + GIVE_BACK;
  }

  showLoading(name?: string): void {
    this.output.showAtOnce(` ${loadingText(name)}`);
  }

  suspendTerminal(action: (input: number) => void): void {
    // Ctrl-C in an editor is the editor's business.
    const ignore = (): void => undefined;
    process.on('SIGINT', ignore).off('SIGTSTP', this.#onStopSignal);
    this.setTaken(false);
    try {
      action((this.#keys as {fd?: number}).fd ?? 0);
    } finally {
      this.setTaken(true);
      process.on('SIGTSTP', this.#onStopSignal);
      setTimeout(() => process.off('SIGINT', ignore), 100);
    }
  }

  readonly #onStopSignal = (): void => this.#stop(process.pid);

  /** `kill` comes back when the shell's `fg` lets the process go on. */
  #stop(target: number): void {
    this.suspendTerminal(() => process.kill(target, 'SIGTSTP'));
  }

  /** After a stop that could not be caught, the shell has put the terminal into its own modes. */
  #retake(): void {
    this.setTaken(false);
    this.setTaken(true);
  }

  #resized(): void {
    this.output.emit('resize');
    if (!this.isPlain) this.output.redraw();
  }
}
