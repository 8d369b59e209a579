// Ink 6.8 reads keys that arrive together as one, knows nothing of pastes, and throws on some sequences. So input is
// split here, and reaches components through `useKeys` and `usePaste`.
import {EventEmitter} from 'node:events';
import {emitKeypressEvents, type Interface, type Key} from 'node:readline';
import {PassThrough} from 'node:stream';
import {StringDecoder} from 'node:string_decoder';
import {unstable_NormalPriority, unstable_scheduleCallback} from 'scheduler';
import {normaliseText} from '../../core/text/source.js';
import {keyName} from './key-names.js';
import {mouseReport, REPORT_START, type MouseReport} from './mouse.js';

const [PASTE_START, PASTE_END] = ['\u001B[200~', '\u001B[201~'];
/** How long an Escape waits to see whether it begins a sequence, and a paste for its end. */
const ESCAPE_WAIT_MS = 25;
const PASTE_WAIT_MS = 5000;
/** How long waiting keys are handled before the screen gets a turn to draw. */
const TURN_MS = 50;

/** Lines that came in one piece, from a terminal that does not mark its pastes. */
const looksPasted = (text: string): boolean =>
  /[\r\n]$/.test(text) && /[\t\r\n]/.test(text.trimEnd()) && !/\p{Cc}/u.test(text.replace(/[\t\r\n]/g, ''));

/** Settles once React has drawn every change so far, and has run the effects. */
async function reactIsIdle(): Promise<void> {
  // React queues a render in a microtask, and the effects after the render. This joins its queue behind each in turn.
  await Promise.resolve();
  for (let turn = 0; turn < 2; turn++) {
    await new Promise<void>((resolve) => unstable_scheduleCallback(unstable_NormalPriority, () => resolve()));
  }
}

type InputEvent = string | {readonly paste: string} | MouseReport;

export interface KeyboardEvents {
  /** See `keyName`. */
  key: [key: string];
  paste: [text: string];
  /** With no listener, the wheel acts as the arrow keys. */
  mouse: [report: MouseReport];
  /** A paste that nothing was listening for. */
  ignoredPaste: [];
  /** Ctrl-C. With no listener it is a `quit`. */
  interrupt: [];
  quit: [error?: unknown];
}

/** Delivers keys one at a time and in order, each to the screen as the key before it left it. */
export class Keyboard extends EventEmitter<KeyboardEvents> {
  /** Settles when every key so far has been handled and drawn. */
  idle: Promise<void> = Promise.resolve();
  /** Set while a prompt takes whole lines, so that an unmarked paste is not taken for keys. */
  expectsLines = false;
  /** Set while a prompt has a use for Alt. */
  expectsAlt = false;
  /** Writes to Ink's own input, which is where ink-text-input listens. */
  readonly sendToInk: (text: string) => void;
  readonly #splitter = new PassThrough();
  readonly #decoder = new StringDecoder();
  readonly #afterKeys = new Set<() => void>();
  #queue: InputEvent[] = [];
  #pasted: string[] | undefined;
  /** The part of a mouse report that has arrived. */
  #report: string | undefined;
  #pasteTimer: NodeJS.Timeout | undefined;

  constructor(sendToInk: (text: string) => void) {
    super();
    this.sendToInk = sendToInk;
    let previous: string | undefined;
    emitKeypressEvents(this.#splitter, {escapeCodeTimeout: ESCAPE_WAIT_MS} as unknown as Interface);
    this.#splitter.on('keypress', (_: unknown, key: Key) => {
      // A CRLF is one Enter.
      if (!(key.sequence === '\n' && previous === '\r')) this.#receive(key);
      previous = key.sequence;
    });
  }

  write(chunk: string | Buffer): void {
    const text = typeof chunk === 'string' ? chunk : this.#decoder.write(chunk);
    if (this.expectsLines && !this.#pasted && looksPasted(text)) return this.#enqueue({paste: normaliseText(text)});
    this.#splitter.write(text);
    this.#pasteTimer?.refresh();
  }

  /** Calls back now, or once the keys that are waiting have been handled, so that a burst of them is drawn once. */
  afterKeys(callback: () => void): void {
    if (this.#queue.length === 0) callback();
    else this.#afterKeys.add(callback);
  }

  #receive(key: Key): void {
    const {sequence = ''} = key;
    if (this.#pasted) return sequence.endsWith(PASTE_END) ? this.#endPaste() : void this.#pasted.push(sequence);
    if (this.#report !== undefined) return this.#readReport(sequence);
    if (sequence === REPORT_START) return void (this.#report = '');
    if (sequence !== PASTE_START) return this.#enqueue(keyName(key));
    this.#pasted = [];
    this.#pasteTimer = setTimeout(() => this.#endPaste(), PASTE_WAIT_MS).unref();
  }

  #readReport(character: string): void {
    const text = this.#report + character;
    this.#report = /^[\d;]{1,20}$/.test(text) ? text : undefined;
    this.#enqueue(mouseReport(text));
  }

  #endPaste(): void {
    clearTimeout(this.#pasteTimer);
    this.#enqueue({paste: normaliseText(this.#pasted!.join(''))});
    this.#pasted = this.#pasteTimer = undefined;
  }

  #enqueue(event: InputEvent | undefined): void {
    if (event === undefined || this.#queue.push(event) > 1) return;
    this.idle = this.#deliverAll().catch((error: unknown) => void this.emit('quit', error));
  }

  async #deliverAll(): Promise<void> {
    await Promise.resolve();
    for (let at = 0, turnEnd = performance.now() + TURN_MS; at < this.#queue.length; at++) {
      const event = this.#queue[at]!;
      // Escape and then a key, typed quickly, look the same as Alt with that key.
      if (typeof event === 'string' && event.startsWith('alt-') && !this.expectsAlt) {
        this.#queue.splice(at, 1, 'escape', event.slice('alt-'.length));
      }
      this.#deliver(this.#queue[at]!);
      if (at + 1 === this.#queue.length || performance.now() > turnEnd) {
        this.#flush();
        turnEnd = performance.now() + TURN_MS;
      }
      await reactIsIdle();
    }
    this.#queue = [];
    this.#flush();
  }

  #flush(): void {
    const callbacks = [...this.#afterKeys];
    this.#afterKeys.clear();
    for (const callback of callbacks) callback();
  }

  #deliver(event: InputEvent): void {
    if (typeof event !== 'string' && 'kind' in event) return this.#deliverMouse(event);
    if (typeof event !== 'string') return void (this.emit('paste', event.paste) || this.emit('ignoredPaste'));
    if (event === 'ctrl-c') return void (this.emit('interrupt') || this.emit('quit'));
    this.emit('key', event);
  }

  #deliverMouse(report: MouseReport): void {
    if (!this.emit('mouse', report) && report.kind !== 'click')
      this.emit('key', report.kind === 'wheel-up' ? 'up' : 'down');
  }
}
