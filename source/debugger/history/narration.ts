import type {Region} from '../../core/location.js';
import type {Effect, Explanation, Observation} from '../../core/step.js';
import type {ProgramError} from '../../core/text/errors.js';
import {say} from '../../core/text/sentence.js';
import type {Span} from '../../core/text/source.js';

/** A step or an edit, told in words, with what it read and wrote. */
export interface Narration extends Explanation, Pick<Effect, 'copiedFrom'> {
  readonly instruction: string;
  readonly reads: readonly Region[];
  readonly writes: readonly Region[];
  /** An edit has none. */
  readonly span?: Span;
}

export function narrate(observation: Observation, effect: Effect, span: Span | undefined): Narration {
  const {writes, copiedFrom} = effect;
  return {instruction: observation.text(), reads: observation.reads, writes, copiedFrom, span, ...effect.explain()};
}

/** For a step that was not taken: it would fault, it needs input, or the state is too large to try it on. */
export function narrateUntaken(
  observation: Observation,
  reason: ProgramError | 'input' | 'too large',
  span: Span | undefined,
): Narration {
  const what =
    reason === 'input' ? 'waits for input' : reason === 'too large' ? 'runs next' : `will fail: ${reason.message}`;
  return {instruction: observation.text(), reads: observation.reads, writes: [], span, sentence: say`${what}`};
}
