// How a call is written, wherever it is shown.
import {sum} from './lists.js';
import type {Argument, Value} from './state.js';
import {clip} from './text/words.js';

/** The room for all the arguments of a call, and the most that are listed. */
export const ARGUMENTS_LENGTH = 48;
export const MOST_ARGUMENTS = 20;
/** No argument is cut shorter than this. */
const SHORTEST_ARGUMENT = 6;

/** A value among others on a line. An address says what it points at: "101 → arr[1]". */
export function briefText(value: Value): string {
  return value.kind === 'reference' && value.pointee ? `${value.text} → ${value.pointee}` : value.text;
}

/** What stands between a name and its value. A pointer needs no second sign: "a → x". */
export const signBefore = (value: string, equals = ' = '): string => (value.startsWith('→ ') ? ' ' : equals);

/** "n = 4", or the value alone if it has no name. */
export function namedText(name: string | undefined, value: string, equals?: string): string {
  return name ? name + signBefore(value, equals) + value : value;
}

/** "fact(4)". The longest arguments are cut first, so that a long one never hides the one that differs. */
export function callText(name: string, values: readonly string[], names: readonly (string | undefined)[] = []): string {
  const shown = values.slice(0, MOST_ARGUMENTS);
  let share = ARGUMENTS_LENGTH;
  const lengthAt = (most: number): number => sum(shown.map(({length}) => Math.min(length, most)));
  while (share > SHORTEST_ARGUMENT && lengthAt(share) > ARGUMENTS_LENGTH) share--;
  const texts = shown.map((value, index) => namedText(names[index], clip(value, share), '='));
  return `${name}(${texts.join(', ')}${values.length > shown.length ? ', …' : ''})`;
}

/** "digits(number=5, base=3)". */
export function callTitle(name: string, passed: readonly Argument[]): string {
  return callText(
    name,
    passed.map(({value}) => briefText(value)),
    passed.map((each) => each.name),
  );
}
