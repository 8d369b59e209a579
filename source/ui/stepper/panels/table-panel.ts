// Makes lines of the panes that a machine describes. It knows cells and locations, and nothing of what they mean.
import {inBase, type Base} from '../../../core/text/integers.js';
import {covers, type Cell, type Column, type Pane, type Region, type Row} from '../../../core/view.js';
import {cut, fit, lineWidth, marked, piece, spaces, spread, widthOf, type Line, type Piece} from '../../text/line.js';
import {BREAKPOINT, CURSOR, type Contents, type Panel} from './panel.js';

export interface ValueMarks {
  readonly written: readonly Region[];
  readonly read: readonly Region[];
  /** Shown as "?". */
  readonly concealed: readonly Region[];
  readonly breakpointAddresses: ReadonlySet<number | undefined>;
  readonly base: Base;
}

const WRITTEN = piece('+', 'good');
const READ = piece('◂', 'warning');
export const WRITTEN_LEGEND: Line = [WRITTEN, piece(' just written', 'faint')];
export const FULL_LEGEND: Line = [...WRITTEN_LEGEND, spaces(2), READ, piece(' read next', 'faint')];

const cellPiece = (cell: Cell | undefined): Piece => piece(cell?.text ?? '', cell?.tone);

/** As wide as the rows in view need; then columns are cut, by their `shrinkPriority`, until all fit. */
function columnWidths(columns: readonly Column[], rows: readonly Row[], room: number): number[] {
  const cells = rows.filter(({isHeading}) => !isHeading).map((row) => row.cells);
  const widths = columns.map(({minWidth = 0, heading = ''}, at) =>
    Math.max(
      minWidth,
      at === 1 && columns[0]!.minWidth ? 0 : heading.length,
      ...cells.map((row) => widthOf(cellPiece(row[at]).text)),
    ),
  );
  let excess = widths.reduce((sum, width) => sum + width, 0) - room;
  const order = [...columns.keys()].sort(
    (a, b) => (columns[b]!.shrinkPriority ?? 0) - (columns[a]!.shrinkPriority ?? 0),
  );
  for (const floor of [14, 6, 1]) {
    for (const at of order.filter((each) => floor === 1 || columns[each]!.shrinkPriority)) {
      const given = Math.max(0, Math.min(excess, widths[at]! - floor));
      widths[at]! -= given;
      excess -= given;
    }
  }
  return widths;
}

/** A space between columns, and two cells for the signs after a value. */
const gapsOf = (columns: readonly Column[]): number =>
  columns.slice(0, -1).reduce((sum, {isValue}) => sum + (isValue ? 3 : 1), 0);

const isIn = (regions: readonly Region[], {location}: Row): boolean =>
  location !== undefined && covers(regions, location);

const signsOf = (row: Row, {written, read}: ValueMarks): Line => [
  ...(isIn(written, row) ? [WRITTEN] : []),
  ...(isIn(read, row) ? [READ] : []),
];

function headingCells(row: Row, marks: ValueMarks): Line {
  return [
    ...row.cells.flatMap((cell, at) => [spaces(at > 0 ? 1 : 0), cellPiece(cell)]),
    ...signsOf(row, marks).flatMap((sign) => [spaces(1), sign]),
  ];
}

function columnCells(
  row: Row,
  columns: readonly Column[],
  widths: readonly number[],
  inside: number,
  marks: ValueMarks,
): Line {
  const {cells} = row;
  const has = (regions: readonly Region[]): boolean => isIn(regions, row);
  const signs = signsOf(row, marks);
  const used = widths.slice(0, -1).reduce((sum, width) => sum + width, gapsOf(columns));
  return columns.flatMap(({align, isValue}, at): Line => {
    const isLast = at === columns.length - 1;
    const content = !isValue
      ? cellPiece(cells[at])
      : has(marks.concealed)
        ? piece('?', 'warning')
        : cellPiece(cells[at]);
    const toned = isValue && has(marks.written) ? {...content, tone: 'good' as const} : content;
    if (!isLast) return [...fit([toned], widths[at]!, align), spaces(1), ...(isValue ? fit(signs, 2) : [])];
    // In the last column, room is made for the signs only in a row that has some.
    const after = isValue && signs.length > 0 ? [spaces(1), ...signs] : [];
    const room = Math.min(widths[at]!, inside - used - lineWidth(after));
    return [...cut([toned], room), ...after];
  });
}

