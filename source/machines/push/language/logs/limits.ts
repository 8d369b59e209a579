// Reads the settings of a run that decide what its programs do. Some solutions are right only because they are cut off.
import type {Options} from '../../model/state/options.js';
import {COMMENT_LINE, numberIn} from './reader.js';

/** By the names that Clojush and Propeller print. */
const OPTIONS = {
  'evalpush-limit': 'evalPushLimit',
  'step-limit': 'evalPushLimit',
  'max-points': 'maxPointsInProgram',
  'top-level-push-code': 'topLevelPushCode',
  'top-level-pop-code': 'topLevelPopCode',
} as const;

export interface Limit {
  /** As the log has it. */
  readonly name: string;
  readonly option: (typeof OPTIONS)[keyof typeof OPTIONS];
  readonly value: number | boolean;
}

const NAME = `(${Object.keys(OPTIONS).join('|')})`;
/** `max-points = 800` at the start of a line, or `:max-points 800` in a map. */
const SETTING_OR_COMMENT = new RegExp(String.raw`${COMMENT_LINE}|(?:^[ \t]*${NAME} *= *|:${NAME}\s+)([\w.+-]+)`, 'gm');

function valueOf(option: Limit['option'], text: string): Limit['value'] | undefined {
  // These are off in a dialect anyway, so only `true` is worth a word.
  if (option === 'topLevelPushCode' || option === 'topLevelPopCode') return text === 'true' || undefined;
  const number = numberIn(text);
  return Number.isSafeInteger(number) && number! >= 0 ? number : undefined;
}

/** `text` is all that comes before a program. A file may hold several runs, so the last word on each setting counts. */
export function limitsIn(text: string): Limit[] {
  const limits = new Map<Limit['option'], Limit>();
  for (const [, inLine, inMap, written] of text.matchAll(SETTING_OR_COMMENT)) {
    if (written === undefined) continue;
    const name = (inLine ?? inMap) as keyof typeof OPTIONS;
    const option = OPTIONS[name];
    const value = valueOf(option, written);
    if (value === undefined) limits.delete(option);
    else limits.set(option, {name, option, value});
  }
  return [...limits.values()];
}

export function optionsOf(limits: readonly Limit[]): Partial<Options> {
  return Object.fromEntries(limits.map(({option, value}) => [option, value]));
}
