// What the machines have in common when they turn a user's words into places and edits.
import type {Region} from '../../core/location.js';
import type {Edit} from '../../core/parts.js';
import {UsageError} from '../../core/text/errors.js';
import {say, type Sentence} from '../../core/text/sentence.js';
import type {Source} from '../../core/text/source.js';
import {clip, didYouMean, quoted, sentences} from '../../core/text/words.js';

/** The first line from `wanted` on that has code, as a breakpoint on a comment means the code below it. */
export function lineWithCode(source: Source, wanted: number, hasCode: (line: number) => boolean): number {
  if (wanted < 1 || wanted > source.lineCount) {
    throw new UsageError(`There is no line ${wanted}: the lines are 1 to ${source.lineCount}.`);
  }
  for (let line = wanted; line <= source.lineCount; line++) if (hasCode(line)) return line;
  throw new UsageError(`There is no code on or after line ${wanted}.`);
}

export function unknownName(kind: 'place', text: string, accepted: string, names: Iterable<string>): UsageError {
  return new UsageError(sentences(`No ${kind} ${quoted(text)}.`, didYouMean(text, names), `Give ${accepted}.`));
}

/** An edit that `sentence` describes. `change` makes it, and returns the regions that it wrote. */
export function editThat(sentence: Sentence, change: () => readonly Region[]): Edit {
  return {apply: () => ({writes: change(), explain: () => ({sentence})})};
}

/** The edit that `set` makes. */
export function assignment(name: string, shown: string, change: () => readonly Region[]): Edit {
  return editThat(say`^sets ${name} to ${clip(shown)}`, change);
}
