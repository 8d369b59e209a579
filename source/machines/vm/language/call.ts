import {ProgramError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {clip, quoted} from '../../../core/text/words.js';
import {joinSums, termsOf} from './sums.js';
import {isName, literalValue, tokensOf} from './tokens.js';

/** A program with a call of one of its functions written under it, and the label at which that call begins. */
export function withCall(source: Source, call: string): {source: Source; label: string} {
  const [, name, list = ''] = /^\s*([^\s(]+)\s*(?:\((.*)\))?\s*$/su.exec(call) ?? [];
  if (name === undefined || !isName(name))
    throw new ProgramError('config', `${quoted(call)} is not a call.`, {hint: 'Write it as label(1, 2).'});
  const operands = joinSums(tokensOf(new Source(list).span(0, list.length)));
  const wrong = operands
    .flatMap(termsOf)
    .map(({token}) => token)
    .find((each) => literalValue(each) === undefined && !isName(each.text));
  if (wrong) throw new ProgramError('config', `${quoted(wrong.text)} is not an integer, a character or a label.`);
  const label = 'the_call$';
  // The first halt stops a function that runs off the end of the program.
  const lines = [
    ...(/\.data\b/i.test(source.text) ? ['.text'] : []),
    ...(/^\s*\.loc\b/im.test(source.text) ? ['.loc 0'] : []),
    `halt ; added, to call ${clip(call.trim())}`,
    `${label}:`,
    ...operands.map(({text}) => `push ${text}`),
    `call ${name} ${operands.length}`,
    'halt',
  ];
  return {source: new Source(`${source.text.trimEnd()}\n\n${lines.join('\n')}\n`, source.name, source.beside), label};
}
