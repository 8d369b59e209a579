// ink-text-input takes every 16 bits for a character, so it would cut an emoji in half, and it draws control characters
// as they are. It is given a stand-in for each such character, from the block that Unicode leaves for private use.
import {printable} from '../../core/text/characters.js';
import {charactersOf} from './line-editor.js';

const [FIRST, LAST] = [0xe000, 0xf8ff];
const PRIVATE_USE = /[\uE000-\uF8FF]/g;

function needsStandIn(character: string): boolean {
  return character.length > 1 || printable(character) !== character || character.search(PRIVATE_USE) === 0;
}

export class StandIns {
  readonly #characters: string[] = [];

  /** The result has 16 printable bits for each character of `text`. */
  encode(text: string): string {
    return charactersOf(text)
      .map((character) => (needsStandIn(character) ? this.#standInFor(character) : character))
      .join('');
  }

  /** Puts the characters back, each as `show` gives it. */
  decode(encoded: string, show = (character: string): string => character): string {
    return encoded.replace(PRIVATE_USE, (standIn) => show(this.#characters[standIn.charCodeAt(0) - FIRST]!));
  }

  /** When the block's 6,400 stand-ins are used up, the field shows the replacement character. */
  #standInFor(character: string): string {
    if (!this.#characters.includes(character)) {
      if (FIRST + this.#characters.length > LAST) return '\uFFFD';
      this.#characters.push(character);
    }
    return String.fromCharCode(FIRST + this.#characters.indexOf(character));
  }
}
