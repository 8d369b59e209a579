import {widthOf} from '../text/line.js';

// prettier-ignore
const STAND_INS: Readonly<Record<string, string>> = {
  '╭╮╰╯├┤┬┴┼┐┘': '+', '─−–━': '-', '┄': '.', '┆': ':', '│┃': '|', '→▸▶›»↳': '>', 'λ': '\\', '└': '`', '↻': '@', '←◂◀': '<', '●×': '*', '·▁▂': '.', '…': '~', '÷': '/', '≠': '#',
  '≥': '>', '≤': '<', '↑▲': '^', '↓▼': 'v', '✓': '+', '✗': 'x', '•': '*', '∅': '%', '†': '!', '▃▄': ':', '▅▆': '=', '▇█': '#', '\u00A0': ' ',
};
const BY_CHARACTER = new Map(
  Object.entries(STAND_INS).flatMap(([all, ascii]) => Array.from(all, (each) => [each, ascii])),
);

/** A locale that is not set says nothing, and most terminals then do speak UTF-8. */
export function isAsciiLocale({LC_ALL, LC_CTYPE, LANG}: NodeJS.ProcessEnv): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG;
  return Boolean(locale) && !/utf-?8/i.test(locale!);
}

/** Keeps every character in its cell. One with no stand-in shows as "?". */
export function toAscii(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => BY_CHARACTER.get(character) ?? '?'.repeat(widthOf(character)));
}
