import type {Pass} from '../../core/parts.js';
import type {Span} from '../../core/text/source.js';
import {IntList} from './lists.js';

/** After this many changes no more are kept, and later steps show no pass. */
const MOST_CHANGES = 100_000;

/** A pass of a loop, as the screen tells it. */
export interface PassInView {
  readonly span: Span;
  readonly number: number;
  /** Known once the loop has been seen to end. */
  readonly total: number | undefined;
  readonly item: string | undefined;
}

/** The passes that were under way at each step. */
export class LoopPasses {
  readonly #steps = new IntList();
  readonly #passes: (readonly Pass[])[] = [];

  get isEmpty(): boolean {
    return this.#passes.every((passes) => passes.length === 0);
  }

  add(step: number, passes: readonly Pass[]): void {
    if (this.#passes.length > MOST_CHANGES) return;
    this.#steps.push(step);
    this.#passes.push(this.#passes.length < MOST_CHANGES ? passes : []);
  }

  /** Innermost first. A last time round that only finds that the loop is over does not count as a pass. */
  at(step: number): PassInView[] {
    return (this.#passes[this.#steps.countUpTo(step) - 1] ?? [])
      .filter(({loop, number}) => number <= loop.passes)
      .map(({loop, number, item}) => ({span: loop.span, number, total: loop.hasEnded ? loop.passes : undefined, item}));
  }
}
