import {listed, plural} from '../../../core/text/words.js';
import {visitPoints, type Code} from '../model/code/code.js';
import {directives, type Reading} from './reading.js';

/** Says which of the inputs nothing in `codes` can read. `given` is the input as text, and `inputs` what a dialect made of it. */
export function unreadInputNotice(
  {dialect, comments}: Reading,
  codes: readonly (Code | undefined)[],
  given: string | undefined,
  inputs: readonly Code[],
): string | undefined {
  if (!dialect) {
    if (!given?.trim() && directives(comments, 'input').length === 0) return undefined;
    return 'The input is unread: this program is Push 3.0, which has no way to read any. Put values on the stacks with --setup.';
  }
  const written = new Set<unknown>();
  for (const code of [...codes, ...inputs]) {
    if (code) visitPoints(code, ({type, value}) => type === 'instruction' && written.add(value));
  }
  const readerOf = (number: number): string => dialect.rules.spell(`in${number}`);
  const unread = inputs.map((_, index) => index + 1).filter((number) => !written.has(readerOf(number)));
  if (unread.length === 0) return undefined;
  if (unread.length > 5)
    return `${plural(unread.length, 'input')} are unread, the first because the program has no ${readerOf(unread[0]!)}.`;
  const which = unread.length === 1 ? `Input ${unread[0]} is` : `Inputs ${listed(unread.map(String))} are`;
  return `${which} unread: the program has no ${listed(unread.map(readerOf), 'or')}.`;
}
