// Where to break a line of code that is too long: between its largest phrases.
import {rowStarts} from '../../text/wrap.js';

/** A row is filled at least this far before it is broken, unless that would split a word. */
const LEAST_FILLED = 0.4;
const COST_OF_A_SHORT_ROW = 1e6;
const OPERATOR = /[-+*/%&|<>=!]/;

/** What it costs to break at the space before `at`, at any one depth of brackets. */
function costOfBreak(text: string, at: number): number {
  const before = text.slice(Math.max(0, at - 8), at).trimEnd();
  if (/^else\b/.test(text.slice(at, at + 5))) return 0;
  if (/(,|->)$/.test(before)) return 1;
  // One operand straight after another is where a statement or an item begins. A lone word before one is a keyword.
  if (/\b(if|else|while|for|return|yield)$/.test(before)) return 4;
  const isInOperation =
    /(^|\s)[-+*/%&|<>=!]+$/.test(before) || (OPERATOR.test(text[at]!) && !/\d/.test(text[at + 1] ?? ''));
  return isInOperation ? 3 : 0;
}

/** The best offset at which to break `text`, at most `limit` into it. */
function bestBreak(text: string, limit: number): number {
  let [best, lowest, depth, isInString] = [limit, Infinity, 0, false];
  for (let at = 1; at <= limit; at++) {
    const before = text[at - 1]!;
    if (before === '"' && text[at - 2] !== '\\') isInString = !isInString;
    if (!isInString) depth += Number('([{'.includes(before)) - Number(')]}'.includes(before));
    if (before !== ' ' || text[at] === ' ' || text.slice(0, at).trim() === '') continue;
    const isEarly = at < limit * LEAST_FILLED;
    const cost = 5 * (depth + Number(isInString)) + costOfBreak(text, at) + (isEarly ? COST_OF_A_SHORT_ROW : 0);
    if (cost <= lowest) [best, lowest] = [at, cost];
  }
  return best;
}

/** Where each row of one line begins. The rows after the first are narrower by `indent`. */
export function phraseStarts(text: string, width: number, indent: number): number[] {
  const starts = [0];
  for (let start = 0; ;) {
    const room = Math.max(1, width - (start > 0 ? indent : 0));
    const rest = text.slice(start, start + 8 * room + 1);
    const [, limit] = rowStarts(rest, room);
    if (limit === undefined && start + rest.length === text.length) return starts;
    starts.push((start += bestBreak(rest, limit ?? rest.length)));
  }
}
