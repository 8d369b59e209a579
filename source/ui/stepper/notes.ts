import {clip} from '../../core/text/words.js';
import {hints} from '../draw/hints.js';
import {piece, type Line} from '../draw/line.js';
import {promptHints} from './key-hints.js';
import type {Prompts} from './prompts.js';
import {labelled} from './story.js';

export interface Message {
  readonly text: string;
  readonly isProblem: boolean;
}

/** A message, or what helps with the prompt. */
export function noteLines(message: Message | undefined, prompts: Prompts, columns: number): Line[] {
  const {choices = []} = prompts.current ?? {};
  const unfinished = prompts.unfinished.slice(-3).map((text) => [piece(`       ${text}`)]);
  if (choices.length > 0)
    return [
      ...unfinished,
      ...labelled('', 'faint', clip(choices.slice(0, 60).join('  '), 2 * columns - 30), columns, 'faint'),
    ];
  const promptKeys = promptHints(prompts);
  const help = [...unfinished, ...(promptKeys.length > 0 ? [hints(promptKeys, [], columns)] : [])];
  if (!message) return help;
  const {text, isProblem} = message;
  return [
    ...labelled(isProblem ? '✗' : '•', isProblem ? 'bad' : 'pointer', clip(text, 3 * columns), columns, 'strong'),
    ...help,
  ];
}
