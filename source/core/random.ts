import {sha256} from '@noble/hashes/sha2.js';
import {uniformBigInt} from 'pure-rand/distribution/uniformBigInt';
import {uniformInt} from 'pure-rand/distribution/uniformInt';
import {xoroshiro128plus, xoroshiro128plusFromState} from 'pure-rand/generator/xoroshiro128plus';
import type {RandomGenerator} from 'pure-rand/types/RandomGenerator';

/** The generator takes a 32-bit seed. Any other is hashed into its whole state, so that no two seeds draw alike. */
function generatorFor(seed: number | bigint): RandomGenerator {
  if (seed > 0 && seed < 2 ** 32) {
    const generator = xoroshiro128plus(Number(seed) | 0);
    // Neighbouring seeds begin with similar draws until the state has been stirred.
    generator.jump();
    return generator;
  }
  const digest = new DataView(sha256(new TextEncoder().encode(String(seed))).buffer);
  return xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.getInt32(offset, true)));
}

/** A seeded generator whose state can be saved, so that a replay draws the same numbers. */
export class Random {
  readonly seed: number;
  #generator: RandomGenerator;

  /** Seed 0 picks a seed. */
  constructor(seed: number | bigint = 0) {
    const chosen = seed || 1 + Math.floor(Math.random() * 999_999);
    this.seed = Number(chosen);
    this.#generator = generatorFor(chosen);
  }

  /** Includes both bounds. */
  integer(min: number, max: number): number {
    return uniformInt(this.#generator, min, max);
  }

  /** Includes both bounds. */
  bigInteger(min: bigint, max: bigint): bigint {
    return uniformBigInt(this.#generator, min, max);
  }

  /** Includes both bounds. */
  float(min = 0, max = 1): number {
    const share = this.integer(0, 2 ** 52) / 2 ** 52;
    return Math.min(max, Math.max(min, min * (1 - share) + max * share));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)]!;
  }

  /** Shuffles in place. */
  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [items[last], items[other]] = [items[other]!, items[last]!];
    }
    return items;
  }

  /** Returns a function that puts the generator back as it is now. */
  save(): () => void {
    const saved = this.#generator.clone();
    return () => void (this.#generator = saved.clone());
  }
}
