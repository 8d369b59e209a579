// Cells side by side: an array, a grid, or a node of a list. Indices stand above them, and markers below.
import {sum} from '../../core/lists.js';
import {cut, lineWidth, piece, widthOf, type Line} from '../text/line.js';
import {DOWN, LEFT, RIGHT, UP, type Point, type Rectangle} from './canvas.js';
import {contentOf, hasArrow, isWritten, namesWidth, penOf, type Figure, type Sheet, type Style} from './sheet.js';
import type {Cell, Marker, Thing} from './things.js';

export interface TableOptions {
  /** At its left. */
  readonly title: string;
  /** Above it, or in its top line if it has one. */
  readonly caption?: string;
  /** Whether its cells' labels stand above them. A list's nodes keep the row even when they leave it blank. */
  readonly heads: 'shown' | 'blank' | 'none';
  readonly markers: readonly Marker[];
  /** Keeps a row for markers though it has none now, so that nothing moves when one comes. */
  readonly keepsMarkerRow?: boolean;
  /** Its columns in the order in which they are drawn, if that is not their own. */
  readonly order?: readonly number[];
  /** Its first cell is a pointer to the node before it. */
  readonly pointsBack?: boolean;
  readonly room: {readonly width: number; readonly rows: number};
}

/** Stands in a list of columns or rows for those that are left out. */
const GAP = -1;
const ELLIPSIS: Line = [piece('…', 'faint')];

/** The indices nearest to the `wanted` ones that fit the room, in order, with `GAP` for each stretch of the others. */
export function nearest(
  indices: readonly number[],
  length: number,
  wanted: readonly number[],
  fits: (chosen: number[]) => boolean,
): number[] {
  const withGaps = (chosen: readonly number[]): number[] => {
    const sorted = chosen.toSorted((a, b) => a - b);
    const marked = sorted.flatMap((index, at) => (index > (sorted[at - 1] ?? -1) + 1 ? [GAP, index] : [index]));
    return (sorted.at(-1) ?? -1) < length - 1 ? [...marked, GAP] : marked;
  };
  const distance = (index: number): number =>
    Math.min(index + 1, length - index + 2, ...wanted.map((each) => Math.abs(each - index)));
  const ranked = indices.toSorted((a, b) => distance(a) - distance(b));
  let count = ranked.length;
  while (count > 1 && !fits(withGaps(ranked.slice(0, count)))) count--;
  return withGaps(ranked.slice(0, count));
}

function groupedBy(markers: readonly Marker[], keyOf: (marker: Marker) => number): [number, Marker[]][] {
  const keys = [...new Set(markers.map(keyOf))].sort((a, b) => a - b);
  return keys.map((key) => [key, markers.filter((marker) => keyOf(marker) === key)]);
}

/** The markers under a table. One whose name would run into the next goes a row lower. */
function markerRows(groups: readonly [x: number, markers: Marker[]][], style: Style): Figure {
  const placed: {x: number; end: number; row: number; markers: Marker[]}[] = [];
  for (const [x, markers] of groups.toReversed()) {
    const end = x + 2 + namesWidth(markers, style);
    const row = Math.max(0, ...placed.filter((other) => other.x <= end).map((other) => other.row + 1));
    placed.push({x, end, row, markers});
  }
  return {
    width: Math.max(0, ...placed.map(({end}) => end)),
    height: Math.max(0, ...placed.map(({row}) => row + 1)),
    entry: 0,
    paint(sheet, at) {
      for (const {x, row, markers} of placed) {
        for (let y = 0; y <= row; y++)
          sheet.write({x: at.x + x, y: at.y + y}, [piece(y === 0 ? '▲' : y < row ? '│' : '╰', 'pointer')]);
        sheet.write({x: at.x + x + 1, y: at.y + row}, [piece(' ')]);
        sheet.writeNames({x: at.x + x + 2, y: at.y + row}, markers);
      }
    },
  };
}

class Table implements Figure {
  readonly width: number;
  readonly height: number;
  readonly entry: number;
  /** Without the markers that stick out under it. */
  readonly boxWidth: number;
  readonly #thing: Thing;
  readonly #options: TableOptions;
  readonly #style: Style;
  readonly #cells: ReadonlyMap<string, Cell>;
  readonly #rows: readonly number[];
  readonly #columns: readonly number[];
  readonly #widths = new Map<number, number>();
  /** Where the line before each column is, and the line after the last. */
  readonly #edges: number[];
  readonly #below: Figure;

