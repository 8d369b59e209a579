import {ProgramError, UsageError, usageProblem} from '../core/text/errors.js';
import {plural, quoted, sentences} from '../core/text/words.js';
import type {MoveJob} from './moves.js';
import type {Session} from './session.js';

/** Lines of code, typed or pasted, that wait their turn to run. */
export class TypedLines {
  /** The start of a statement that needs more lines. */
  unfinished: readonly string[] = [];
  #waiting: string[] = [];
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  add(lines: readonly string[]): void {
    this.#waiting = this.#waiting.concat(lines);
  }

  clear(): void {
    this.#waiting = [];
    this.unfinished = [];
  }

  /** Runs each line to its end. A mistake does not stop the lines after it, and is thrown as a `UsageError` last. */
  *run(): MoveJob {
    const session = this.#session;
    const mistakes: string[] = [];
    try {
      for (let count = 0; this.#waiting.length > 0; count++) {
        const line = this.#waiting.shift()!;
        const mistake = this.#type(line);
        const stop =
          !mistake && session.machine.typedCode?.isRunning() && !session.error && (yield* session.moves.run('typed'));
        if (stop) return sentences(stop, this.#waiting.length > 0 ? 'The lines after it were not run.' : undefined);
        const hasMore = this.#waiting.length > 0;
        // The last fault is shown with the state that caused it. An earlier one would be lost if it were not kept here.
        const problem = mistake ?? (hasMore && line.trim() !== '' ? session.error?.message : undefined);
        if (problem) mistakes.push(count > 0 || hasMore ? `In ${quoted(line.trim())}: ${problem}` : problem);
        if (hasMore) yield;
      }
    } finally {
      this.#waiting = [];
    }
    if (mistakes.length === 0) return undefined;
    throw new UsageError(
      mistakes[0]! + (mistakes.length > 1 ? ` And ${plural(mistakes.length - 1, 'more mistake')}.` : ''),
    );
  }

  /** Returns what is wrong with the line, if anything. */
  #type(line: string): string | undefined {
    const lines = [...this.unfinished, line];
    const [first] = this.#session.program.type.highlight?.(line.trim()) ?? [];
    if (lines.length === 1 && (line.trim() === '' || (first?.tone === 'comment' && first.start === 0)))
      return undefined;
    this.unfinished = [];
    try {
      return usageProblem(() => this.#session.typeCode(lines.join('\n')));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      if (!error.isUnfinished) return sentences(error.message, error.hint);
      this.unfinished = lines;
      return undefined;
    }
  }
}
