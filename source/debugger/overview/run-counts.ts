import type {Span} from '../../core/text/source.js';
import {IntList} from './lists.js';

interface Runs {
  readonly steps: IntList;
  /** The first step at which it was more than a no-op. */
  firstUseful: number;
}

/** When each piece of the source ran. A piece is known by the offset at which it starts. */
export class RunCounts {
  readonly #runs = new Map<number, Runs>();

  add(offset: number, step: number, isNoOp: boolean): void {
    if (!this.#runs.has(offset)) this.#runs.set(offset, {steps: new IntList(), firstUseful: Infinity});
    const runs = this.#runs.get(offset)!;
    runs.steps.push(step);
    if (!isNoOp) runs.firstUseful = Math.min(runs.firstUseful, step);
  }

  /** How often a line had run by `step`: as often as its busiest piece. */
  within({start, end}: Span, step: number): number {
    let most = 0;
    for (let offset = start; offset < end; offset++) {
      most = Math.max(most, this.#runs.get(offset)?.steps.countUpTo(step) ?? 0);
    }
    return most;
  }

  everRuns(offset: number): boolean {
    return this.#runs.has(offset);
  }

  hasOnlyBeenNoOp(offset: number, step: number): boolean {
    const runs = this.#runs.get(offset);
    return runs !== undefined && runs.steps.at(0) <= step && step < runs.firstUseful;
  }
}