  constructor(thing: Thing, options: TableOptions, style: Style) {
    const {markers, room, order, heads, title} = options;
    const cells = thing.cells!;
    [this.#thing, this.#options, this.#style] = [thing, options, style];
    this.#cells = new Map(cells.map((cell) => [`${cell.row} ${cell.column}`, cell]));
    for (const cell of cells) {
      const width = Math.max(lineWidth(contentOf(cell, style)), heads === 'shown' ? widthOf(cell.label) - 2 : 1);
      this.#widths.set(cell.column, Math.max(width, this.#widths.get(cell.column) ?? 1));
    }
    // The cells of an array are alike, and stay so as their values change places, unless that would hide some.
    const widths = [...this.#widths.values()];
    const widest = Math.max(...widths);
    const fits = (total: number): boolean => widthOf(title) + 3 + total + 3 * widths.length <= room.width;
    if (thing.shape !== 'record' && widest <= 4 && (fits(widest * widths.length) || !fits(sum(widths))))
      for (const column of this.#widths.keys()) this.#widths.set(column, widest);

    const inUse = [...markers, ...cells.filter(({location}) => isWritten(style, location))];
    const isGrid = thing.shape === 'grid';
    const allRows = [...new Set(cells.map(({row}) => row))];
    this.#rows = isGrid
      ? nearest(
          allRows,
          thing.parts.length,
          inUse.flatMap(({row}) => row ?? []),
          (rows) => rows.length <= room.rows,
        )
      : [0];
    const rowHeads = isGrid ? Math.max(...this.#rows.map((row) => String(row).length)) + 1 : 0;
    const left = (title === '' ? 0 : widthOf(title) + 1) + rowHeads;
    const beside = Math.max(0, ...this.#rowMarkers.map(([, names]) => 3 + namesWidth(names, style)));
    const length = Math.max(...this.#widths.keys()) + 1;
    const widthWith = (columns: readonly number[]): number =>
      left + 1 + beside + sum(columns.map((column) => this.#widthOf(column) + 3));
    const nameRoom = Math.max(0, ...markers.map((marker) => namesWidth([marker], style) - 1));
    this.#columns =
      order ??
      nearest(
        [...this.#widths.keys()],
        length,
        inUse.flatMap(({column}) => column ?? []),
        (columns) => widthWith(columns) + nameRoom <= room.width,
      );
    this.#edges = [left];
    for (const column of this.#columns) this.#edges.push(this.#edges.at(-1)! + this.#widthOf(column) + 3);

    const under = markers.filter(({row, column}) => column !== undefined || row === undefined);
    this.#below = markerRows(
      groupedBy(under, ({column}) => this.#middleOf(column)),
      style,
    );
    this.entry = Number(heads !== 'none') + Number(style.isBoxed);
    this.boxWidth = widthWith(this.#columns);
    this.width = Math.max(this.boxWidth, this.#below.width);
    this.height = this.#bottom + 1 + Math.max(this.#below.height, Number(options.keepsMarkerRow ?? false));
  }

  get #bottom(): number {
    return this.entry + this.#rows.length - 1 + Number(this.#style.isBoxed);
  }

  /** The caption and the markers keep clear of a first cell that points back, as its arrow leaves up or down. */
  get #firstData(): number {
    return Number(this.#options.pointsBack ?? false);
  }

  get #rowMarkers(): [number, Marker[]][] {
    const inGrid = this.#thing.shape === 'grid' ? this.#options.markers.filter(({row}) => row !== undefined) : [];
    return groupedBy(inGrid, ({row}) => this.#placeOf(this.#rows, row!));
  }

  #widthOf(column: number): number {
    return this.#widths.get(column) ?? 1;
  }

  /** Where an index is among those that are drawn: at itself, or at the gap that stands for it. */
  #placeOf(drawn: readonly number[], index: number): number {
    if (drawn.includes(index)) return drawn.indexOf(index);
    const after = drawn.findIndex((each) => each > index);
    return Math.max(0, after < 0 ? drawn.length - 1 : after - 1);
  }

  /** The column of the screen under the middle of a cell. A pointer beyond either end stands outside the table. */
  #middleOf(column = this.#columns[this.#firstData]!): number {
    if (column > Math.max(...this.#widths.keys())) return this.#edges.at(-1)! + 2;
    if (column < 0) return Math.max(0, this.#edges[0]! - 1);
    const at = this.#placeOf(this.#columns, column);
    return this.#edges[at]! + 2 + Math.floor(this.#widthOf(this.#columns[at]!) / 2);
  }

  paint(sheet: Sheet, {x, y}: Point): void {
    const [edges, {isBoxed}, {title, caption, heads}] = [this.#edges, this.#style, this.#options];
    const [top, bottom] = [y + this.entry - Number(isBoxed), y + this.#bottom];
    const [left, right] = [x + edges[0]!, x + edges.at(-1)!];
    const pen = penOf(this.#thing);
    for (const edge of edges) {
      if (isBoxed) sheet.canvas.line({x: x + edge, y: top}, {x: x + edge, y: bottom}, pen);
      else for (let row = top; row <= bottom; row++) sheet.canvas.join({x: x + edge, y: row}, UP | DOWN, pen);
    }
    for (const row of isBoxed ? [top, bottom] : []) sheet.canvas.line({x: left, y: row}, {x: right, y: row}, pen);
    const named = cut([piece(caption ?? '', pen.tone)], right - left - 1);
    const start = x + edges[this.#firstData]! + 1;
    if (isBoxed) sheet.replace({x: start, y: top}, cut(named, right - start));
    else if (heads === 'blank') sheet.write({x: start, y}, named);
    sheet.write({x, y: y + this.entry}, title === '' ? [] : [piece(title, this.#thing.isVariable ? 'name' : pen.tone)]);

    for (const [at, row] of this.#rows.entries())
      this.#paintRow(sheet, row, {x, y: y + this.entry + at}, at === 0 && heads === 'shown' ? y : undefined);
    for (const [at, markers] of this.#rowMarkers) {
      sheet.write({x: right + 1, y: y + this.entry + at}, [piece(' ◀ ', 'pointer')]);
      sheet.writeNames({x: right + 4, y: y + this.entry + at}, markers);
    }
    this.#below.paint(sheet, {x, y: bottom + 1});
    const boxOf = (at: number): Rectangle => ({
      x: x + edges[at]! + 1,
      y: top,
      width: edges[at + 1]! - edges[at]! - 1,
      height: bottom - top + 1,
    });
    const cells = new Map(this.#columns.map((column, at) => [column, boxOf(at)]));
    const outline = {x, y: top, width: right - x + 1, height: bottom - top + 1, entry: y + this.entry, cells};
    sheet.outlines.set(this.#thing, outline);
    sheet.canvas.reserve(outline);
  }

  /** `headRow` is where its labels go, if they are to be written. */
  #paintRow(sheet: Sheet, row: number, {x, y}: Point, headRow: number | undefined): void {
    const style = this.#style;
    if (this.#thing.shape === 'grid' && row !== GAP)
      sheet.write({x: x + this.#edges[0]! - 1 - String(row).length, y}, [piece(String(row), 'faint')]);
    for (const [at, column] of this.#columns.entries()) {
      const cell = this.#cells.get(`${row} ${column}`);
      const [start, width] = [x + this.#edges[at]! + 2, this.#widthOf(column)];
      const content = cell ? contentOf(cell, style) : ELLIPSIS;
      const dot = {x: start + Math.ceil((width - lineWidth(content)) / 2), y};
      const end = dot.x + sheet.write(dot, content, cell?.location, cell?.value);
      const label = [...this.#cells.values()].find((each) => each.column === column)?.label;
      if (label && headRow !== undefined)
        sheet.write({x: start + Math.ceil((width - widthOf(label)) / 2), y: headRow}, [piece(label, 'faint')]);
      if (!cell) continue;
      if (isWritten(style, cell.location))
        sheet.write({x: hasArrow(cell) && at > 0 ? dot.x - 1 : end, y}, [style.writtenSign]);
      if (!hasArrow(cell)) continue;
      const isClearAbove = sheet.canvas.at({x: dot.x, y: y - 1})?.text === undefined;
      const exits = (isClearAbove ? [DOWN, UP] : [DOWN]).map((direction) => ({
        direction,
        length: Number(style.isBoxed),
      }));
      if (at === this.#columns.length - 1) exits.unshift({direction: RIGHT, length: start + width + 1 - dot.x});
      if (at === 0 && this.#options.title === '') exits.push({direction: LEFT, length: dot.x - start + 2});
      sheet.ports.push({cell, owner: this.#thing, dot, exits});
    }
  }
}

export const tableOf = (thing: Thing, options: TableOptions, style: Style): Figure => new Table(thing, options, style);
