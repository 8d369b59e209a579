import type {Key} from 'node:readline';
import {printable} from '../../core/text/characters.js';

const NAMED = [
  'escape',
  'tab',
  'backspace',
  'delete',
  'up',
  'down',
  'left',
  'right',
  'pageup',
  'pagedown',
  'home',
  'end',
];

export const isCharacter = (key: string): boolean => [...key].length === 1;

function characterName(character: string): string | undefined {
  if (character === '\r' || character === '\n') return 'enter';
  if (character === '\b' || character === '\u007F') return 'backspace';
  if (character === '\t') return 'tab';
  if (character === '\u001B') return 'escape';
  if (character < ' ') return `ctrl-${String.fromCodePoint(character.codePointAt(0)! + 96)}`;
  return printable(character) === character ? character : undefined;
}

/** A key is one character, or a name such as `enter`, `pageup`, `shift-tab`, `ctrl-a`, `ctrl-left` or `alt-b`. */
export function keyName({sequence = '', name = '', ctrl, meta, shift}: Key): string | undefined {
  if (isCharacter(sequence)) return characterName(sequence);
  if (sequence.startsWith('\u001B') && isCharacter(sequence.slice(1))) return `alt-${characterName(sequence.slice(1))}`;
  if (!NAMED.includes(name) && !/^f\d+$/.test(name)) return undefined;
  if (name === 'tab' && shift) return 'shift-tab';
  return ctrl ? `ctrl-${name}` : meta && name !== 'escape' ? `alt-${name}` : name;
}
