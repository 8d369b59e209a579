// Finds the program to open in the log of an evolutionary run, and the limits that it ran under.
import {ProgramError, syntaxError} from '../../../../core/text/errors.js';
import {MAX_SOURCE_BYTES, Source, textOf, wholeOf, type Span} from '../../../../core/text/source.js';
import {readTable} from './csv-rows.js';
import {limitsIn, type Limit} from './limits.js';
import {lineIn, type Candidate, type LogReader} from './reader.js';
import {readRecords} from './records.js';
import {readReports} from './reports.js';

/** The first that finds a program decides. */
const READERS: readonly LogReader[] = [readTable, readReports, readRecords];

export interface LoggedProgram extends Pick<Candidate, 'dialect' | 'isGenome' | 'reason'> {
  /** It begins with the program, and may go on past its end. */
  readonly span: Span;
  readonly line: number;
  readonly limits: readonly Limit[];
}

/** A log has a program, or else an error says why not. Undefined is for a text that is no log. */
type Finding = LoggedProgram | ProgramError | undefined;

/** This much is kept of a log that is too large to keep whole. */
const MAX_PROGRAM_LENGTH = 1 << 21;

function loggedProgram(
  log: Source,
  {dialect, isGenome, reason, start, labelStart, unquoted}: Candidate,
): LoggedProgram {
  const {text, name} = log;
  const line = lineIn(text, labelStart ?? start);
  let span = log.span(start, text.length);
  if (unquoted || text.length > MAX_SOURCE_BYTES) {
    // A slice of a string keeps the whole string in memory. A clone does not.
    const program = structuredClone(unquoted?.() ?? text.slice(start, start + MAX_PROGRAM_LENGTH));
    span = wholeOf(new Source(program, `${name} (the program on line ${line})`));
  }
  return {dialect, isGenome, reason, span, line, limits: limitsIn(text.slice(0, start))};
}

function search(log: Source): Finding {
  let title: string | undefined;
  let best: Candidate | undefined;
  function offer(candidate: Candidate): void {
    if (!best || candidate.error <= best.error) best = candidate;
  }
  try {
    for (const read of READERS) {
      const named = read(log, offer);
      if (best) return loggedProgram(log, best);
      title ??= named;
    }
  } catch (error) {
    if (error instanceof ProgramError) return error;
    throw error;
  }
  if (title === undefined) return undefined;
  return syntaxError(
    undefined,
    `This is ${title}, but it holds no programs.`,
    'The run may have stopped before its first report, or have been set to leave programs out of this file.',
  );
}

/** A program is loaded afresh for every case that it is run on, but its log need be searched only once. */
const findings = new WeakMap<Source, Finding>();

/** Undefined if the source is no log. Throws a `ProgramError` for a log that has no program to open. */
export function findInLog(source: Source): LoggedProgram | undefined {
  if (!findings.has(source)) findings.set(source, search(source));
  const found = findings.get(source);
  if (found instanceof ProgramError) throw found;
  return found;
}

/** A source that loads as the log would, however large that is. Undefined if the text is no log. */
export function sourceOfLog(text: string, name: string): Source | undefined {
  const log = new Source(text, name);
  const found = search(log);
  if (!found) return undefined;
  const excerpt = found instanceof ProgramError ? '' : textOf(found.span);
  const source = text.length > MAX_SOURCE_BYTES ? new Source(excerpt, name) : log;
  findings.set(source, found);
  return source;
}
