// What stackstep needs to know of an exported gradebook, whichever course system it came from.
import type {SheetCell} from '../../host/sheet.js';
import type {IdKind} from '../submissions/layouts.js';

export type Row = readonly SheetCell[];
export type Rows = readonly Row[];

export interface MarkColumn {
  readonly title: string;
  readonly index: number;
  /** As it is written, for a student's row. */
  maximum(row: Row): string;
  /** Its items, if the column takes one of those and not a number. */
  readonly scale?: readonly string[];
  /** Whether the system would skip this row's mark on import. */
  isLocked?(row: Row): boolean;
  /** Why the system would take none of the column's marks, and what to do. */
  readonly closed?: string;
}

export interface GradebookForm {
  readonly headings: Row;
  readonly students: Rows;
  /** Rows that are as wide as a student's, but are nobody's. */
  readonly otherRows?: Rows;
  /** The kind of id that this system writes into the names of the files in its download. */
  readonly idKind: IdKind;
  idOf(row: Row): string;
  /** The columns of other ids, which a teacher may name folders by. */
  readonly otherIds: readonly number[];
  nameOf(row: Row): string;
  readonly columns: readonly MarkColumn[];
  /** What the row says of the work: that it is a draft, or late. */
  statusOf(row: Row, column: MarkColumn): string;
  /** The columns that may hold the name of the student's group. */
  readonly groups?: readonly number[];
  readonly feedback?: number;
  /** Where the system is known never to write thousands with a separator, or always to write a decimal point. */
  readonly numbers?: 'ungrouped' | 'English';
}

export const cell = (row: Row | undefined, index: number): string => row?.[index]?.text.trim() ?? '';

/** A spreadsheet may have written the id 101 as 101.0. */
export const wholeId = (id: string): string => id.replace(/^(\d+)[.,]00?$/, '$1');

export const titlesOf = (rows: Rows): string[] => rows[0]?.map(({text}) => text.trim().normalize()) ?? [];
export const indexesOf = (titles: readonly string[], pattern: RegExp): number[] =>
  [...titles.keys()].filter((index) => pattern.test(titles[index]!));
