// Reads Clojush's CSV log, which has a row for each individual.
import {CsvError, parse} from 'csv-parse/sync';
import {plainMinus} from '../../../../core/text/characters.js';
import {separatorOf} from '../../../../core/text/csv.js';
import {syntaxError} from '../../../../core/text/errors.js';
import {quoted} from '../../../../core/text/words.js';
import {byTotalError, lineIn, numberIn, type LogReader} from './reader.js';

/** The columns that a program may be in, best first. */
const PROGRAM_COLUMNS = ['push-program', 'plush-genome'];

/** A spreadsheet's user may have put a title above the headings. */
const LINES_SEARCHED = 20;

/** A heading as Clojush writes it, whether it is now "Total Error" or "total_error". */
function plainHeading(cell: string): string {
  return cell.replaceAll('"', '').trim().toLowerCase().replace(/[ _]/g, '-');
}

function areHeadings(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.some((each) => each === 'total-error' || each === 'push-program');
}

function findHeadings(text: string): {start: number; delimiter: string; headings: string[]} | undefined {
  let start = 0;
  for (const line of text.slice(0, 100_000).split('\n', LINES_SEARCHED)) {
    const couldBeHeadings = /^[\w",\t][\w ",;\t-]*$/.test(line.slice(0, 200));
    const delimiter = separatorOf(line);
    const headings = couldBeHeadings ? line.split(delimiter).map(plainHeading) : [];
    if (areHeadings(headings)) return {start, delimiter, headings};
    start += line.length + 1;
  }
  return undefined;
}

function totalErrorIn(cell: string, delimiter: string, line: number): number | undefined {
  // Where semicolons part the cells, a comma is the decimal mark.
  const number = numberIn(plainMinus(delimiter === ';' ? cell.replace(',', '.') : cell));
  if (number !== undefined || cell === '') return number;
  throw syntaxError(undefined, `The total error on line ${line} is not a number: ${quoted(cell)}.`);
}

export const readTable: LogReader = ({text}, offer) => {
  const found = findHeadings(text);
  if (!found) return undefined;
  const {delimiter, headings} = found;
  if (!PROGRAM_COLUMNS.some((each) => headings.includes(each))) return 'a Clojush log';
  // The parser counts lines, and a candidate needs an offset, so `start` is kept at the beginning of `line`.
  let [start, line] = [0, 1];
  const linesAbove = lineIn(text, found.start) - 1;

  function readRow(row: string[], lastLine: number): void {
    for (; line < lastLine; line++) start = text.indexOf('\n', start) + 1;
    const cellUnder = (heading: string): string => row[headings.indexOf(heading)]?.trim() ?? '';
    const column = PROGRAM_COLUMNS.find((heading) => /^[([]/.test(cellUnder(heading)));
    if (column === undefined) return;
    offer({
      ...byTotalError(totalErrorIn(cellUnder('total-error'), delimiter, line)),
      dialect: 'clojush',
      isGenome: column === 'plush-genome',
      start,
      unquoted: () => cellUnder(column),
    });
  }

  try {
    parse(text.slice(found.start), {
      delimiter,
      relax_column_count: true,
      on_record: (row: string[], {lines}) => void readRow(row, linesAbove + lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A run that was stopped may leave half a row, with its quotes still open.
    if (error.code !== 'CSV_QUOTE_NOT_CLOSED' || Number(error.lines) + linesAbove > line + 2)
      throw syntaxError(undefined, `This Clojush log is not well-formed CSV after line ${line}.`);
  }
  return 'a Clojush log';
};
