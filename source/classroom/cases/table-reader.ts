// Reads a table of cases, with columns input1, input2… and output1…: CSV, JSON lines or EDN.
import {UsageError} from '../../core/text/errors.js';
import {Source} from '../../core/text/source.js';
import {plural} from '../../core/text/words.js';
import {Sheet} from '../../host/sheet.js';
import {columnName, columnOfCells, holdsStrings, namesOf, withOneType, type Column} from './columns.js';
import {looksLikeRecords, readRecords} from './records.js';

export interface Table {
  readonly rowCount: number;
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  /** Why the outputs cannot be used. It does not matter to whoever needs only the inputs. */
  readonly outputProblem?: string;
  readonly notes: readonly string[];
}

interface SheetRow {
  /** Counted from 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly string[];
}

const isFilled = (cell: string): boolean => cell.trim() !== '';
const isFirstColumn = (heading: string): boolean => ['input1', 'output1'].includes(columnName(heading) ?? '');

/** Where every column holds strings, a blank row is the case of empty strings. Elsewhere it can only be spacing. */
function withoutSpacing(rows: readonly SheetRow[], columns: readonly number[]): SheetRow[] {
  const isBlank = ({cells}: SheetRow): boolean => !columns.some((at) => isFilled(cells[at] ?? ''));
  const filled = rows.filter((row) => !isBlank(row));
  if (filled.length === rows.length) return filled;
  const areStrings = columns.every((at) => holdsStrings(filled.map(({cells}) => cells[at] ?? '')));
  return areStrings ? rows.filter((row) => !isBlank(row) || row.cells.length > Math.max(...columns)) : filled;
}

function tableOfSheet(path: string): Table {
  const all = new Sheet(path).rows.map((row, at): SheetRow => ({number: at + 1, cells: row.map(({text}) => text)}));
  if (all.length === 0) throw new UsageError(`${path} can be read only once, like a pipe. Save the table in a file.`);
  const header = all.find(({cells}) => cells.some(isFirstColumn));
  if (!header) throw new UsageError(`${path} has no column called input1.`);
  const headings = header.cells.map(columnName);
  const [inputs, outputs] = [namesOf('input', headings, path), namesOf('output', headings, path)];
  const positionOf = (name: string): number => headings.indexOf(name);

  // Files that have been joined have their headings more than once.
  const isHeader = ({cells}: SheetRow): boolean =>
    headings.every((name, at) => name === undefined || name === columnName(cells[at] ?? ''));
  const body = all.slice(header.number).filter((row) => !isHeader(row));
  const rows = withoutSpacing(body, [...inputs, ...outputs].map(positionOf));
  const hasExtra = (extra: readonly string[]): boolean =>
    headings.length > 1 ? extra.some(isFilled) : extra.length > 0;
  const long = rows.find(({cells}) => hasExtra(cells.slice(headings.length)));
  if (long)
    throw new UsageError(
      `Row ${long.number} of ${path} has more cells than there are headings. Put quotes round a cell that holds the separator.`,
    );

  function shortage(names: readonly string[]): string | undefined {
    const short = rows.find(({cells}) => names.some((name) => positionOf(name) >= cells.length));
    return short && `Row ${short.number} of ${path} has too few cells.`;
  }
  const inputProblem = shortage(inputs);
  if (inputProblem) throw new UsageError(inputProblem);

  function columnOf(name: string): Column {
    const cells = rows.map((row) => row.cells[positionOf(name)] ?? '');
    const column = columnOfCells(name, cells);
    const isSpacedOut = [header!.cells[positionOf(name)]!, ...cells].every((cell) => cell.startsWith(' '));
    if (!isSpacedOut || column.values[0]?.type !== 'string') return column;
    return {
      ...column,
      doubt: `${name} has a space before every cell, and spaces count. Take out those after the separators.`,
    };
  }

  const kept = new Set(rows);
  const skipped = body.filter((row) => !kept.has(row) && row.cells.length > 1).length;
  return {
    rowCount: rows.length,
    inputs: inputs.map(columnOf),
    outputs: outputs.map(columnOf),
    outputProblem: shortage(outputs),
    notes: skipped > 0 ? [`left out ${plural(skipped, 'row')} with no input and no output.`] : [],
  };
}

function tableOfRecords(source: Source): Table {
  const records = readRecords(source).map(({line, fields}) => {
    const place = `Line ${line} of ${source.name}`;
    const headings = fields.map(([name]) => columnName(name));
    const [inputs, outputs] = [namesOf('input', headings, place), namesOf('output', headings, place)];
    return {place, inputs, outputs, values: new Map(fields.map(([, value], at) => [headings[at], value]))};
  });
  const {inputs = [], outputs = []} = records[0] ?? {};
  if (records[0] && inputs.length + outputs.length === 0) throw new UsageError(`${records[0].place} has no input1.`);

  function problemWith(kind: 'inputs' | 'outputs'): string | undefined {
    const wanted = records[0]?.[kind] ?? [];
    for (const {place, values, [kind]: names} of records) {
      if (names.length !== wanted.length)
        return `${place} has ${plural(names.length, kind.slice(0, -1))}, but the first case has ${wanted.length}.`;
      const unread = names.find((name) => !values.get(name));
      if (unread) return `${place}: ${unread} must be a number, a boolean, a string, or a list of one of these.`;
    }
    return undefined;
  }
  const [inputProblem, outputProblem] = [problemWith('inputs'), problemWith('outputs')];
  if (inputProblem) throw new UsageError(inputProblem);

  const columnOf = (name: string): Column => ({
    name,
    values: withOneType(records.map(({values}) => values.get(name)!)),
  });
  return {
    rowCount: records.length,
    inputs: inputs.map(columnOf),
    outputs: outputProblem ? [] : outputs.map(columnOf),
    outputProblem,
    notes: [],
  };
}

/** `text` is what the file holds. Undefined if it is no table at all. */
export function readTable(path: string, text: string): Table | undefined {
  if (looksLikeRecords(text)) return tableOfRecords(new Source(text, path));
  return /\b(in|out)put[ _-]?0*1\b/i.test(text.slice(0, 2000)) ? tableOfSheet(path) : undefined;
}
