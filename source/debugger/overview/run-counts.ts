import type {Span} from '../../core/text/source.js';
import {IntList, TextTable} from './lists.js';

interface Runs {
  readonly steps: IntList;
  /** Why the instruction was a no-op, for each of its runs before the first that did something. */
  readonly reasons: IntList;
}

/** When each piece of the source ran. A piece is known by the offset at which it starts. */
export class RunCounts {
  readonly #runs = new Map<number, Runs>();

  readonly #texts = new TextTable();

  add(offset: number, step: number, noOp: string | undefined): void {
    if (!this.#runs.has(offset)) this.#runs.set(offset, {steps: new IntList(), reasons: new IntList()});
    const {steps, reasons} = this.#runs.get(offset)!;
    if (noOp !== undefined && reasons.length === steps.length) reasons.push(this.#texts.numberOf(noOp));
    steps.push(step);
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

  /** If it has run by `step` and has only ever been a no-op: why it did nothing the last time. */
  noOpReason(offset: number, step: number): string | undefined {
    const runs = this.#runs.get(offset);
    const count = runs?.steps.countUpTo(step) ?? 0;
    return count > 0 && count <= runs!.reasons.length ? this.#texts.textOf(runs!.reasons.at(count - 1)) : undefined;
  }
}
