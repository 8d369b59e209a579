// How a machine takes the rows of a table of cases, and where it leaves its answers.
import type {Settings} from './settings.js';

/** One cell of a table. */
export interface TableValue {
  /** For a list, the type of its items. */
  readonly type: 'integer' | 'float' | 'boolean' | 'char' | 'string';
  /** A string is without its quotes. A list is as Clojure prints it: `[1 2 3]`. */
  readonly text: string;
  readonly items?: readonly string[];
}

/** They hold for one program, since a machine's dialects may differ in them. */
export interface TableRules {
  /** The input that a row stands for. Throws a `UsageError` for a value that the machine cannot take. */
  inputOf(row: readonly TableValue[]): string;
  /** The option that takes that text, if the program has no input of the usual kind. */
  readonly inputOption?: string;
  /** The stack that would hold such a value, if there is one. */
  stackFor(value: TableValue): string | undefined;
  /** The value as a report would give it, if it were on that stack. */
  textOn(stack: string, value: TableValue): string;
  /** It does not read its input as text, so a column whose type is in doubt has to be refused. */
  readonly needsTypes: boolean;
  /** False if the program has no way to print. */
  readonly canPrint: boolean;
  /** Printed text must be right to the last space. */
  readonly isOutputExact: boolean;
  /** How far a float may be from the one that is expected. */
  readonly floatTolerance?: number;
  /** The program has a step limit of its own, and what it has made by then is its answer. */
  readonly endsAtLimit: boolean;
}

/** What a run needs, besides its program. */
export interface Givens {
  readonly input: string;
  readonly settings: Settings;
}

/** Puts an input where the program will find it. */
export function givensOf(input: string, settings: Settings, option: string | undefined): Givens {
  return option === undefined ? {input, settings} : {input: '', settings: {...settings, [option]: input}};
}
