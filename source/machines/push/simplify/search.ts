// Shrinks a program by taking things out for as long as its results stay the same. The outcome depends on what
// is taken out first, so it starts again several times, in other orders, and keeps the smallest.

import {Random} from '../../../core/random.js';
import {Code} from '../model/code/code.js';
import {pointAt} from '../model/code/operations.js';
import type {Trials} from './trials.js';

/** How many steps all the trials may take together. It is under a second of work. */
const BUDGET = 4_000_000;
const MOST_ATTEMPTS = 40;
/** In a program of up to these many points, every pair of points, and every triple, is tried for removal together. */
const [PAIRS_UP_TO, TRIPLES_UP_TO] = [45, 16];

/** Takes `count` items out of a list, from the one at point `index`. With `keepsItems`, only its parentheses go. */
function without(code: Code, index: number, count = 1, keepsItems = false): Code {
  let position = 0;
  let within = index - 1;
  while (within >= code.items[position]!.points) within -= code.items[position++]!.points;
  const item = code.items[position]!;
  if (within > 0) return Code.list(code.items.with(position, without(item, within, count, keepsItems)));
  return Code.list(code.items.toSpliced(position, count, ...(keepsItems ? item.items : [])));
}

function* singleChanges(code: Code, index: number): Generator<Code> {
  yield without(code, index);
  if (pointAt(code, index).isList) yield without(code, index, 1, true);
}

/** Later points are taken first, so that the numbers of the earlier ones hold. */
function* combinedChanges(code: Code, count: number, below = code.points): Generator<Code> {
  for (let index = Math.min(below, code.points) - 1; index >= 1; index--) {
    for (const changed of singleChanges(code, index))
      yield* count === 1 ? [changed] : combinedChanges(changed, count - 1, index);
  }
}

class Attempt {
  program: Code;
  readonly #trials: Trials;

  constructor(program: Code, trials: Trials) {
    this.program = program;
    this.#trials = trials;
  }

  /** Replaces the program with the first candidate that gives the same results, and returns whether there was one. */
  *#takeFirst(candidates: Iterable<Code>): Generator<number, boolean> {
    for (const candidate of candidates) {
      if (this.#trials.hasGivenUp) return false;
      yield this.program.points;
      if (!this.#trials.accepts(candidate)) continue;
      this.program = candidate;
      return true;
    }
    return false;
  }

  /** Takes out runs of neighbours, long ones first, from places picked at random. */
  *cutAtRandom(random: Random): Generator<number> {
    for (let length = Math.ceil(this.program.points / 4); length >= 1; length = Math.floor(length / 2)) {
      for (let misses = 0; misses < (2 * this.program.points) / length && this.program.points > 1; misses++) {
        yield* this.#takeFirst([
          without(this.program, random.integer(1, this.program.points - 1), random.integer(1, length)),
        ]);
      }
    }
  }

  /** Ends only when no single point or pair of parentheses can go. `mayGoOn` allows trying several at once. */
  *finish(mayGoOn: () => boolean): Generator<number> {
    for (let hasShrunk = true; hasShrunk;) {
      const before = this.program.points;
      for (let index = before - 1; index >= 1; index = Math.min(index, this.program.points) - 1)
        yield* this.#takeFirst(singleChanges(this.program, index));
      const [only, other] = this.program.items;
      if (only?.isList && !other) yield* this.#takeFirst([only]);
      for (const [count, upTo] of [
        [2, PAIRS_UP_TO],
        [3, TRIPLES_UP_TO],
      ] as const) {
        if (this.program.points === before && before <= upTo && mayGoOn())
          yield* this.#takeFirst(combinedChanges(this.program, count));
      }
      hasShrunk = this.program.points < before;
    }
  }
}

export function* smallestProgram(program: Code, trials: Trials): Generator<number, Code> {
  const random = new Random(1);
  let best = program;
  for (let count = 0; count < MOST_ATTEMPTS && (count === 0 || trials.work < BUDGET); count++) {
    const attempt = new Attempt(program, trials);
    for (const phase of [attempt.cutAtRandom(random), attempt.finish(() => trials.work < BUDGET)]) {
      for (const points of phase) yield Math.min(points, best.points);
    }
    if (attempt.program.points < best.points) best = attempt.program;
  }
  // The last pair of parentheses can go too, if one item is all that is left.
  return best.items.length === 1 && trials.accepts(best.items[0]!) ? best.items[0]! : best;
}
