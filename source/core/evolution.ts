// The part of the contract for programs that genetic programming made: finding one in a log, and shrinking it.
import type {Givens} from './table-rules.js';
import type {Source} from './text/source.js';

export interface Evolution {
  readonly simplifier: Simplifier;
  /** If the text is the log of a run that made programs, a source that loads as the best of them. A log may be huge. */
  sourceOfLog(text: string, name: string): Source | undefined;
}

export interface Simplifier {
  /**
   * Searches for the smallest program that gives the same `results` in every trial. It often yields the size so far.
   * Throws a `UsageError` for a result that it does not know, and a `ProgramError` if the program itself fails.
   */
  simplify(source: Source, trials: readonly Trial[], results: readonly string[]): Generator<number, Simplified>;
}

/** One run on which the results must stay the same. */
export type Trial = Givens;

export interface Simplified {
  readonly program: string;
  /** With what it needs in order to be opened on its own. */
  readonly file: string;
  readonly before: number;
  readonly after: number;
  /** What was kept the same, in words. */
  readonly kept: string;
  readonly notices: readonly string[];
  /** The offsets of the code that can go, in the machine's own source. */
  readonly unneeded: ReadonlySet<number>;
}
