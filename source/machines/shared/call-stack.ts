import {plural} from '../../core/text/words.js';

const KEPT_AT_EACH_END = 5;

/** One line for each call, innermost first, with the middle of a deep stack folded. */
export function foldCalls<Call>(calls: readonly Call[], describe: (call: Call) => string): string[] {
  const folded = calls.length - 2 * KEPT_AT_EACH_END;
  if (folded < 2) return calls.map(describe);
  return [
    ...calls.slice(0, KEPT_AT_EACH_END).map(describe),
    `… ${plural(folded, 'more call')} …`,
    ...calls.slice(-KEPT_AT_EACH_END).map(describe),
  ];
}
