// Draws the panes that a machine describes. It knows cells and locations, and nothing of what they mean.
import {covers, type Cell, type Column, type Pane, type Region, type Row} from '../../core/view.js';
import {cut, fit, lineWidth, marked, piece, spaces, spread, widthOf, type Line, type Piece} from '../draw/line.js';
import type {Panel} from './panel.js';

export interface Marks {
  readonly written: readonly Region[];
  readonly read: readonly Region[];
  /** Shown as "?". */
  readonly concealed: readonly Region[];
  readonly breakpointAddresses: ReadonlySet<number | undefined>;
}

const WRITTEN = piece('+', 'good');
const READ = piece('◂', 'warning');
export const BREAKPOINT = piece('●', 'bad');
export const CURSOR = piece('›', 'pointer');
export const WRITTEN_LEGEND: Line = [WRITTEN, piece(' just written', 'faint')];
export const FULL_LEGEND: Line = [...WRITTEN_LEGEND, spaces(2), READ, piece(' read next', 'faint')];

const cellPiece = (cell: Cell | undefined): Piece => piece(cell?.text ?? '', cell?.tone);

/** As wide as the rows in view need; then the columns that yield are cut until all fit. */
function columnWidths(columns: readonly Column[], rows: readonly Row[], room: number): number[] {
  const cells = rows.filter(({isHeading}) => !isHeading).map((row) => row.cells);
  const widths = columns.map(({minWidth = 0}, at) =>
    Math.max(minWidth, ...cells.map((row) => widthOf(cellPiece(row[at]).text))),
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

function drawCells(
  {cells, location}: Row,
  columns: readonly Column[],
  widths: readonly number[],
  inside: number,
  marks: Marks,
): Line {
  const has = (regions: readonly Region[]): boolean => location !== undefined && covers(regions, location);
  const signs = [...(has(marks.written) ? [WRITTEN] : []), ...(has(marks.read) ? [READ] : [])];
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

function drawRows(pane: Pane, rows: readonly Row[], width: number, marks: Marks, cursor: number | undefined): Line[] {
  const inside = width - (pane.role === 'shelf' ? 1 : 2);
  const widths = columnWidths(pane.columns, rows, inside - gapsOf(pane.columns));
  return rows.map((row, index) => {
    const cells = row.isHeading
      ? row.cells.flatMap((cell, at) => [spaces(at > 0 ? 1 : 0), cellPiece(cell)])
      : drawCells(row, pane.columns, widths, inside, marks);
    const room = Math.max(inside - lineWidth(cells) - 1, Math.min(14, Math.floor(inside / 2)));
    const tag = row.tag && [cellPiece(row.tag)];
    const line = tag ? spread(cells, fit(tag, Math.min(room, lineWidth(tag))), inside) : fit(cells, inside);
    const hasBreakpoint = row.instruction !== undefined && marks.breakpointAddresses.has(row.instruction.address);
    return [
      hasBreakpoint ? BREAKPOINT : index === cursor ? CURSOR : spaces(1),
      ...(index === cursor ? marked(line) : line),
    ];
  });
}

export function tablePanel(pane: Pane, marks: Marks): Panel {
  const followed =
    marks.written.map((region) => pane.rowOf?.(region) ?? -1).find((row) => row >= 0) ??
    marks.read.map((region) => pane.rowOf?.(region) ?? -1).find((row) => row >= 0);
  return {
    ...pane,
    contents: (width) => ({
      rowCount: pane.rowCount,
      anchor: followed ?? pane.anchor ?? 0,
      isAnchoredAtTop: pane.role === 'detail' && pane.anchor !== undefined,
      draw(first, count, cursor) {
        const rows = Array.from({length: Math.min(count, pane.rowCount - first)}, (_, index) =>
          pane.row(first + index),
        );
        return drawRows(pane, rows, width, marks, cursor === undefined ? undefined : cursor - first);
      },
      target(index) {
        const {location, whole, instruction, cells} = pane.row(index);
        const value = cells[pane.columns.findIndex(({isValue}) => isValue)];
        const text = whole ?? (location && value && ((): string => value.text));
        return {location, whole: text, place: instruction && `@${instruction.address}`, instruction: instruction?.name};
      },
    }),
  };
}