/** A heading may reach back over the column before its own. */
function headingLine(columns: readonly Column[], widths: readonly number[]): Line {
  let [text, end] = ['', 1];
  columns.forEach(({heading, isValue}, at) => {
    end += widths[at]!;
    if (heading) text += heading.padStart(end - text.length);
    end += isValue ? 3 : 1;
  });
  return [piece(text, 'faint')];
}

function tableLines(
  pane: Pane,
  rows: readonly Row[],
  width: number,
  marks: ValueMarks,
  cursor: number | undefined,
): ReturnType<Contents['lines']> {
  const inside = width - 2;
  const widths = columnWidths(pane.columns, rows, inside - gapsOf(pane.columns));
  const lines = rows.map((row, index) => {
    const cells = row.isHeading ? headingCells(row, marks) : columnCells(row, pane.columns, widths, inside, marks);
    const room = Math.max(inside - lineWidth(cells) - 1, Math.min(14, Math.floor(inside / 2)));
    const tag = row.tag && [cellPiece(row.tag)];
    const line = tag ? spread(cells, fit(tag, Math.min(room, lineWidth(tag))), inside) : cut(cells, inside);
    const hasBreakpoint = row.instruction !== undefined && marks.breakpointAddresses.has(row.instruction.address);
    return [
      hasBreakpoint ? BREAKPOINT : index === cursor ? CURSOR : spaces(1),
      ...(index === cursor ? marked(fit(line, inside)) : line),
    ];
  });
  return {heading: headingLine(pane.columns, widths), rows: lines};
}

const withBase = (row: Row, base: Base): Row => ({
  ...row,
  cells: row.cells.map((cell) => (cell.integer === undefined ? cell : {...cell, text: inBase(cell.integer, base)})),
});

export function tablePanel(pane: Pane, marks: ValueMarks): Panel {
  const {title, subtitle, note, weight, whenEmpty, glossary, role} = pane;
  return {
    ...{title, subtitle, note, weight, whenEmpty, glossary, role},
    hasHeading: pane.columns.some(({heading}) => heading),
    contents(width, height) {
      // A value that must not be seen needs a row of its own to be hidden in.
      const mayFold = height !== undefined && (role === 'stack' || marks.concealed.length === 0);
      const table = (mayFold ? pane.folded?.(width, height) : undefined) ?? pane;
      const followed = [...marks.written, ...marks.read]
        .map((region) => table.rowOf?.(region) ?? -1)
        .find((row) => row >= 0);
      return {
        rowCount: table.rowCount,
        anchor: followed ?? table.anchor ?? 0,
        isAnchoredAtTop: role === 'detail' && table.rowOf !== undefined && table.anchor !== undefined,
        lines(first, count, cursor) {
          const rows = Array.from({length: Math.min(count, table.rowCount - first)}, (_, index) =>
            withBase(table.row(first + index), marks.base),
          );
          return tableLines(pane, rows, width, marks, cursor === undefined ? undefined : cursor - first);
        },
        target(index) {
          const {location, whole, instruction, cells, step} = withBase(table.row(index), marks.base);
          const value = cells[pane.columns.findIndex(({isValue}) => isValue)];
          const text = whole ?? (location && value && ((): string => value.text));
          return {
            location,
            step,
            whole: text,
            place: instruction && `@${instruction.address}`,
            instruction: instruction?.name,
          };
        },
      };
    },
  };
}
