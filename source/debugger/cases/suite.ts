// What the debugger needs to know of a program's cases. The classroom reads them, runs them and judges them.
import type {Location} from '../../core/location.js';
import type {Givens} from '../../core/table-rules.js';
import type {Source} from '../../core/text/source.js';
import type {Job} from '../history/job.js';

/** What is to blame for a failure: a character of the output, a value as the run leaves it, or how the run ended. */
export type Culprit = {readonly offset: number} | {readonly location: Location} | 'end';

export interface Verdict {
  /** What was expected and what came. Undefined if the case passes. */
  readonly failure?: string;
  /** The same in few words, for a row. */
  readonly brief?: string;
  readonly culprit?: Culprit;
  /** What to say at the culprit's step, if that is not `failure`. */
  readonly atCulprit?: string;
}

export interface CaseEntry {
  /** Its name or its input, for a row. */
  readonly label: string;
  /** "Case 3, with input 5". */
  readonly title: string;
  /** Undefined for a case that cannot be opened: it is hidden, or runs `otherFile`. */
  readonly givens: Givens | undefined;
  readonly otherFile?: string;
}

/** The cases, for one text of the program. They are counted from 0. */
export interface Suite {
  readonly count: number;
  entry(index: number): CaseEntry;
  check(index: number): Job<Verdict>;
  /** Once every case has been checked: what is wrong with the program as a whole, if anything. */
  problem(): string | undefined;
}

/** Throws a `UsageError` if the cases do not suit the program. */
export type SuiteMaker = (source: Source) => Suite;
