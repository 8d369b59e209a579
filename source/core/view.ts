// How a machine describes itself: plain data that the screen draws without knowing what it means.

/** A place that holds a value: slot `index` of a stack, a word of memory, a variable. */
export interface Location {
  readonly area: string;
  readonly index: number;
}

/** The locations of an area from `from` up to but not including `to`. */
export interface Region {
  readonly area: string;
  readonly from: number;
  readonly to: number;
}

export function region(area: string, from = 0, count = 1): Region {
  return {area, from, to: from + count};
}

export function covers(regions: readonly Region[], {area, index}: Location): boolean {
  return regions.some((each) => each.area === area && each.from <= index && index < each.to);
}

/** What a piece of text is. The screen chooses how that looks. */
export type Tone =
  | 'plain'
  | 'faint'
  | 'strong'
  | 'pointer'
  | 'keyword'
  | 'number'
  | 'string'
  | 'comment'
  | 'name'
  | 'good'
  | 'warning'
  | 'bad';

export interface Cell {
  readonly text: string;
  readonly tone?: Tone;
  /** The value, if it is an integer, so that it can be shown in another base. */
  readonly integer?: number | bigint;
}

export interface Column {
  readonly heading?: string;
  readonly align?: 'right';
  /** The row's value, which gets the marks for "just written" and "about to be read". */
  readonly isValue?: boolean;
  /** When the pane is narrow, columns with a higher number are cut first. Those with none are cut last. */
  readonly shrinkPriority?: number;
  readonly minWidth?: number;
}

export interface Row {
  readonly cells: readonly Cell[];
  /** Runs across the whole pane instead of keeping to the columns. */
  readonly isHeading?: boolean;
  /** Stands at the right edge. */
  readonly tag?: Cell;
  readonly location?: Location;
  /** The value uncut, for reading whole. */
  readonly whole?: () => string;
  /** The step that the row tells of, to go to. */
  readonly step?: number;
  /** In a listing: the instruction's address and name. */
  readonly instruction?: {readonly address: number; readonly name: string};
}

export type Glossary = readonly (readonly [term: string, meaning: string])[];

export interface Pane {
  readonly title: string;
  /** Follows the title: whose stack this is. */
  readonly subtitle?: string;
  /** Shown at the right of the title: registers, or a depth. */
  readonly note?: string;
  /** `listing` goes under the source, `stack` beside it, `detail` under the stack, and `shelf` panes side by side. */
  readonly role: 'listing' | 'stack' | 'detail' | 'shelf';
  /** Its share of the height, against other panes' 1. */
  readonly weight?: number;
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** Called only for the rows in view. */
  row(index: number): Row;
  /** The row to keep in view; the first if not given. */
  readonly anchor?: number;
  /** The row that shows a region, or -1. A pane that has this follows what the last step wrote. */
  rowOf?(written: Region): number;
  /** The same contents in fewer rows, folded no further than it takes to fit. */
  folded?(width: number, height: number): Pick<Pane, 'rowCount' | 'row' | 'anchor' | 'rowOf'>;
  /** How to read it, and what its words mean, for the help page. */
  readonly glossary?: Glossary;
  /** For a pane that gets a column in a worksheet: its contents as a student would write them, and how to. */
  readonly onPaper?: {readonly how: string; items(): string[]};
  /** What to say when there are no rows. */
  readonly whenEmpty?: string;
}

/** A coloured stretch of one source line. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly tone: Tone;
}
