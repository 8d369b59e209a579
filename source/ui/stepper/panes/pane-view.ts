// What the layout needs of anything that gets a pane: the code, the output, or a pane that a machine describes.
import type {Cause, Location} from '../../../core/location.js';
import type {Pane, RowPosition} from '../../../core/view.js';
import type {Line} from '../../text/line.js';

/** What the cursor is on, and so what Enter, `t`, `v` and `?` act on. */
export interface Target {
  readonly location?: Location;
  readonly whole?: () => string;
  /** Where a breakpoint would go, as the `break` command takes it. */
  readonly breakAt?: string;
  readonly line?: number;
  readonly instruction?: string;
  readonly step?: number;
  readonly cause?: Cause;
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

/** A pane's contents, for one size. */
export interface Contents {
  draw(height: number, cursor?: PaneCursor): Drawing;
  /** Where the cursor is until it is moved; undefined if there are no rows. */
  readonly start: RowPosition | undefined;
  /** Goes `by` rows down, or up if negative, and stops at the ends. */
  move(from: RowPosition, by: number): RowPosition;
  target(position: RowPosition): Target;
  /** The row of an offset in the program's source, and the offset at which a row ends. */
  readonly source?: {rowAt(offset: number): number; endOf(row: number): number};
}

export interface Showing {
  /** Without colour there is no bar, so carets under the running code take a row. */
  readonly hasCarets?: boolean;
  /** The pane has the whole window. */
  readonly isZoomed?: boolean;
}

/** Its sizes are the largest at any step of the run, so that the layout holds still. */
export interface PaneView extends Pick<Pane, 'title' | 'place' | 'note' | 'count' | 'glossary' | 'whenBehind'> {
  /** The width at which its code or values are whole, and the width at which the notes beside them are too. */
  readonly width: {readonly needed: number; readonly wanted: number};
  /** The rows that it needs at a width. 0 if the run never uses it. */
  rowsAt(width: number): number;
  /** Where Tab stops inside it, if it has several parts. */
  readonly tabStops?: readonly RowPosition[];
  /** `height` is its share. It is drawn lower while long sentences under the panes borrow rows. */
  contents(width: number, height: number, showing?: Showing): Contents;
  /** For a screen reader, where the pane is a picture: all that it shows, in sentences. */
  spoken?(): readonly string[];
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
