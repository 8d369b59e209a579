// The hard limits, which end a run with `too-large` before it can exhaust the memory or the JavaScript stack.
import {ProgramError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {grouped} from '../../../../core/text/words.js';

export const MAX_ITEMS = 1_000_000;
export const MAX_POINTS = 1_000_000;
export const MAX_LEVELS = 1000;
/** Enough for a program of nothing but empty lists to reach the limit on points. */
export const MAX_TOKENS = 2 * MAX_POINTS;

export function stackFull(name: string): ProgramError {
  return new ProgramError(
    'too-large',
    `The ${name.toUpperCase()} stack is at its limit of ${grouped(MAX_ITEMS)} items.`,
    {
      hint: 'Look for a loop that pushes more than it pops.',
    },
  );
}

export function tooManyDefinitions(): ProgramError {
  return new ProgramError('too-large', `At most ${grouped(MAX_ITEMS)} names may be defined.`);
}

export function tooManyPoints(span?: Span): ProgramError {
  return new ProgramError('too-large', `Code may have at most ${grouped(MAX_POINTS)} points.`, {span});
}

export function tooManyTokens(span: Span): ProgramError {
  return new ProgramError(
    'too-large',
    `Push text may have at most ${grouped(MAX_TOKENS)} words, brackets and comments.`,
    {span},
  );
}

export function tooManyLevels(span?: Span): ProgramError {
  return new ProgramError('too-large', `Code may be nested at most ${grouped(MAX_LEVELS)} levels deep.`, {span});
}
