// Which panes stand in which column. It goes by how large each pane gets, and so holds for the whole run.
import type {PanePlace} from '../../../core/view.js';
import type {Size} from '../../terminal/context.js';
import type {PaneView} from './pane-view.js';
import {WARNINGS_TITLE} from './views.js';

/** Panes that share one frame: the one in front, and the tabs behind it. */
export type TabGroup = PaneView[];

const PLACES: readonly (readonly PanePlace[])[] = [
  ['code', 'output'],
  ['stack', 'names'],
];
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
  const [left = [], right = []] = PLACES.map((places) => places.map(groupOf).filter((group) => group.length > 0));
  const third: TabGroup[] = [];
  const isRoomy = columns >= ROOMY.columns || rows >= ROOMY.rows;
  const mustOpen = ({title, whenBehind}: PaneView): boolean => whenBehind === 'opens' || opened.includes(title);
  const tabs = BY_USEFULNESS.flatMap((place) => groupOf(place).slice(1)).filter(
    // Warnings come as the run goes on, and must not move the panes then.
    (tab) => mustOpen(tab) || (isRoomy && tab.title !== WARNINGS_TITLE),
  );
  if (tabs.length === 0) return [left, right];

  const widthOf = (column: readonly TabGroup[]): number =>
    Math.max(...column.map(([front]) => front!.largest.width)) + 2;
  const [leftWidth, rightWidth] = [Math.min(widthOf(left), WIDE_ENOUGH), widthOf(right)];
  const hasThird =
    columns - leftWidth - Math.min(rightWidth, right[0]![0]!.tabStops ? Infinity : WIDE_ENOUGH) >= THIRD_COLUMN;
  const rowsOf = (view: PaneView): number =>
    1 + view.contents(Math.floor(columns / (hasThird ? 3 : 2)), rows).largestRows;
  const spare = new Map(
    [left, right, third].map((column) => [column, column.reduce((free, [front]) => free - rowsOf(front!), rows - 1)]),
  );

  for (const tab of tabs) {
    const [home, other] = PLACES[0]!.includes(tab.place) ? [left, right] : [right, left];
    const [whole, least] = [rowsOf(tab), Math.min(rowsOf(tab), 1 + USEFUL_ROWS)];
    const anywhere = [spare.get(home)! >= whole && home, hasThird && third, home, other];
    // Cases stay by the output, or they would move from under the cursor when another case is opened.
    const choices = tab.place === 'output' ? [home] : anywhere;
    const column = choices.find((each) => each && spare.get(each)! >= least) || (mustOpen(tab) && home);
    if (!column) continue;
    const group = home.find((each) => each.includes(tab))!;
    group.splice(group.indexOf(tab), 1);
    // Output stays at the foot of its column.
    column.splice(column === left ? -1 : column.length, 0, [tab]);
    spare.set(column, spare.get(column)! - (column === third ? least : Math.min(whole, spare.get(column)!)));
  }
  return third.length > 0 ? [left, right, third] : [left, right];
}
