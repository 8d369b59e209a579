import chalk from 'chalk';
import {render, type Instance} from 'ink';
import {EventEmitter} from 'node:events';
import type {ReactElement} from 'react';
import {SizeContext} from '../components/screen.js';
import {IsAsciiContext} from '../components/toned.js';
import type {Size} from '../terminal/context.js';
import {InkInput} from '../terminal/ink-streams.js';

/** Has Ink draw screens with no terminal. They stay mounted, so panes keep their size and scroll as in the stepper. */
export class OffscreenRenderer {
  readonly #size: Size;
  readonly #isAscii: boolean;
  readonly #ink: Instance;
  #frame = '';

  constructor(size: Size, isAscii = false) {
    this.#isAscii = isAscii;
    this.#size = size;
    chalk.level = 1;
    const write = (frame: string): void => void (this.#frame = frame);
    this.#ink = render(null, {
      stdin: new InkInput() as unknown as NodeJS.ReadStream,
      stdout: Object.assign(new EventEmitter(), size, {write}) as unknown as NodeJS.WriteStream,
      // This makes Ink hand over each whole frame at once.
      debug: true,
      patchConsole: false,
      isScreenReaderEnabled: false,
    });
  }

  /** With the codes for its colours. */
  draw(screen: ReactElement): string {
    this.#ink.rerender(
      <SizeContext value={this.#size}>
        <IsAsciiContext value={this.#isAscii}>{screen}</IsAsciiContext>
      </SizeContext>,
    );
    return this.#frame;
  }
}
