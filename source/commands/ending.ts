import {isatty} from 'node:tty';
import type {Machine} from '../core/machine.js';
import type {Ending} from '../core/report.js';
import {placeText} from '../core/text/source.js';
import {plural} from '../core/text/words.js';
import type {Timeline} from '../debugger/history/timeline.js';
import {errorText} from './error-text.js';
import {standardOutput, tell} from './streams.js';

export const EXIT = {halted: 0, error: 1, usage: 2, limit: 3} as const;

/** How a run that was stepped forwards stands now. */
export function endingOf({machine, obstacle}: Timeline): Ending {
  return typeof obstacle === 'object'
    ? {machine, status: 'error', error: obstacle}
    : {machine, status: machine.outcome ?? 'limit'};
}

export function exitStatus({status, machine}: Ending): number {
  const own = status === 'halted' ? machine.summarise(0, 0).exitCode : undefined;
  return own === undefined ? EXIT[status] : Number(BigInt.asUintN(8, BigInt(own)));
}

export function tellNotices({reading}: Machine, name: string): void {
  for (const notice of reading?.notices ?? []) tell(`${name}: note: ${notice}`);
}

export function tellWarnings({warnings = []}: Machine, name: string): void {
  for (const {span, message} of warnings) tell(`${span ? placeText(span) : name}: warning: ${message}`);
}

/** Says on standard error how a run ended, unless it simply halted. */
export async function announce({status, machine, error}: Ending, name: string): Promise<void> {
  // On a terminal, the prompt or the message would otherwise begin in the middle of a line.
  if (!standardOutput.isAtLineStart && isatty(1)) standardOutput.write('\n');
  tellNotices(machine, name);
  tellWarnings(machine, name);
  if (error) tell(await errorText(error, name));
  else if (status === 'limit') tell(`${name}: stopped at the step limit, after ${plural(machine.steps, 'step')}.`);
}
