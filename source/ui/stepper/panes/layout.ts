// Where each pane goes, and what it shows there. It depends only on the moment, the window and what the user has picked.
import {sum} from '../../../core/lists.js';
import type {PanePlace, RowPosition} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {larger, type Extent} from '../../../debugger/overview/extents.js';
import type {Size} from '../../terminal/context.js';
import {arrange, USEFUL_ROWS} from './arrangement.js';
import {Priority, type Contents, type Drawing, type PaneView, type Target} from './pane-view.js';
import {share} from './share.js';
import {viewsOf} from './views.js';

/** The picked pane, and once the cursor has been moved, its row there. */
export interface Cursor {
  readonly title: string;
  readonly position?: RowPosition;
}

/** What the user has chosen to look at. */
export interface Picks {
  readonly cursor?: Cursor;
  /** The picked pane has the whole window. */
  readonly isZoomed?: boolean;
  /** The titles of the tabs that have been brought forward, by place. */
  readonly fronts?: Partial<Record<PanePlace, string>>;
  /** The titles of tabs that must have panes of their own. */
  readonly opened?: readonly string[];
}

/** `left` and `top` are those of its top left corner. `width` and `height` are inside its borders. */
export interface PlacedPane {
  readonly view: PaneView;
  /** The titles of all the panes in its frame. */
  readonly tabs: readonly string[];
  readonly contents: Contents;
  readonly drawing: Drawing;
  /** Where the cursor is, if this pane is picked and has rows. */
  readonly cursor: RowPosition | undefined;
  readonly isPicked: boolean;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Side by side, each a stack of panes. */
export type Layout = readonly (readonly PlacedPane[])[];

/** With borders. Every column gets `least`. The others cap what a column may ask for before its neighbour has a turn. */
const COLUMN_WIDTHS = {least: 28, code: 62, values: 44, valuesWithNotes: 36};

const BORDERS_AND_PADDING = 4;
/** A third column holds only tabs that have opened out. */
const THIRD_COLUMN = 2;
const FEW_ROWS = 3;

interface Slot {
  readonly view: PaneView;
  readonly tabs: readonly string[];
  /** It is a tab that has been given a pane of its own. When rows are short, the main panes get them first. */
  readonly isOpenedOut: boolean;
}

function columnWidths(columns: readonly (readonly Slot[])[], total: number): number[] {
  function wantsOfColumn(slots: readonly Slot[], at: number, extentOf: (view: PaneView) => Extent): number[] {
    const widest = (among: readonly Slot[], part: keyof Extent): number =>
      BORDERS_AND_PADDING + Math.max(0, ...among.map(({view}) => extentOf(view)[part]));
    const main = slots.filter(({isOpenedOut}) => !isOpenedOut || at === THIRD_COLUMN);
    const {least, code, values, valuesWithNotes} = COLUMN_WIDTHS;
    const needed = at === 0 ? Math.min(widest(main, 'bareWidth'), code) : Math.min(widest(main, 'bareWidth'), values);
    const first =
      at === 0 ? least : Math.max(least, Math.min(widest(main, 'width'), valuesWithNotes, Math.floor(total / 2)));
    return [first, needed, widest(main, 'bareWidth'), widest(main, 'width'), widest(slots, 'width')];
  }
  const usual = share(
    total,
    columns.map((slots, at) => ({wants: wantsOfColumn(slots, at, ({largest}) => largest), weight: 1})),
  );
  // A column that is wider than it needs to be now lends only to one whose values would be cut, so that code seldom rewraps.
  const now = columns.map((slots, at) => wantsOfColumn(slots, at, ({extent, largest}) => larger(extent, largest)));
  return share(
    total,
    now.map((wants, at) => ({wants, weight: usual[at]!})),
  );
}

function rowHeights(
  slots: readonly Slot[],
  contents: readonly Contents[],
  total: number,
  picked: string | undefined,
): number[] {
  // Rows that no pane will ever need go to the lowest that is used, so that the others stay close together.
  const lowest = Math.max(
    0,
    contents.findLastIndex(({largestRows}) => largestRows > 0),
  );
  const usual = share(
    total,
    slots.map(({view, isOpenedOut}, at) => {
      const {largestRows} = contents[at]!;
      const [first, second] = isOpenedOut ? [USEFUL_ROWS, USEFUL_ROWS] : [FEW_ROWS, Infinity];
      const wants = [1, first, second, Infinity].map((rows) => Math.min(rows, largestRows));
      return {wants: [...wants, at === lowest ? total : 0], weight: view.place === 'output' || isOpenedOut ? 1 : 3};
    }),
  );
  const claims = slots.map(({view, isOpenedOut}, at) => {
    const own = contents[at]!.wants();
    const wants = isOpenedOut ? [...own.map((rows) => Math.min(rows, USEFUL_ROWS)), own.at(-1)!] : own;
    // Each round is one `Priority`. A picked pane gets a few rows for its cursor, straight after the pointers.
    const least = view.title === picked ? Math.min(own.at(-1)!, FEW_ROWS) : 0;
    return {
      wants: wants.map((rows, round) => (round > Priority.Pointers ? Math.max(rows, least) : rows)),
      weight: usual[at]!,
    };
  });
  return share(total, claims);
}

function slotsOf(moment: Moment, size: Size, {cursor, isZoomed, fronts = {}, opened}: Picks): Slot[][] {
  const {all, withJoined} = viewsOf(moment);
  const picked = all.find(({title}) => title === cursor?.title);
  if (picked && isZoomed) return [[{view: picked, tabs: [picked.title], isOpenedOut: false}]];
  return arrange(all, size, opened).map((column) =>
    column.map((group) => {
      const first = group[0]!;
      const front =
        group.find((view) => view === picked) ?? group.find(({title}) => title === fronts[first.place]) ?? first;
      return {
        view: front === first ? withJoined(front, group.slice(1)) : front,
        tabs: group.map(({title}) => title),
        isOpenedOut: all.find(({place}) => place === first.place) !== first,
      };
    }),
  );
}

export function layOut(moment: Moment, size: Size, picks: Picks = {}): Layout {
  const columns = slotsOf(moment, size, picks);
  const widths = columnWidths(columns, size.columns);
  return columns.map((slots, column) => {
    const left = sum(widths.slice(0, column));
    // Each pane has a top border, and the column has one more at its foot.
    const [width, total] = [widths[column]! - 2, size.rows - slots.length - 1];
    const contents = slots.map(({view}) => view.contents(width, total));
    const heights = rowHeights(slots, contents, total, picks.cursor?.title);
    return slots.map(({view, tabs}, at) => {
      const isPicked = view.title === picks.cursor?.title;
      const [own, height, moved] = [contents[at]!, heights[at]!, picks.cursor?.position];
      // The window may have changed since the cursor was put there, and a move of no rows brings it back inside.
      const cursor = isPicked && own.start ? own.move(moved ?? own.start, 0) : undefined;
      const drawing = own.draw(height, cursor && {position: cursor, isMoved: moved !== undefined});
      const top = sum(heights.slice(0, at)) + at;
      return {view, tabs, contents: own, drawing, cursor, isPicked, left, top, width, height};
    });
  });
}

export const pickedPane = (layout: Layout): PlacedPane | undefined => layout.flat().find(({isPicked}) => isPicked);

/** With no pane picked, the target is the line that runs next. */
export function targetOf(layout: Layout): Target {
  const {contents, cursor = contents.start} = pickedPane(layout) ?? layout[0]![0]!;
  return cursor ? contents.target(cursor) : {};
}
