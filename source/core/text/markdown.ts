// Pieces of Markdown in which any text stays text.
import {printable, printableLines} from './characters.js';

export function markdownText(text: string): string {
  return printable(text.replaceAll('\n', '\\n'))
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;');
}

export function markdownRow(cells: readonly (string | number)[]): string {
  return `| ${cells.map((cell) => markdownText(String(cell))).join(' | ')} |\n`;
}

export function markdownHeader(titles: readonly string[]): string {
  return `${markdownRow(titles)}|${' --- |'.repeat(titles.length)}\n`;
}

/** The fence is longer than any run of backticks inside, so nothing inside can close it. */
export function markdownBlock(text: string): string {
  const longest = Array.from(text.matchAll(/`+/g)).reduce((most, [run]) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${printableLines(text)}\n${fence}\n`;
}
