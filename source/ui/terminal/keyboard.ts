// Ink reads keys that arrive together as one, and throws on some sequences. So keys are split here, and Ink sees only
// those that edit a prompt's text.
import {emitKeypressEvents, type Interface, type Key} from 'node:readline';
import {setImmediate as nextTurn} from 'node:timers/promises';
import {printable} from '../../core/text/characters.js';
import type {Navigator} from '../navigator.js';

const NAMED = ['escape', 'tab', 'backspace', 'up', 'down', 'left', 'right', 'pageup', 'pagedown', 'home', 'end'];
const EDITING: Readonly<Record<string, string>> = {backspace: '\u007F', left: '\u001B[D', right: '\u001B[C'};
/** How long an Escape waits to see whether it begins a sequence. */
const ESCAPE_WAIT_MS = 25;
/** How long keys are handled before the screen gets a turn to draw. */
const TURN_MS = 40;

function keysOf({sequence = '', name = '', ctrl, shift}: Key): string[] {
  // Escape and then a key, typed quickly, look the same as Alt with that key.
  const [, escapes, rest] = /^(\p{Cc}+?)([^[O]|\[.+|O.+)$/su.exec(sequence) ?? [];
  if (escapes?.startsWith('\u001B') && [...rest!].length === 1)
    return [...Array.from(escapes, () => 'escape'), ...plainKey(rest!)];
  if ([...sequence].length === 1) return plainKey(sequence);
  if (name === 'tab' && shift) return ['shift-tab'];
  return NAMED.includes(name) && !ctrl ? [name] : [];
}

function plainKey(character: string): string[] {
  const named = {
    '\r': 'enter',
    '\n': 'enter',
    '\t': 'tab',
    '\b': 'backspace',
    '\u007F': 'backspace',
    '\u001B': 'escape',
  }[character];
  if (named) return [named];
  if (character < ' ') return [`ctrl-${String.fromCodePoint(character.codePointAt(0)! + 96)}`];
  return printable(character) === character ? [character] : [];
}

const isCharacter = (key: string | undefined): boolean => key !== undefined && [...key].length === 1;

/** Delivers keys one at a time and in order, however they arrive. */
export class Keyboard {
  /** Settles when every key so far has been handled. */
  idle: Promise<void> = Promise.resolve();
  readonly #navigator: Navigator;
  readonly #sendToInk: (text: string) => void;
  #queue: string[] = [];
  #isDelivering = false;

  constructor(input: NodeJS.ReadableStream, navigator: Navigator, sendToInk: (text: string) => void) {
    this.#navigator = navigator;
    this.#sendToInk = sendToInk;
    let previous: string | undefined;
    emitKeypressEvents(input, {escapeCodeTimeout: ESCAPE_WAIT_MS} as unknown as Interface);
    input.on('keypress', (_: unknown, key: Key) => {
      // A pasted CRLF is one Enter.
      if (!(key.sequence === '\n' && previous === '\r')) this.#receive(keysOf(key));
      previous = key.sequence;
    });
  }

  #receive(keys: readonly string[]): void {
    this.#queue.push(...keys);
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    this.idle = this.#deliver().catch((error: unknown) => this.#navigator.quit(error));
  }

  async #deliver(): Promise<void> {
    // The rest of what arrived together joins the queue first.
    await Promise.resolve();
    let turnEnd = performance.now() + TURN_MS;
    for (let at = 0; at < this.#queue.length && this.#navigator.screen;) {
      const key = this.#queue[at++]!;
      if (
        this.#navigator.screen.prompt &&
        !this.#navigator.isTooSmall &&
        (isCharacter(key) || Object.hasOwn(EDITING, key))
      ) {
        let text = isCharacter(key) ? key : EDITING[key]!;
        while (isCharacter(key) && isCharacter(this.#queue[at])) text += this.#queue[at++];
        await this.#edit(text);
      } else this.#navigator.press(key);
      if (performance.now() < turnEnd) continue;
      await nextTurn();
      turnEnd = performance.now() + TURN_MS;
    }
    this.#queue = [];
    this.#isDelivering = false;
  }

  /** The editor hears keys only once it has been drawn, and must be drawn again before it can take the next. */
  async #edit(text: string): Promise<void> {
    await nextTurn();
    await nextTurn();
    this.#sendToInk(text);
    await nextTurn();
  }
}
