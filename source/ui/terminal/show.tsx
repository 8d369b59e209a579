// Takes over the terminal, and gives it back however the program ends.
import {resolve} from 'node:path';
import type {ReadStream} from 'node:tty';
import chalk from 'chalk';
import {render} from 'ink';
import {onExit} from 'signal-exit';
import type {Catalog} from '../../core/catalog.js';
import {writeFully} from '../../core/io/system.js';
import {App} from '../components/app.js';
import {Navigator} from '../navigator.js';
import type {Screen, Size} from '../screen.js';
import {runEditor} from './editor.js';
import {InkInput, InkOutput} from './ink-streams.js';
import {Keyboard} from './keyboard.js';

/** The alternate screen, with no cursor and no wrapping at the right edge; and back. */
const TAKE_OVER = '\u001B[?1049h\u001B[?25l\u001B[?7l';
const GIVE_BACK = '\u001B[?7h\u001B[?25h\u001B[?1049l';

class Terminal {
  readonly output = new InkOutput(process.stdout);
  readonly #keys: ReadStream;
  #isTaken = false;

  constructor(keys: ReadStream) {
    this.#keys = keys;
  }

  get size(): Size {
    return {columns: this.output.columns, rows: this.output.rows};
  }

  setTaken(isTaken: boolean): void {
    if (isTaken === this.#isTaken) return;
    this.#isTaken = this.output.isActive = isTaken;
    this.output.invalidate();
    try {
      this.#keys.setRawMode(isTaken);
      writeFully(1, isTaken ? TAKE_OVER : GIVE_BACK);
    } catch {
      // The terminal has been closed, so there is nothing to restore.
    }
  }

  edit(path: string, line: number): void {
    // Ctrl-C in the editor is the editor's business.
    const ignore = (): void => undefined;
    process.on('SIGINT', ignore);
    this.setTaken(false);
    try {
      runEditor(resolve(path), line, (this.#keys as {fd?: number}).fd ?? 0);
    } finally {
      this.setTaken(true);
      setTimeout(() => process.off('SIGINT', ignore), 100);
    }
  }
}

/** Settles when the last screen closes. */
export async function showInTerminal(
  keys: ReadStream,
  catalog: Catalog,
  first: (navigator: Navigator) => Screen,
): Promise<void> {
  // It is a terminal whatever CI says, and the theme keeps to the 16 colours that all have.
  chalk.level = process.env.TERM === 'dumb' ? 0 : 1;
  const terminal = new Terminal(keys);
  const input = new InkInput();
  onExit(() => terminal.setTaken(false));
  try {
    await new Promise<void>((finish, fail) => {
      const host = {
        edit: terminal.edit.bind(terminal),
        quit: (error?: unknown) => (error === undefined ? finish() : fail(error)),
      };
      const navigator = new Navigator(catalog, host, terminal.size);
      navigator.open(first(navigator));
      terminal.setTaken(true);
      new Keyboard(keys, navigator, (text) => input.send(text));
      keys.on('end', () => navigator.quit()).on('error', () => navigator.quit());
      process.on('uncaughtException', (error) => navigator.quit(error));
      process.stdout.on('resize', () => {
        terminal.output.invalidate();
        navigator.resize(terminal.size);
      });
      // `debug` makes Ink hand over each whole frame at once, also when CI is set.
      const streams = {
        stdin: input as unknown as NodeJS.ReadStream,
        stdout: terminal.output as unknown as NodeJS.WriteStream,
      };
      const options = {...streams, debug: true, exitOnCtrlC: false, patchConsole: false, isScreenReaderEnabled: false};
      render(<App navigator={navigator} placeRow={terminal.output.placeRow} />, options)
        .waitUntilExit()
        .catch(fail);
    });
  } finally {
    terminal.setTaken(false);
  }
}
