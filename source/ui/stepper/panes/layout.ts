// Where each pane goes, and what it shows there. Its share of the window goes by the most that it needs in the whole
// run, so that borders do not move from step to step.
import {sum} from '../../../core/lists.js';
import type {PanePlace, RowPosition} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {DIAGRAM_TITLE} from '../../../debugger/overview/extents.js';
import type {Size} from '../../terminal/context.js';
import {arrange, USEFUL_ROWS} from './arrangement.js';
import type {Contents, Drawing, PaneView, Showing, Target} from './pane-view.js';
import {share} from './share.js';
import {viewsOf} from './views.js';

/** The part of the window that is for the panes. */
export interface Room extends Size, Pick<Showing, 'hasCarets'> {
  /** How many of its rows are taken, at this step only, by long sentences under the panes. */
  readonly borrowed?: number;
}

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
  /** The diagram has all the room but the running lines of code. A blank one has no values and no arrows. */
  readonly diagram?: 'filled' | 'blank';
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

/** With its borders. */
const NARROWEST_COLUMN = 28;
const BORDERS_AND_PADDING = 4;
/** For each place: the fewest rows that are of use, the rows that it should have, and its weight in sharing the rest. */
const ROWS: Readonly<Record<PanePlace, {readonly least: number; readonly usual: number; readonly weight: number}>> = {
  code: {least: 3, usual: 14, weight: 5},
  stack: {least: 4, usual: 10, weight: 2},
  names: {least: 1, usual: USEFUL_ROWS, weight: 2},
  output: {least: 1, usual: 3, weight: 1},
};
const DIAGRAM_ROWS = {least: 3, usual: 13, weight: 3};
/** Once the run has ended, what it printed matters more than its code. */
const FINAL_OUTPUT = {least: 1, usual: Infinity, weight: 10};

/** A frame on the screen: the pane in front, and the titles of all its tabs. */
interface Framed extends Pick<PlacedPane, 'view' | 'tabs'> {
  /** It is a tab that has been given a frame of its own. */
  readonly isOpenedOut: boolean;
}

function columnWidths(columns: readonly (readonly Framed[])[], total: number): number[] {
  const claims = columns.map((column) => {
    const widths = column.map(({view}) => view.width);
    const wanted = Math.max(...widths.map((width) => width.wanted));
    return {sizes: [NARROWEST_COLUMN, widths[0]!.needed + BORDERS_AND_PADDING, wanted + BORDERS_AND_PADDING]};
  });
  return share(total, claims);
}

function rowHeights(column: readonly Framed[], width: number, total: number, hasEnded: boolean): number[] {
  const claims = column.map(({view, isOpenedOut}) => {
    const rows = view.rowsAt(width);
    const own = hasEnded && view.place === 'output' ? FINAL_OUTPUT : ROWS[view.place];
    const {least, usual, weight} = view.title === DIAGRAM_TITLE ? DIAGRAM_ROWS : isOpenedOut ? ROWS.names : own;
    // Not every step is measured, so room to spare goes first to the panes that may turn out larger.
    return {sizes: [Math.min(least, rows), Math.min(usual, rows), rows, 2 * rows], weight};
  });
  return share(total, claims);
}

/** Takes rows from the foot of a column, so that the borders above stay. Every pane keeps one if it can. */
function shortened(heights: readonly number[], borrowed: number): number[] {
  const left = [...heights];
  for (let count = 0; count < borrowed; count++) {
    const lowest = left.findLastIndex((height, at) => height > (at === 0 ? ROWS.stack.least : 1));
    left[lowest >= 0 ? lowest : left.findLastIndex((height) => height > 0)]!--;
  }
  return left;
}

/** With the Stack out of view, the diagram's border has SP and FP. */
function largeDiagram(moment: Moment, {diagram, cursor, isZoomed}: Picks): PaneView | undefined {
  const {all, diagram: views} = viewsOf(moment);
  const view = diagram && !(cursor && isZoomed) ? views?.[diagram] : undefined;
  return view && {...view, note: all.find(({place}) => place === 'stack')?.note};
}

/** Above a large diagram, the code keeps only its running lines. */
function sharesWithDiagram(total: number): number[] {
  const code = Math.max(1, Math.min(Math.floor(total / 6), 7));
  return [code, total - code];
}

function framesOf(moment: Moment, size: Size, picks: Picks): Framed[][] {
  const {cursor, isZoomed, fronts = {}, opened} = picks;
  const {all, withJoined} = viewsOf(moment);
  const picked = all.find(({title}) => title === cursor?.title);
  if (picked && isZoomed) return [[{view: picked, tabs: [picked.title], isOpenedOut: false}]];
  const diagram = largeDiagram(moment, picks);
  if (diagram) return [[all[0]!, diagram].map((view) => ({view, tabs: [view.title], isOpenedOut: false}))];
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

export function layOut(moment: Moment, room: Room, picks: Picks = {}): Layout {
  const columns = framesOf(moment, room, picks);
  const widths = columnWidths(columns, room.columns);
  return columns.map((column, index) => {
    const left = sum(widths.slice(0, index));
    // Each pane has a top border, and the column has one more at its foot.
    const [width, total] = [widths[index]! - 2, room.rows - column.length - 1];
    const shares = largeDiagram(moment, picks)
      ? sharesWithDiagram(total)
      : rowHeights(column, width, total, !moment.canStep && !moment.error);
    const heights = shortened(shares, room.borrowed ?? 0);
    return column.map(({view, tabs}, at) => {
      const isPicked = view.title === picks.cursor?.title;
      const contents = view.contents(width, shares[at]!, {
        hasCarets: room.hasCarets,
        isZoomed: isPicked && picks.isZoomed,
      });
      const [height, moved] = [heights[at]!, picks.cursor?.position];
      // The window may have changed since the cursor was put there, and a move of no rows brings it back inside.
      const cursor = isPicked && contents.start ? contents.move(moved ?? contents.start, 0) : undefined;
      const drawing = contents.draw(height, cursor && {position: cursor, isMoved: moved !== undefined});
      const top = sum(heights.slice(0, at)) + at;
      return {view, tabs, contents, drawing, cursor, isPicked, left, top, width, height};
    });
  });
}

export const pickedPane = (layout: Layout): PlacedPane | undefined => layout.flat().find(({isPicked}) => isPicked);

/** With no pane picked, the target is the line that runs next. */
export function targetOf(layout: Layout): Target {
  const {contents, cursor = contents.start} = pickedPane(layout) ?? layout[0]![0]!;
  return cursor ? contents.target(cursor) : {};
}
