// The view of a pane that is made of sections and rows, such as Stack or Memory, folded to fit.
import {sum} from '../../../core/lists.js';
import {plural} from '../../../core/text/words.js';
import type {Pane, RowPosition} from '../../../core/view.js';
import {rowsAt, type Extent} from '../../../debugger/overview/extents.js';
import {fit, marked, onBar, spaces, type Line} from '../../text/line.js';
import {EntryLines, type ValueMarks} from './entry-lines.js';
import {firstRowOf, fold, moveInSections, type Entry} from './fold.js';
import type {Contents, Drawing, DrawnRow, PaneCursor, PaneView, Target} from './pane-view.js';
import {BREAKPOINT, CURSOR} from './signs.js';

/** How many locations of what a step touched are kept in view. */
const MOST_TOUCHED = 6;
const ROOMY_WIDTH = 30;
/** The width that a pane counts as needed: for values with their notes, and for values alone. Wider ones wrap well. */
const NEEDED = {withNotes: 32, bare: 56};

function touchedRows({find}: Pane, {written, read}: ValueMarks): RowPosition[] {
  const locations = [...read, ...written.toReversed()].flatMap(({area, from, to}) =>
    Array.from({length: Math.max(0, Math.min(to - from, MOST_TOUCHED))}, (_, depth) => ({area, index: to - 1 - depth})),
  );
  return locations.flatMap((location) => find?.(location) ?? []).slice(0, MOST_TOUCHED);
}

function remembered<Made>(make: (index: number) => Made): (index: number) => Made {
  const known = new Map<number, Made>();
  return (index) => known.get(index) ?? known.set(index, make(index)).get(index)!;
}

/** A pane makes a section or a row each time that it is asked, and folding asks many times. */
function withPartsKept(pane: Pane): Pane {
  const section = remembered((index) => {
    const own = pane.section(index);
    return {...own, row: remembered(own.row)};
  });
  return {...pane, section};
}

const isAt = ({kind, section, row}: Entry, position: RowPosition): boolean =>
  (kind === 'row' || kind === 'title') && section === position.section && row === position.row;

/** When even the essential rows are too many, the gaps between them go first, then the titles, and then the last of them. */
function trimmed(entries: readonly Entry[], height: number, essential: readonly RowPosition[]): Entry[] {
  function rank(entry: Entry): number {
    const at = essential.findIndex((position) => isAt(entry, position));
    return at >= 0 ? at : essential.length + ['title', 'row', 'gap', 'sections'].indexOf(entry.kind);
  }
  const kept = entries.toSorted((a, b) => rank(a) - rank(b)).slice(0, height);
  return entries.filter((entry) => kept.includes(entry));
}

/** "… 5 slots" for entries that found no room, or "… 2 calls" if whole sections are among them. */
function countOf(lost: readonly Entry[], [rowNoun, sectionNoun = '']: Pane['nouns']): string | undefined {
  const sections = sum(
    lost.map(({kind, folded}) => (kind === 'sections' ? folded : Number(kind === 'title' && folded > 0))),
  );
  const rows = sum(lost.map(({kind, folded}) => (kind === 'row' ? 1 : folded)));
  if (sections > 0) return `… ${plural(sections, sectionNoun)}`;
  return rows > 0 ? `… ${plural(rows, rowNoun)}` : undefined;
}

/** `largestRows` is the most rows that the pane has at any step. */
export function sectionContents(given: Pane, marks: ValueMarks, width: number, largestRows = 0): Contents {
  const pane = withPartsKept(given);
  const {pinned = [], current = 0, sectionCount} = pane;
  // A column is kept for the cursor, and where there is room one before the right border.
  const inside = width - (width >= ROOMY_WIDTH ? 2 : 1);
  const lines = new EntryLines(pane, marks, inside);

  function rowsOf(entry: Entry, noteColumn: number, cursor: PaneCursor | undefined): DrawnRow[] {
    const isCursor = cursor !== undefined && isAt(entry, cursor.position);
    const row = entry.kind === 'row' ? lines.rowAt(entry) : undefined;
    const hasBreakpoint = row?.instruction !== undefined && marks.breakpointAddresses.has(row.address);
    const sign = hasBreakpoint ? BREAKPOINT : isCursor ? CURSOR : spaces(1);
    function highlighted(line: Line): Line {
      if (isCursor) return marked(fit(line, inside));
      return row?.instruction && row.pointers?.includes('IP') ? onBar(fit(line, inside), 'pointer') : line;
    }
    return lines.linesOf(entry, noteColumn).map((line, at) => ({
      line: [at === 0 ? sign : spaces(1), ...highlighted(line)],
      positionAt: () => ({section: entry.section, row: entry.row}),
    }));
  }

  function draw(height: number, cursor?: PaneCursor): Drawing {
    if (sectionCount === 0) return {rows: []};
    const essential = [...(cursor ? [cursor.position] : []), ...pinned, ...touchedRows(pane, marks)];
    const entries = fold(pane, height, {essential, cursor}, lines.heightOf);
    const kept = trimmed(entries, height, essential);
    const noteColumn = lines.noteColumn(kept);
    const rows = kept.flatMap((entry) => rowsOf(entry, noteColumn, cursor));
    const above = pane.growsUpwards ? Math.max(0, Math.min(height, largestRows) - rows.length) : 0;
    const lost = entries.filter((entry) => !kept.includes(entry));
    return {
      rows: [...Array.from({length: above}, () => ({line: []})), ...rows],
      hidden: countOf(lost, pane.nouns),
      margin: 'IP→ 00'.length + 1,
    };
  }

  function start(): RowPosition {
    const isPinnedFirst = pinned[0]?.section === current && firstRowOf(pane, current) === 0;
    return isPinnedFirst ? pinned[0]! : {section: current, row: pane.section(current).rowCount > 0 ? 0 : -1};
  }

  function target(position: RowPosition): Target {
    const section = pane.section(position.section);
    if (position.row < 0) return {cause: section.cause};
    const {location, whole, instruction, address, value, step, cause, line, caseIndex} = lines.rowAt(position);
    const breakAt = instruction === undefined ? undefined : `@${address}`;
    const text = whole ?? (location && value && (() => value.text));
    return {location, step, cause: cause ?? section.cause, line, caseIndex, breakAt, instruction, whole: text};
  }

  return {
    draw,
    start: sectionCount > 0 ? start() : undefined,
    move: (from, by) => moveInSections(pane, from, by),
    target,
  };
}

export function sectionView(pane: Pane, marks: ValueMarks, largest: Extent): PaneView {
  const {title, place, note, count, glossary, whenBehind} = pane;
  const needed = Math.max(Math.min(largest.bareWidth, NEEDED.bare), Math.min(largest.width, NEEDED.withNotes));
  return {
    ...{title, place, note, count, glossary, whenBehind},
    width: {needed, wanted: largest.width},
    rowsAt: (width) => rowsAt(largest, width),
    contents: (width) => sectionContents(pane, marks, width, largest.rows),
  };
}
