// Turns a table of test cases into inputs. The tables of the program synthesis benchmarks write a string without
// quotes and with its line ends as \n. They write any other value as a literal.
import {plainMinus} from '../../../core/text/characters.js';
import {UsageError} from '../../../core/text/errors.js';
import {quoted} from '../../../core/text/words.js';
import {clojureFloat, clojureText} from '../model/code/clojure-text.js';

const NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;
/** As a spreadsheet may write one: "1,5", "1 200", "(4)", "4-". */
const FORMATTED_NUMBER = /^\(?[+-]?\d+([., ]\d+)*[)-]?$/;

/** A column's cells as literals, all of one type. */
function literalsOf(cells: readonly string[], column: number): readonly string[] {
  const plain = cells.map((cell) => plainMinus(cell.normalize('NFKC')).trim());
  const count = (pattern: RegExp): number => plain.filter((cell) => pattern.test(cell)).length;
  const all = (pattern: RegExp): boolean => count(pattern) === cells.length;
  if (all(/^-?(0|[1-9]\d*)$/)) return plain;
  if (all(/^\[([^[\]]*|".*")\]$/)) return cells;
  if (all(NUMBER) && !all(/^\d+$/)) return plain.map((cell) => clojureFloat(Number(cell)));
  if (all(/^(true|false)$/i)) return plain.map((cell) => cell.toLowerCase());
  // Digits with leading zeros are strings. Numbers with a stray among them would be misread as strings too.
  const stray = plain.findIndex((cell) => !NUMBER.test(cell));
  if (stray >= 0 && (count(NUMBER) > cells.length / 2 || all(FORMATTED_NUMBER)))
    throw new UsageError(
      `input${column + 1} looks like numbers, but case ${stray + 1} has ${quoted(cells[stray]!)}. Write numbers as -1200.5; or, if these are strings, give a file with one quoted input on each line.`,
    );
  return cells.map((cell) => clojureText('string', cell.replaceAll('\\n', '\n')));
}

export function inputsOf(rows: readonly (readonly string[])[]): string[] {
  const columns =
    rows[0]?.map((_, at) =>
      literalsOf(
        rows.map((row) => row[at]!),
        at,
      ),
    ) ?? [];
  return rows.map((_, row) => columns.map((column) => column[row]).join(' '));
}
