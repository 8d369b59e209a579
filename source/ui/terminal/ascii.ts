import {widthOf} from '../text/line.js';

// prettier-ignore
const STAND_INS: Readonly<Record<string, string>> = {
  '╭╮╰╯├┤┬┴┼┐┘': '+', '─−–━': '-', '┄': '.', '┆': ':', '│┃': '|', '→▸▶›»↳': '>', 'λ': '\\', '└': '`', '✎': "'", '←◂◀': '<', '●×': '*', '·▁▂': '.', '…': '~', '÷': '/', '≠': '#',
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

/** A string or a character in quotes is a program's value, unless it is only the mark for a cut. */
const QUOTED_OR_MARK = /"(?:\\.|[^"\\])*(?:"|…$)|'.'|→ |\P{ASCII}/gu;

/** For `--ascii`. Only the screen's own marks change, and each keeps its cell. */
export function withAsciiMarks(text: string): string {
  // With a space after it, > would read as a comparison.
  const standIn = (mark: string): string | undefined => (mark === '→ ' ? '->' : BY_CHARACTER.get(mark));
  return text.replace(QUOTED_OR_MARK, (found) => standIn(found) ?? found.replaceAll('…', '~'));
}

/** For a terminal that has nothing but ASCII. Keeps every character in its cell. One with no stand-in shows as "?". */
export function toAscii(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => BY_CHARACTER.get(character) ?? '?'.repeat(widthOf(character)));
}
