import chalk from 'chalk';
import {render} from 'ink';
import type {ReadStream} from 'node:tty';
import type {ReactElement} from 'react';
import {onExit} from 'signal-exit';
import {App} from './components/app.js';
import {IsAsciiContext} from './components/toned.js';
import {RealTerminal} from './terminal/real-terminal.js';

export interface Devices {
  readonly keys: ReadStream;
  /** If not, the mouse is left to the terminal. */
  readonly hasMouse: boolean;
  readonly isAscii: boolean;
}

/** Takes over the terminal until the screen exits, and gives it back however the program ends. */
export async function showInTerminal({keys, hasMouse, isAscii}: Devices, screen: ReactElement): Promise<void> {
  const terminal = new RealTerminal(keys, hasMouse);
  // It is a terminal whatever CI says, and the theme keeps to the 16 colours that all have.
  chalk.level = terminal.isPlain ? 0 : 1;
  onExit(() => terminal.setTaken(false));
  terminal.setTaken(true);
  // The first frame of a huge program takes a while too.
  if (!terminal.isPlain) terminal.showLoading();
  try {
    const whole = (
      <App terminal={terminal}>
        <IsAsciiContext value={isAscii}>{screen}</IsAsciiContext>
      </App>
    );
    const app = render(whole, {
      stdin: terminal.input as unknown as NodeJS.ReadStream,
      stdout: terminal.output as unknown as NodeJS.WriteStream,
      // This makes Ink hand over each whole frame at once.
      debug: true,
      exitOnCtrlC: false,
      patchConsole: false,
      isScreenReaderEnabled: terminal.isPlain,
    });
    process.on('uncaughtException', (error) => terminal.keyboard.emit('quit', error));
    await app.waitUntilExit();
  } finally {
    terminal.setTaken(false);
  }
}
