// Which panes stand in which column. It goes by how large each pane gets, and so holds for the whole run.
import {sum} from '../../../core/lists.js';
import type {PanePlace} from '../../../core/view.js';
import {DIAGRAM_TITLE} from '../../../debugger/overview/extents.js';
import type {Size} from '../../terminal/context.js';
import type {PaneView} from './pane-view.js';
import {WARNINGS_TITLE} from './views.js';

/** Panes that share one frame: the one in front, and the tabs behind it. */
export type TabGroup = PaneView[];

const LEFT: readonly PanePlace[] = ['code', 'output'];
const RIGHT: readonly PanePlace[] = ['stack', 'names'];
/** Tabs open out in this order. */
const BY_USEFULNESS: readonly PanePlace[] = ['names', 'stack', 'code', 'output'];
/** In a window of this many columns, or with this many rows for the panes, tabs open as panes of their own. */
const ROOMY: Size = {columns: 110, rows: 30};
/** With its borders. */
const THIRD_COLUMN = 32;
/** A tab is worth opening if it can have this many rows. */
export const USEFUL_ROWS = 5;
/** No column's needs count beyond this in judging whether there is room for a third. */
const WIDE_ENOUGH = 70;

/** `opened` are the titles of tabs that must open out, whatever the room. */
export function arrange(
  views: readonly PaneView[],
  {columns, rows}: Size,
  opened: readonly string[] = [],
): TabGroup[][] {
  const groupOf = (place: PanePlace): TabGroup => views.filter((view) => view.place === place);
  const [left = [], right = []] = [LEFT, RIGHT].map((places) =>
    places.map(groupOf).filter((group) => group.length > 0),
  );
  const third: TabGroup[] = [];
  const isRoomy = columns >= ROOMY.columns || rows >= ROOMY.rows;
  const isLarge = columns >= ROOMY.columns && rows >= ROOMY.rows;
  const mustOpen = ({title, whenBehind}: PaneView): boolean => whenBehind === 'opens' || opened.includes(title);
  const tabs = BY_USEFULNESS.flatMap((place) => groupOf(place).slice(1)).filter(
    // Warnings come as the run goes on, and must not move the panes then.
    (tab) => mustOpen(tab) || (isRoomy && tab.title !== WARNINGS_TITLE),
  );

  const widthOf = ([group]: readonly TabGroup[]): number => Math.min(group![0]!.width.wanted + 2, WIDE_ENOUGH);
  const hasThird = columns - widthOf(left) - widthOf(right) >= THIRD_COLUMN;
  const rowsOf = (view: PaneView): number => 1 + view.rowsAt(Math.floor(columns / (hasThird ? 3 : 2)));
  const spareIn = (column: readonly TabGroup[]): number => rows - 1 - sum(column.map(([front]) => rowsOf(front!)));

  const adjoining = hasThird ? tabs.find(({whenBehind}) => whenBehind === 'adjoins') : undefined;

  for (const tab of tabs) {
    const [home, other] = LEFT.includes(tab.place) ? [left, right] : [right, left];
    const hasRoom = (column: TabGroup[]): boolean => spareIn(column) >= Math.min(rowsOf(tab), 1 + USEFUL_ROWS);
    // Cases stay by the output, or they would move from under the cursor when another case is opened.
    const staysHome = tab.place === 'output' || spareIn(home) >= rowsOf(tab);
    const fitsInThird = hasThird && !adjoining && (third.length + 1) * (1 + USEFUL_ROWS) < rows;
    const elsewhere = fitsInThird ? third : [home, other].find(hasRoom);
    const ofList = staysHome ? home : (elsewhere ?? (mustOpen(tab) && home));
    // A picture needs more room than a list, and a large window has it under the code.
    const ofDiagram = tab.title === DIAGRAM_TITLE && isLarge && (hasThird && !adjoining ? third : left);
    const column = tab === adjoining ? third : ofDiagram || ofList;
    if (!column) continue;
    const group = home.find((each) => each.includes(tab))!;
    group.splice(group.indexOf(tab), 1);
    // Output stays at the foot of its column.
    column.splice(column === left ? -1 : column.length, 0, [tab]);
  }
  if (adjoining) return [left, third, right];
  return third.length > 0 ? [left, right, third] : [left, right];
}
