// The one rule for folding. A pane shows its parts in order of importance, each if it still fits. Whatever is left out
// is folded into a line that names its variables, or counts it.
import {sum} from '../../../core/lists.js';
import type {Pane, RowPosition} from '../../../core/view.js';
import {steadyCentre, type PaneCursor} from './pane-view.js';

/** A row or a title, with the most lines that it may take. A title's lines are for the section's folded variables. */
interface Part extends RowPosition {
  readonly lines: number;
}

/** One thing to draw. A title or a gap stands for `folded` rows, and `sections` for that many whole sections. */
export interface Entry extends Part {
  readonly kind: 'row' | 'title' | 'gap' | 'sections';
  readonly folded: number;
}

export interface Focus {
  /** The rows that are shown whatever the room, most important first. */
  readonly essential: readonly RowPosition[];
  readonly cursor?: PaneCursor;
}

/** A pane opens outwards from its current section in passes. Each reaches more sections, variables and rows. */
const PASSES = [
  {sections: 1, lines: 3, rows: 2},
  {sections: 3, lines: 2, rows: 8},
  {sections: Infinity, lines: 3, rows: 0},
  {sections: Infinity, lines: Infinity, rows: 0},
];

/** At most `most` of the numbers below `count`, by their distance from `centre`. */
function numbersAround(centre: number, count: number, most: number): number[] {
  const first = Math.max(0, Math.min(centre - Math.floor((most - 1) / 2), count - most));
  const numbers = Array.from({length: Math.min(count, most)}, (_, at) => first + at);
  return numbers.reverse().sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre));
}

export const firstRowOf = (pane: Pane, section: number): number => (pane.section(section).title === undefined ? 0 : -1);

/** Goes `by` rows down, or up if negative, through titles and from one section into the next. It stops at the ends. */
export function moveInSections(pane: Pane, from: RowPosition, by: number): RowPosition {
  const last = pane.sectionCount - 1;
  let section = Number.isFinite(by) ? from.section : by < 0 ? 0 : last;
  let row = from.row + by;
  while (row >= pane.section(section).rowCount && section < last)
    row += firstRowOf(pane, section + 1) - pane.section(section++).rowCount;
  while (row < firstRowOf(pane, section) && section > 0)
    row += pane.section(section - 1).rowCount - firstRowOf(pane, section--);
  return {section, row: Math.max(firstRowOf(pane, section), Math.min(row, pane.section(section).rowCount - 1))};
}

/** Everything that could be shown in `height` lines, most important first. */
function* byImportance(pane: Pane, height: number, {essential, cursor}: Focus): Generator<Part> {
  const {sectionCount, current = 0, pinned = [], preferred = []} = pane;

  /** From the top under a title, and otherwise around the pinned row. Routine rows open only in a picked pane. */
  function rowsOf(section: number, most: number, lines: number): Part[] {
    const own = pane.section(section);
    const centre = own.title === undefined ? (pinned.find((each) => each.section === section)?.row ?? 0) : 0;
    return numbersAround(steadyCentre(centre, height), own.rowCount, Math.min(most, height))
      .filter((row) => cursor !== undefined || !own.row(row).routine)
      .map((row) => ({section, row, lines}));
  }

  for (let distance = 1; cursor?.isMoved && distance < height; distance++)
    for (const by of [distance, -distance]) yield {...moveInSections(pane, cursor.position, by), lines: 1};
  for (const position of preferred) yield {...position, lines: 1};

  const inView = [current, ...[...essential, ...preferred].map(({section}) => section)];
  const nearest = (most: number): Set<number> =>
    new Set([...inView, ...numbersAround(current, sectionCount, Math.min(most + 1, height))]);
  for (const pass of PASSES) {
    const sections = pass.sections === 1 ? [current] : nearest(pass.sections);
    for (const lines of [1, pass.lines]) for (const section of sections) yield {section, row: -1, lines};
    // Among the names, the folded lines have already said what the rows would.
    if (pane.place !== 'names') yield* rowsOf(current, pass.rows, 1);
  }
  for (const section of nearest(Infinity)) for (const lines of [1, Infinity]) yield* rowsOf(section, Infinity, lines);
}

/** Splits the numbers below `total` into those that are shown and the gaps between them. */
function runsOf(shown: readonly number[], total: number): {start: number; gap: number}[] {
  const runs = [];
  let start = 0;
  for (const next of [...new Set(shown), total].sort((a, b) => a - b)) {
    // A gap takes a line too, so one thing alone is never worth hiding.
    if (next > start) runs.push({start, gap: next - start > 1 ? next - start : 0});
    if (next < total) runs.push({start: next, gap: 0});
    start = next + 1;
  }
  return runs;
}

function sectionEntries(pane: Pane, section: number, parts: readonly Part[]): Entry[] {
  const {title, rowCount, isPacked} = pane.section(section);
  const linesOf = (row: number): number => parts.findLast((part) => part.row === row)?.lines ?? 1;
  const rows = parts.map(({row}) => row).filter((row) => row >= 0);
  const isSummary = title !== undefined && (isPacked || rows.length === 0);
  const head: Entry = {kind: 'title', section, row: -1, lines: linesOf(-1), folded: isSummary ? rowCount : 0};
  const body = runsOf(rows, rowCount)
    .filter(({start}) => !isSummary || rows.includes(start))
    .map(({start: row, gap}): Entry => {
      return {kind: gap > 0 ? 'gap' : 'row', section, row, lines: linesOf(gap > 0 ? -1 : row), folded: gap};
    });
  return title === undefined ? body : [head, ...body];
}

function entriesOf(pane: Pane, parts: readonly Part[]): Entry[] {
  const sections = parts.map(({section}) => section);
  return runsOf(sections, pane.sectionCount).flatMap(({start: section, gap}): Entry[] => {
    if (gap > 0) return [{kind: 'sections', section, row: firstRowOf(pane, section), lines: 1, folded: gap}];
    const own = parts.filter((part) => part.section === section);
    return sectionEntries(pane, section, own);
  });
}

/** What to draw. It is higher than `height` only if the essential rows, with their titles and gaps, are. */
export function fold(pane: Pane, height: number, focus: Focus, heightOf: (entry: Entry) => number): Entry[] {
  const heightWith = (parts: readonly Part[]): number => sum(entriesOf(pane, parts).map(heightOf));
  let shown: Part[] = [...focus.essential, {section: pane.current ?? 0, row: -1}].map((each) => ({...each, lines: 1}));
  let used = heightWith(shown);
  for (const {section, row, lines: most} of byImportance(pane, height, focus)) {
    if (used >= height) break;
    const had = shown.findLast((part) => part.section === section && part.row === row)?.lines ?? 0;
    // A part grows a line at a time, for as long as it fits and has a use for the line.
    for (let lines = had + 1; lines <= most; lines++) {
      const more = [...shown, {section, row, lines}];
      const needed = heightWith(more);
      if (needed > height) break;
      const isWhole = lines > 1 && needed === used;
      [shown, used] = [more, needed];
      if (isWhole) break;
    }
  }
  return entriesOf(pane, shown);
}
