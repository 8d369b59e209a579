// Weighs a log's limits against the user's own settings, and tells the user what was opened and under which limits.
import {Source} from '../../../core/text/source.js';
import {listed, sentences} from '../../../core/text/words.js';
import {defaultOptions} from '../model/state/options.js';
import {Configuration} from './configuration.js';
import {optionsOf, type Limit} from './logs/limits.js';
import type {LoggedProgram} from './logs/log.js';

export interface Overrides {
  readonly maxSteps?: number;
  readonly config?: string;
  readonly fileNames?: Readonly<Record<string, string>>;
}

/** The limits that the user has not set otherwise. */
export function limitsInForce(limits: readonly Limit[], {maxSteps, config = '', fileNames}: Overrides): Limit[] {
  const configuration = new Configuration().readSource(new Source(config, fileNames?.config ?? 'configuration'));
  const options = configuration.options({...defaultOptions, ...optionsOf(limits)});
  return limits.filter(
    ({option, value}) => options[option] === value && (option !== 'evalPushLimit' || maxSteps === undefined),
  );
}

const named = (limits: readonly Limit[]): string => listed(limits.map(({name, value}) => `${name} ${value}`));

export function logNote(title: string, {reason, line, limits}: LoggedProgram, inForce: readonly Limit[]): string {
  const overridden = limits.filter((limit) => !inForce.includes(limit));
  return sentences(
    `This is a ${title} log. The program is the one ${reason} on line ${line}.`,
    inForce.length > 0 ? `It runs with the log's ${named(inForce)}.` : undefined,
    overridden.length > 0 ? `Other settings override the log's ${named(overridden)}.` : undefined,
  );
}
