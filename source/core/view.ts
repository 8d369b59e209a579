// Panes of rows: plain data that the screen draws without knowing what it means.
import type {Cause, Location} from './location.js';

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
  | 'next'
  | 'warning'
  | 'bad';

export interface Cell {
  readonly text: string;
  readonly tone?: Tone;
  /** The value, if it is an integer, so that it can be shown in another base. */
  readonly integer?: number | bigint;
}

/** One value on the screen. It is drawn as `pointers address name = value note`, with the parts that it has. */
export interface Row {
  /** The registers that point at it, such as SP. */
  readonly pointers?: readonly string[];
  readonly address?: number;
  readonly name?: string;
  readonly value?: Cell;
  /** What it is for, or where it came from. In a narrow pane this is cut first. */
  readonly note?: string;
  /** The note with no values in it, if it has some. */
  readonly shortNote?: string;
  /** How far it is nested in a tree. */
  readonly indent?: number;
  /** How it reads among others on one line, if not as `name = value`. */
  readonly brief?: string;
  /** How many rows its brief stands for, if it is that of a whole array or record: this one, and those above it. */
  readonly briefRows?: number;
  /** Given if it says little, and so stays folded until it is used or picked: what to count it as, such as "function". */
  readonly routine?: string;
  readonly location?: Location;
  /** The value uncut, for reading whole. */
  readonly whole?: () => string;
  /** The step that the row tells of, to go to. */
  readonly step?: number;
  readonly cause?: Cause;
  /** The case that the row tells of, to open. Counted from 0. */
  readonly caseIndex?: number;
  /** The line of the source that it is about. */
  readonly line?: number;
  /** In a listing: the name of the instruction at its address. */
  readonly instruction?: string;
}

/** Rows that belong together, such as one call's frame. When room is short it folds to its title and variables. */
export interface Section {
  readonly title?: string;
  /** The title with no values in it: "adder(…)". */
  readonly shortTitle?: string;
  /** It is the call that runs or the frame in use, or it is a call that waits for another. */
  readonly state?: 'current' | 'waiting';
  /** Stands at the right of the title. Its detail follows a comma, where there is room: "saved, in use". */
  readonly tag?: Cell & {readonly detail?: string};
  /** It holds for its title and all its rows. */
  readonly cause?: Cause;
  readonly rowCount: number;
  /** Called only for the rows that may be in view. */
  row(index: number): Row;
  /** The rows that are still named while they are folded away, most telling first. */
  readonly variables?: readonly number[] | 'all';
  /** It is an array or a string: its title lists its values, and any rows that are in view stand under that. */
  readonly isPacked?: boolean;
  /** Side by side with others, it has a place even if it never has a row. */
  readonly isShownEmpty?: boolean;
}

/** A row of a pane. Row -1 is the section's title. */
export interface RowPosition {
  readonly section: number;
  readonly row: number;
}

export type Glossary = readonly (readonly [term: string, meaning: string])[];

/** The screen's four places. The first pane in use is in front, and the others are tabs behind it. */
export type PanePlace = 'code' | 'stack' | 'names' | 'output';

export interface Pane {
  readonly title: string;
  readonly place: PanePlace;
  /** Shown at the right of the title, such as registers. */
  readonly note?: string;
  /** How much it holds: "3 calls". It stands before the note, and stays when the border has no room for both. */
  readonly count?: string;
  readonly sectionCount: number;
  /** Called only for the sections that may be in view. */
  section(index: number): Section;
  /** What one row and one section are called, for counting those that are hidden: "slot" and "call". */
  readonly nouns: readonly [row: string, section?: string];
  /** The section that gets room first; the first if not given. */
  readonly current?: number;
  /** The rows that are never folded away, such as those at SP and FP. */
  readonly pinned?: readonly RowPosition[];
  /** The rows and titles that come next when room is short. */
  readonly preferred?: readonly RowPosition[];
  /** The row that shows a location, so that what a step reads or writes can be kept in view. */
  find?(location: Location): RowPosition | undefined;
  /** Its sections stand beside each other, and not one above the other. */
  readonly isSideBySide?: boolean;
  /** It grows upwards, so its last row keeps its place on the screen. */
  readonly growsUpwards?: boolean;
  /**
   * While it is a tab behind another pane, it is a pane of its own anyway, or a last section of the one in front.
   * One that adjoins gets a column beside the one in front, in a window that is wide enough.
   */
  readonly whenBehind?: 'opens' | 'joins' | 'adjoins';
  /** How to read it, and what its words mean, for the help page. */
  readonly glossary?: Glossary;
  /** What the less familiar of its rows' pointers mean, in a few words. */
  readonly legend?: Readonly<Record<string, string>>;
  /** For a listing in a worksheet: what it takes to follow the code, beyond its instructions. */
  readonly preface?: string;
  /** For a pane that gets a column in a worksheet: its contents as a student would write them, and how to. */
  readonly onPaper?: {readonly how: string; items(): string[]};
}

export function wholeTag({text, detail}: NonNullable<Section['tag']>): string {
  return detail === undefined ? text : `${text}, ${detail}`;
}

/** The part of a pane that is one plain list. */
export function oneSection(section: Section): Pick<Pane, 'sectionCount' | 'section'> {
  return {sectionCount: section.rowCount > 0 ? 1 : 0, section: () => section};
}

/** A coloured stretch of one source line. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly tone: Tone;
}
