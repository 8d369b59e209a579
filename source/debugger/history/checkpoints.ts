import type {Snapshot} from '../../core/machine.js';
import {lastAtOrBelow} from '../../core/text/search.js';

export interface Checkpoint extends Snapshot {
  readonly step: number;
}

const BUDGET_BYTES = 40 * 2 ** 20;
const MAX_COUNT = 1024;

/** Saved states within a memory budget: dense near the present, sparser far from it. Step 0 is always kept. */
export class Checkpoints {
  readonly #kept: Checkpoint[];
  readonly #budget: number;
  #bytes = 0;

  constructor(start: Checkpoint, budget = BUDGET_BYTES) {
    this.#kept = [start];
    this.#budget = budget;
  }

  /** The largest that one may be. */
  get maxBytes(): number {
    return this.#budget / 2;
  }

  atOrBefore(step: number): Checkpoint {
    return this.#kept[Math.max(0, this.#indexFor(step))]!;
  }

  add(checkpoint: Checkpoint): void {
    const index = this.#indexFor(checkpoint.step);
    if (this.#kept[index]!.step === checkpoint.step) return;
    this.#kept.splice(index + 1, 0, checkpoint);
    this.#bytes += checkpoint.bytes;
    while (this.#bytes > this.#budget || this.#kept.length > MAX_COUNT) this.#evict(checkpoint.step);
  }

  /** Forgets a future that will no longer happen. */
  dropAfter(step: number): void {
    for (const {bytes} of this.#kept.splice(this.#indexFor(step) + 1)) this.#bytes -= bytes;
  }

  #indexFor(step: number): number {
    return lastAtOrBelow(this.#kept, step, (each) => each.step);
  }

  /** Drops the checkpoint that is missed least: the gap that it leaves is smallest beside its distance from the present. */
  #evict(present: number): void {
    const kept = this.#kept;
    let cheapest = 1;
    let lowestCost = Infinity;
    for (let index = 1; index < kept.length; index++) {
      const {step} = kept[index]!;
      const gap = (kept[index + 1]?.step ?? step) - kept[index - 1]!.step;
      const cost = gap / Math.sqrt(Math.abs(step - present) + 1);
      if (cost < lowestCost && step !== present) [cheapest, lowestCost] = [index, cost];
    }
    this.#bytes -= kept.splice(cheapest, 1)[0]!.bytes;
  }
}
