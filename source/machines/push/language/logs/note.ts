// Tells the user which program of a log was opened, and under which of its limits.
import {listed, sentences} from '../../../../core/text/words.js';
import type {Limit} from './limits.js';
import type {LoggedProgram} from './log.js';

const named = (limits: readonly Limit[]): string => listed(limits.map(({name, value}) => `${name} ${value}`));

export function logNote(title: string, {reason, line, limits}: LoggedProgram, inForce: readonly Limit[]): string {
  const overridden = limits.filter((limit) => !inForce.includes(limit));
  return sentences(
    `This is a ${title} log. The program is the one ${reason} on line ${line}.`,
    inForce.length > 0 ? `It runs with the log's ${named(inForce)}.` : undefined,
    overridden.length > 0 ? `Other settings override the log's ${named(overridden)}.` : undefined,
  );
}
