// A pane that a machine describes, folded to fit.
import type {Pane, RowPosition, Section} from '../../../core/view.js';
import {paneExtent, type Extent} from '../../../debugger/overview/extents.js';
import {fit, marked, spaces} from '../../text/line.js';
import {EntryLines, type ValueMarks} from './entry-lines.js';
import {Outline, type Entry} from './outline.js';
import type {Contents, Drawing, DrawnRow, PaneCursor, PaneView, Target} from './pane-view.js';
import {moveInSections} from './positions.js';
import {BREAKPOINT, CURSOR} from './signs.js';
import {unfold} from './unfold.js';

/** How many locations of what a step touched are kept in view. */
const MOST_TOUCHED = 6;
const ROOMY_WIDTH = 30;

export function touchedRows({find}: Pane, {written, read}: ValueMarks): RowPosition[] {
  const locations = [...read, ...written.toReversed()].flatMap(({area, from, to}) =>
    Array.from({length: Math.max(0, Math.min(to - from, MOST_TOUCHED))}, (_, depth) => ({area, index: to - 1 - depth})),
  );
  return locations.flatMap((location) => find?.(location) ?? []).slice(0, MOST_TOUCHED);
}

/** A machine makes a section each time that it is asked, and folding asks many times. */
function withSectionsKept(pane: Pane): Pane {
  const known = new Map<number, Section>();
  return {...pane, section: (index) => known.get(index) ?? known.set(index, pane.section(index)).get(index)!};
}

function positionOf(entry: Entry): RowPosition | undefined {
  if (entry.kind === 'hiddenSections') return undefined;
  if (entry.kind === 'row') return {section: entry.section, row: entry.row};
  return {section: entry.section, row: entry.kind === 'title' ? -1 : entry.from};
}

const isAt = (entry: Entry, {section, row}: RowPosition): boolean =>
  entry.kind !== 'gap' && positionOf(entry)?.section === section && positionOf(entry)?.row === row;

/** When even the pinned rows and the gaps between them are too many, the gaps go, and then the titles. */
function trimmed(entries: Entry[], height: number, kept: readonly RowPosition[]): Entry[] {
  const isKept = (entry: Entry): boolean => kept.some((position) => isAt(entry, position));
  for (const kind of ['hiddenSections', 'gap', 'title', 'row']) {
    while (entries.length > height) {
      const at = entries.findLastIndex((entry) => entry.kind === kind && !isKept(entry));
      if (at < 0) break;
      entries.splice(at, 1);
    }
  }
  return entries.slice(0, height);
}

export interface TableOptions {
  readonly width: number;
  /** The most rows that it could be given. */
  readonly height: number;
  readonly largestRows: number;
  readonly isTerse?: boolean;
}

export function tableContents(given: Pane, marks: ValueMarks, options: TableOptions): Contents {
  const {width, largestRows, isTerse} = options;
  const pane = withSectionsKept(given);
  const {pinned = [], current = 0, sectionCount} = pane;
  // A column is kept for the cursor, and where there is room one before the right border.
  const inside = width - (width >= ROOMY_WIDTH ? 2 : 1);
  const lines = new EntryLines(pane, marks, inside);
  const touched = touchedRows(pane, marks);
  const wants = (): number[] => unfold(new Outline(pane, lines.heightOf), pane, options.height, {touched, isTerse});

  function rowsOf(entry: Entry, noteColumn: number, cursor: PaneCursor | undefined): DrawnRow[] {
    const isCursor = cursor !== undefined && isAt(entry, cursor.position);
    const row = entry.kind === 'row' ? lines.rowAt(entry) : undefined;
    const hasBreakpoint = row?.instruction !== undefined && marks.breakpointAddresses.has(row.address);
    const sign = hasBreakpoint ? BREAKPOINT : isCursor ? CURSOR : spaces(1);
    return lines.linesOf(entry, noteColumn).map((line, at) => ({
      line: [at === 0 ? sign : spaces(1), ...(isCursor ? marked(fit(line, inside)) : line)],
      positionAt: () => positionOf(entry),
    }));
  }

  function draw(height: number, cursor?: PaneCursor): Drawing {
    if (sectionCount === 0) return {rows: []};
    const outline = new Outline(pane, lines.heightOf);
    unfold(outline, pane, height, {touched, cursor, isTerse});
    const entries = trimmed(outline.entries, height, [...pinned, ...(cursor ? [cursor.position] : [])]);
    const noteColumn = lines.noteColumn(entries);
    const rows = entries.flatMap((entry) => rowsOf(entry, noteColumn, cursor)).slice(0, height);
    const above = pane.growsUpwards ? Math.max(0, Math.min(height, largestRows) - rows.length) : 0;
    return {
      rows: [...Array.from({length: above}, () => ({line: []})), ...rows],
      hidden: entries.length < outline.entries.length ? '…' : undefined,
      margin: 'IP→ 00'.length + 1,
    };
  }

  function start(): RowPosition | undefined {
    if (sectionCount === 0) return undefined;
    const isPinnedFirst =
      pinned[0] !== undefined && pane.section(current).title === undefined && pinned[0].section === current;
    return isPinnedFirst ? pinned[0] : {section: current, row: pane.section(current).rowCount > 0 ? 0 : -1};
  }

  function target(position: RowPosition): Target {
    if (position.row < 0) return {};
    const {location, whole, instruction, address, value, step, line, caseIndex} = lines.rowAt(position);
    const place = instruction === undefined ? undefined : `@${address}`;
    return {
      location,
      step,
      line,
      caseIndex,
      place,
      instruction,
      whole: whole ?? (location && value && (() => value.text)),
    };
  }

  return {wants, largestRows, draw, start: start(), move: (from, by) => moveInSections(pane, from, by), target};
}

export function tableView(pane: Pane, marks: ValueMarks, known: Extent | undefined): PaneView {
  const {title, place, note, glossary, whenBehind, find} = pane;
  let measured: Extent | undefined;
  const extent = (): Extent => (measured ??= paneExtent(pane));
  return {
    ...{title, place, note, glossary, whenBehind, find},
    isUsed: pane.sectionCount > 0 || (known?.rows ?? 0) > 0,
    // Most panes are behind another, and are never measured.
    get extent() {
      return extent();
    },
    get largest() {
      return known?.rows ? known : extent();
    },
    contents: (width, height) => tableContents(pane, marks, {width, height, largestRows: known?.rows || extent().rows}),
  };
}
