import {Closure, Float, isArray, isInteger, isText, nil, numberOf, type Value} from '../model/values.js';
import {operandFault} from './faults.js';

type List = readonly Value[];

function scalarsEqual(a: Value, b: Value, symbol: string): boolean {
  if (a === nil || b === nil) throw operandFault(symbol, 'two values', a, b);
  if (a instanceof Float || b instanceof Float) return numberOf(a) === numberOf(b);
  if (isText(a) && isText(b)) return a.length === b.length && a.toString() === b.toString();
  return (isInteger(a) || typeof a === 'boolean') && a === b;
}

/**
 * Nested arrays can share their parts, so a comparison may meet one pair many times. This lets it compare each
 * pair once.
 */
class SeenPairs {
  readonly #partners = new Map<List, List | Set<List>>();

  isNew(a: List, b: List): boolean {
    const known = this.#partners.get(a);
    if (known === b || (known instanceof Set && known.has(b))) return false;
    if (known instanceof Set) known.add(b);
    else if (this.#partners.size < 1 << 23) this.#partners.set(a, known ? new Set([known, b]) : b);
    return true;
  }
}

/** calc's `==`. Functions are never equal. */
export function areEqual(a: Value, b: Value, symbol: string): boolean {
  return valuesMatch(a, b, scalarsEqual, symbol);
}

function scalarsSame(a: Value, b: Value, symbol: string): boolean {
  if (a instanceof Float && b instanceof Float) return Object.is(a.value, b.value);
  if (a instanceof Closure && b instanceof Closure) return a.code === b.code && a.frame === b.frame;
  return isText(a) && isText(b) ? scalarsEqual(a, b, symbol) : a === b;
}

/** Whether one value could stand in for the other anywhere. Unlike `==`, this tells 1 from 1.0. */
export function areSame(a: Value, b: Value): boolean {
  return a === b || valuesMatch(a, b, scalarsSame, '==');
}

/** Arrays are compared item by item, without recursion. */
function valuesMatch(a: Value, b: Value, scalarsMatch: typeof scalarsEqual, symbol: string): boolean {
  if (!isArray(a) || !isArray(b)) return scalarsMatch(a, b, symbol);
  if (a.length !== b.length) return false;
  const open = [{left: a, right: b, done: 0}];
  let seen: SeenPairs | undefined;
  for (let compared = 0; open.length > 0; compared++) {
    const pair = open.at(-1)!;
    if (pair.done === pair.left.length) {
      open.pop();
      continue;
    }
    const left = pair.left[pair.done]!;
    const right = pair.right[pair.done++]!;
    if (!isArray(left) || !isArray(right)) {
      if (!scalarsMatch(left, right, symbol)) return false;
    } else if (left.length !== right.length) return false;
    else if (compared < 1000 || (seen ??= new SeenPairs()).isNew(left, right)) open.push({left, right, done: 0});
  }
  return true;
}
