// Taking code apart and putting it together, for the CODE instructions.
import {Code} from './code.js';

/** An atom counts as a list of itself. */
export function asItems(code: Code): readonly Code[] {
  return code.isList ? code.items : [code];
}

/** The item of a list that holds point `index` (which is not 0), and that point's number within the item. */
function descend(list: Code, index: number): [position: number, within: number] {
  let position = 0;
  let within = index - 1;
  while (within >= list.items[position]!.points) within -= list.items[position++]!.points;
  return [position, within];
}

/** Points are numbered depth first, with the whole as 0. */
export function pointAt(code: Code, index: number): Code {
  if (index === 0) return code;
  const [position, within] = descend(code, index);
  return pointAt(code.items[position]!, within);
}

export function replacePoint(code: Code, index: number, replacement: Code): Code {
  if (index === 0) return replacement;
  const [position, within] = descend(code, index);
  return Code.list(code.items.with(position, replacePoint(code.items[position]!, within, replacement)));
}

export function countOccurrences(code: Code, part: Code): number {
  if (code.points <= part.points) return code.equals(part) ? 1 : 0;
  return code.items.reduce((sum, item) => sum + countOccurrences(item, part), 0);
}

export function substitute(code: Code, part: Code, replacement: Code): Code {
  if (code.points <= part.points) return code.equals(part) ? replacement : code;
  const items = code.items.map((item) => substitute(item, part, replacement));
  return items.every((item, index) => item === code.items[index]) ? code : Code.list(items);
}

/** Counts every point of each by value, and sums the differences of the counts. */
export function discrepancy(a: Code, b: Code): number {
  // Equal points get the same number, so a list is known by its items' numbers and is never printed whole.
  const numbers = new Map<string, number>();
  const balance: number[] = [];
  function tally(point: Code, weight: number): number {
    const key = point.isList ? point.items.map((item) => tally(item, weight)).join() : `${point.type} ${point.value}`;
    if (!numbers.has(key)) numbers.set(key, balance.push(0) - 1);
    const number = numbers.get(key)!;
    balance[number]! += weight;
    return number;
  }
  tally(a, 1);
  tally(b, -1);
  return balance.reduce((sum, difference) => sum + Math.abs(difference), 0);
}
