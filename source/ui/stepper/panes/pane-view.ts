// What the layout needs of anything that gets a pane: the code, the output, or a pane that a machine describes.
import type {Location} from '../../../core/location.js';
import type {Pane, RowPosition} from '../../../core/view.js';
import type {Extent} from '../../../debugger/overview/extents.js';
import type {Line} from '../../text/line.js';

/** The order in which the rows of a column are handed out. No pane gets rows for one until all have those before. */
export enum Priority {
  Pointers,
  Variables,
  Touched,
  FrameInUse,
  NearCallers,
  RunningFrame,
  FarCallers,
  EveryRow,
  Wrapping,
}

export const PRIORITIES: readonly Priority[] = Object.values(Priority).filter((each) => typeof each === 'number');

/** The rows wanted at each priority, from some of them. One that is left out wants no more than the one before. */
export function wantsOf(given: Partial<Record<Priority, number>>): number[] {
  let most = 0;
  return PRIORITIES.map((priority) => (most = Math.max(most, given[priority] ?? 0)));
}

/** What the cursor is on, and so what Enter, `t`, `v` and `?` act on. */
export interface Target {
  readonly location?: Location;
  readonly whole?: () => string;
  /** Where a breakpoint would go, as the `break` command takes it. */
  readonly place?: string;
  readonly line?: number;
  readonly instruction?: string;
  readonly step?: number;
  readonly caseIndex?: number;
  /** In the output. */
  readonly offset?: number;
  /** What there is to say about it while the cursor is there. */
  readonly remarks?: readonly string[];
}

export interface DrawnRow {
  readonly line: Line;
  /** What a click in this column picks. */
  positionAt?(column: number): RowPosition | undefined;
}

export interface Drawing {
  readonly rows: readonly DrawnRow[];
  /** For the border: how much is out of view, where no row says so. */
  readonly hidden?: string;
  /** How many columns at the left are the margin, where a click sets a breakpoint. */
  readonly margin?: number;
}

export interface PaneCursor {
  readonly position: RowPosition;
  /** The user has moved it, so the rows around it matter more than what the pane would show by itself. */
  readonly isMoved: boolean;
}

/** A pane's contents, for one width. */
export interface Contents {
  /** For each `Priority`, how many rows it would use. */
  wants(): readonly number[];
  /** The most rows that it needs at any step of the run. */
  readonly largestRows: number;
  draw(height: number, cursor?: PaneCursor): Drawing;
  /** Where the cursor is until it is moved; undefined if there are no rows. */
  readonly start: RowPosition | undefined;
  /** Goes `by` rows down, or up if negative, and stops at the ends. */
  move(from: RowPosition, by: number): RowPosition;
  target(position: RowPosition): Target;
  /** The row of an offset in the program's source, and the offset at which a row ends. */
  readonly source?: {rowAt(offset: number): number; endOf(row: number): number};
}

export interface PaneView extends Pick<Pane, 'title' | 'place' | 'note' | 'glossary' | 'whenBehind' | 'find'> {
  /** It has something to show at some step of the run. */
  readonly isUsed: boolean;
  /** The room that it needs at its largest, and now. Only the widths count: rows depend on how it wraps. */
  readonly largest: Extent;
  readonly extent: Extent;
  /** Where Tab stops inside it, if it has several parts. */
  readonly tabStops?: readonly RowPosition[];
  /** `height` is the most rows that it could be given. */
  contents(width: number, height: number): Contents;
}

/** `move` for contents that are one list. */
export const moveInList =
  (rowCount: number): Contents['move'] =>
  ({row}, by) => ({section: 0, row: Math.max(0, Math.min(row + by, rowCount - 1))});

/** The middle of a window that keeps a row in view. It moves half a window at a time, so that the text mostly stays put. */
export function steadyCentre(row: number, height: number): number {
  const stride = Math.max(1, Math.floor(height / 2));
  return Math.round(row / stride) * stride;
}
