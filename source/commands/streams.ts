import {isatty} from 'node:tty';
import type {Sink} from '../core/io/output.js';
import {printableLines} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {fileError} from '../host/read-text.js';
import {writeFully} from '../host/system.js';

/** Whoever was reading has gone, as after `| head`. */
export class ClosedPipe extends UsageError {}

const BUFFER_LENGTH = 1 << 14;

/** Only this one has anything waiting, so a terminal that shows both gets their text in the order of writing. */
const waiting: {channel?: Channel} = {};

/** Standard output or error. It blocks while the reader is behind, so that any amount streams in little memory. */
class Channel implements Sink {
  /** Whether what has been written so far ends a line. */
  isAtLineStart = true;
  readonly #descriptor: number;
  #pending = '';

  constructor(descriptor: 1 | 2) {
    this.#descriptor = descriptor;
  }

  write(text: string): void {
    if (text === '') return;
    if (waiting.channel !== this) waiting.channel?.flush();
    waiting.channel = this;
    this.isAtLineStart = text.endsWith('\n');
    if ((this.#pending += text).length >= BUFFER_LENGTH) this.flush();
  }

  flush(): void {
    const text = this.#pending;
    this.#pending = '';
    try {
      if (text !== '') writeFully(this.#descriptor, text);
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException;
      throw code === 'EPIPE' || code === 'ECONNRESET' ? new ClosedPipe() : fileError('write', 'the output', error);
    }
  }
}

export const standardOutput = new Channel(1);
export const standardError = new Channel(2);

/** Sends the output that is waiting. A reader that has gone is no failure of the run's, and changes no exit status. */
export function finishOutput(): void {
  try {
    standardOutput.flush();
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

function writeMessage(message: string | undefined): void {
  try {
    // A program may have left its own message unfinished.
    const lineEnd = standardError.isAtLineStart ? '' : '\n';
    if (message !== undefined) standardError.write(`${lineEnd}${printableLines(message)}\n`);
    standardError.flush();
  } catch {
    // There is nowhere left to say it. The exit status still tells.
  }
}

/** Writes a message to standard error, after any output that is waiting, and even if that output cannot be sent. */
export function tell(message?: string): void {
  try {
    finishOutput();
  } finally {
    writeMessage(message);
  }
}

/** Writes over the last progress line, on a terminal only. An empty text clears it. */
export function showProgress(text: string): void {
  if (!isatty(2)) return;
  standardError.write(`\r\u001B[K${text}`);
  standardError.isAtLineStart = true;
  standardError.flush();
}

/** Work that ends sooner than the first shows no progress. Longer work shows it at intervals of the second. */
const QUIET_MS = 300;
const INTERVAL_MS = 100;

/** Does work that may take long, shows on a terminal what it reports, and clears that line however the work ends. */
export function withProgress<Result>(work: (report: (text: string) => void) => Result): Result {
  let dueAt = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return work((text) => {
      if (performance.now() < dueAt) return;
      showProgress(text);
      isShown = true;
      dueAt = performance.now() + INTERVAL_MS;
    });
  } finally {
    if (isShown) showProgress('');
  }
}
