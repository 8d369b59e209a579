// What reading and writing CSV need, beyond what the libraries do.
import {stringify} from 'csv-stringify/sync';
import {printableLines} from './characters.js';

/** The separator that the most lines have, leaving out what is in quotes, so that a title above the table does not decide. */
export function separatorOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, 100);
  const linesWith = (separator: string): number => lines.filter((line) => line.includes(separator)).length;
  const cellsInFirst = (separator: string): number => lines[0]!.split(separator).length;
  return [',', ';', '\t'].sort((a, b) => linesWith(b) - linesWith(a) || cellsInFirst(b) - cellsInFirst(a))[0]!;
}

/** A cell that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvRow(cells: readonly (string | number)[]): string {
  const shown = cells.map((cell) =>
    typeof cell === 'number' ? cell : printableLines(cell).replace(/^\s+(?=[=+\-@])/, "'$&"),
  );
  return stringify([shown], {
    escape_formulas: true,
    quoted_match: /[;\n]/,
    cast: {number: (value) => ({value: String(value), escape_formulas: false})},
  });
}
