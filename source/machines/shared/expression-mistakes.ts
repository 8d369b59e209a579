// What every machine says of a bad expression.
import {ProgramError, syntaxError, UsageError} from '../../core/text/errors.js';
import {textOf, type Span} from '../../core/text/source.js';
import {didYouMean, quoted, sentences} from '../../core/text/words.js';

/** Runs something that reads an expression. A fault in it becomes a `UsageError` that gives its place. */
export function asUsage<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const {span, line, column} = error;
    const isLaterLine = line !== undefined && line > 1;
    const place = span && `At ${isLaterLine ? `line ${line}, ` : ''}column ${column} of ${quoted(span.source.text)}:`;
    throw new UsageError(sentences(place, error.message, error.hint));
  }
}

export function unknownValue(span: Span, accepted: string, names: readonly string[]): ProgramError {
  const name = textOf(span);
  if (name.toLowerCase() === 'hits') return syntaxError(span, "Only a breakpoint's condition can use hits.");
  return syntaxError(
    span,
    `No value ${quoted(name)}.`,
    sentences(didYouMean(name, [...names, 'output']), `Give ${accepted}.`),
  );
}

export function nothingToSet(name: string): UsageError {
  return new UsageError(`There is no ${name} to set at this step.`);
}

export const CALL_NOT_RUNNING = 'The call that the watch was set in is not running.';
