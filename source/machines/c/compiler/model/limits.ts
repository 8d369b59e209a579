// The compiler's limits, which docs/limits.md lists. They keep it within the JavaScript stack, and keep it quick.
import {ProgramError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {grouped} from '../../../../core/text/words.js';

const LIMITS = {
  tokens: [1_000_000, 'tokens in a program, with each character of a string counted as one'],
  name: [1_000, 'characters in a name'],
  expansion: [2_000_000, 'characters that macros take and give'],
  nesting: [200, 'levels of nesting'],
  expression: [1_000, 'operators applied one to the result of another'],
  typeLevels: [64, 'levels in a type'],
  typeParts: [1_000, 'parts in a type'],
  words: [15_000_000, 'words in one variable, or in all the globals'],
  filledItem: [1_000_000, 'words in an item that memset fills with anything but 0'],
  assembly: [30_000_000, 'characters of assembly'],
} as const;

/** Throws `too-large` if a count is over its limit. */
export function checkLimit(limit: keyof typeof LIMITS, count: number | bigint, span: Span | undefined): void {
  const [most, what] = LIMITS[limit];
  if (count > most) throw new ProgramError('too-large', `This is over the limit of ${grouped(most)} ${what}.`, {span});
}
