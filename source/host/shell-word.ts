import {printable} from '../core/text/characters.js';

/** Quotes a word, if need be, so that a POSIX shell reads it as it is. */
export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", String.raw`'\''`)}'`;
  // Only this kind of quote can write a line end or a control character without printing it.
  const escaped = Array.from(Buffer.from(word), (byte) => {
    const character = String.fromCharCode(byte);
    return /[ -&(-[\]-~]/.test(character) ? character : `\\x${byte.toString(16).padStart(2, '0')}`;
  });
  return `$'${escaped.join('')}'`;
}
