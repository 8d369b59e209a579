import type {Location, Pane} from '../../core/view.js';
import type {Line} from '../draw/line.js';

/** What the cursor is on, and so what Enter, `t`, `v` and `?` act on. */
export interface Target {
  readonly location?: Location;
  readonly whole?: () => string;
  /** Where a breakpoint would go, as the `break` command takes it. */
  readonly place?: string;
  readonly line?: number;
  readonly instruction?: string;
}

/** A pane's rows, laid out for one width. */
export interface Contents {
  readonly rowCount: number;
  /** The row to keep in view while there is no cursor. */
  readonly anchor: number;
  /** The anchor is the first of several rows that matter, so it goes to the top. */
  readonly isAnchoredAtTop?: boolean;
  /** Lines that `draw` adds beyond the rows. */
  readonly extraRows?: number;
  /** At most `count` lines, from row `first`. */
  draw(first: number, count: number, cursor: number | undefined): Line[];
  target(row: number): Target;
}

/** Anything that gets a box in the stepper: a machine's pane, the source, or the output. */
export interface Panel extends Pick<Pane, 'title' | 'subtitle' | 'note' | 'weight' | 'whenEmpty'> {
  readonly role: Pane['role'] | 'source' | 'output';
  contents(width: number): Contents;
}
