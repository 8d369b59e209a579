// What the readers of the different shapes of log have in common.
import type {Source} from '../../../../core/text/source.js';

/** A program that a log holds. */
export interface Candidate {
  /** The candidate with the least error is opened, and among equals the last. */
  readonly error: number;
  /** Why it would be chosen. It finishes the sentence "The program is the one…". */
  readonly reason: string;
  /** Whose it is, unless it has keywords, which mean Propeller. */
  readonly dialect: 'clojush' | 'propeller';
  readonly isGenome: boolean;
  /** Where it begins in the log. */
  readonly start: number;
  /** Where its label begins, if it has one. That may be on the line before. */
  readonly labelStart?: number;
  /** Its text, if the log holds it in quotes and so it cannot be read where it stands. */
  readonly unquoted?: () => string;
}

/**
 * Reads one shape of log. It offers each program in turn, so that a huge log needs no list of them. If it knows the
 * text for a log even without programs, it returns what to call it: "a Clojush log".
 */
export type LogReader = (log: Source, offer: (candidate: Candidate) => void) => string | undefined;

/** A line that is a comment. A tag such as `#clojush/run` is not one. */
export const COMMENT_LINE = /^[ \t]*(?:;|#(?!clojush[./])).*/.source;

/** Reads a number as Clojure prints it: 5, 5N, 1.0E7, 3/4 or ##Inf. Undefined if it is not one. */
export function numberIn(text: string): number | undefined {
  if (/^(##Inf|##NaN|Infinity|NaN)$/.test(text)) return Infinity;
  const [, above, below = '1'] = /^([-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)(?:[NM]|\/([1-9]\d*))?$/.exec(text) ?? [];
  return above === undefined ? undefined : Number(above) / Number(below);
}

/** How an individual ranks. One that has not been evaluated comes after all that have. */
export function byTotalError(totalError: number | undefined): Pick<Candidate, 'error' | 'reason'> {
  if (totalError === undefined) return {error: Infinity, reason: 'that comes last, with no total error,'};
  return {error: Math.min(totalError, Number.MAX_VALUE), reason: `with the least total error, ${totalError},`};
}

/** The line that an offset is on. Unlike `Source.lineAt`, it keeps no table of a huge log's lines. */
export function lineIn(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
