import type {Location, Pane} from '../../../core/view.js';
import {piece, type Line} from '../../text/line.js';

/** What the cursor is on, and so what Enter, `t`, `v` and `?` act on. */
export interface Target {
  readonly location?: Location;
  readonly whole?: () => string;
  /** Where a breakpoint would go, as the `break` command takes it. */
  readonly place?: string;
  readonly line?: number;
  readonly instruction?: string;
  readonly step?: number;
  /** In the output. */
  readonly offset?: number;
}

/** A panel's rows, for one size of pane. */
export interface Contents {
  readonly rowCount: number;
  /** The row to keep in view while there is no cursor; negative if any will do. */
  readonly anchor: number;
  /** The anchor is the first of several rows that matter, so it goes to the top. */
  readonly isAnchoredAtTop?: boolean;
  /** A row under the anchor that the cursor skips: the carets under the code that runs next. */
  readonly hasUnderline?: boolean;
  /** The lines of `count` rows from `first`, and the headings of their columns. */
  lines(first: number, count: number, cursor: number | undefined): {heading?: Line; rows: Line[]};
  target(row: number): Target;
  /** The row of an offset in the program's source, and the reverse. */
  readonly source?: {rowAt(offset: number): number; endOf(row: number): number};
}

/** Anything that gets a pane in the stepper: one that a machine describes, the code, or the output. */
export interface Panel extends Pick<Pane, 'title' | 'subtitle' | 'note' | 'weight' | 'whenEmpty' | 'glossary'> {
  readonly role: Pane['role'] | 'source' | 'output';
  readonly hasHeading: boolean;
  /** `height` is the room to fold into. Without one, nothing is folded. */
  contents(width: number, height?: number): Contents;
}

export const BREAKPOINT = piece('●', 'bad');
export const CURSOR = piece('›', 'pointer');

/** With fewer rows than this, a pane spends none on headings. */
export const ROWS_FOR_HEADING = 4;
