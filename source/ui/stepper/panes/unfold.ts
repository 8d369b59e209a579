// The order in which a pane's contents come into view, as it is given more room.
import type {Pane, RowPosition} from '../../../core/view.js';
import type {Outline} from './outline.js';
import {PRIORITIES, Priority, steadyCentre, wantsOf, type PaneCursor} from './pane-view.js';
import {numbersAround, positionsAround} from './positions.js';

const NEAR_CALLERS = 3;
/** Rows of the running frame that come before the far callers. */
const RUNNING_ROWS = 10;
/** Lines for a folded section's variables, until every section is in view. */
const SUMMARY_LINES = 3;

export interface Focus {
  /** The rows that the last step wrote and the next will read. */
  readonly touched: readonly RowPosition[];
  readonly cursor?: PaneCursor;
  /** Folded rows are named on one line at most. A narrow list gains nothing from more. */
  readonly isTerse?: boolean;
}

/** Tries the items in order until one has no room, or `most` have been shown. */
function showWhile<Item>(items: Iterable<Item>, show: (item: Item) => boolean, most = Infinity): void {
  let count = 0;
  for (const item of items) if (count++ >= most || !show(item)) return;
}

/** Fills an outline up to `limit` lines, and gives its height after each priority. Pinned rows may pass the limit. */
export function unfold(outline: Outline, pane: Pane, limit: number, {touched, cursor, isTerse}: Focus): number[] {
  const {sectionCount, current = 0, pinned = [], preferred = []} = pane;
  if (sectionCount === 0) return wantsOf({});
  const showRow = (position: RowPosition): boolean => outline.showRow(position);
  const showSection = (section: number): boolean => outline.showSection(section);

  function summarise(sections: readonly number[], most: number): void {
    for (const section of sections) if (showSection(section) && !isTerse) outline.spellOut(section, most);
  }

  function showRows(section: number, most?: number): void {
    const {title, rowCount} = pane.section(section);
    const {row = 0} = pinned.find((each) => each.section === section) ?? {};
    const rows = numbersAround(title === undefined ? steadyCentre(row, limit) : row, rowCount);
    showWhile(rows, (each) => showRow({section, row: each}), most);
  }

  function wrapRows(isWanted: (section: number) => boolean): void {
    for (const entry of outline.entries) if (entry.kind === 'row' && isWanted(entry.section)) outline.wrap(entry);
  }

  function showCurrent(): void {
    summarise([current], SUMMARY_LINES);
    showWhile(preferred, showRow);
  }

  const isStack = pane.place !== 'names';
  const stages: Record<Priority, () => void> = {
    [Priority.Pointers]() {
      for (const position of [...pinned, ...(cursor ? [cursor.position] : [])]) showRow(position);
      outline.limit = limit;
      if (cursor?.isMoved) showWhile(positionsAround(pane, cursor.position), showRow);
    },
    [Priority.Variables]: () => isStack && showCurrent(),
    [Priority.Touched]: () => touched.forEach(showRow),
    [Priority.FrameInUse]: () => isStack || showCurrent(),
    [Priority.NearCallers]() {
      const near = numbersAround(current, sectionCount);
      showWhile(near, showSection, NEAR_CALLERS + (pinned[0] && pinned[0].section < current ? 2 : 1));
      showSection(sectionCount - 1);
      summarise(outline.sections, 2);
    },
    [Priority.RunningFrame]() {
      summarise(outline.sections, SUMMARY_LINES);
      // Names have nothing in their rows that their summary lacks.
      if (isStack) showRows(current, RUNNING_ROWS);
    },
    [Priority.FarCallers]() {
      showWhile(numbersAround(current, sectionCount), showSection);
      summarise(outline.sections, SUMMARY_LINES);
    },
    [Priority.EveryRow]() {
      summarise(outline.sections, limit);
      showRows(current);
      wrapRows((section) => section === current);
      for (const section of outline.sections.sort((a, b) => Math.abs(a - current) - Math.abs(b - current)))
        showRows(section);
    },
    [Priority.Wrapping]: () => wrapRows(() => true),
  };
  return PRIORITIES.map((priority) => {
    stages[priority]();
    return priority === Priority.Pointers ? Math.min(outline.height, pinned.length) : outline.height;
  });
}
