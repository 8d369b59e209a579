import type {Loop, Pass} from '../../core/parts.js';
import type {Span} from '../../core/text/source.js';
import {NO_CALL, type CallTree} from './call-tree.js';
import {IntList} from './lists.js';

/** After this many changes no more are kept, and later steps show no pass. */
const MOST_CHANGES = 100_000;
/** A longer call is named without its arguments. */
const LONGEST_CALL = 16;

/** A pass of a loop, as the screen tells it. */
export interface PassInView {
  readonly span: Span;
  readonly number: number;
  /** Known once the loop has been seen to end. */
  readonly total: number | undefined;
  readonly item: string | undefined;
  /** The call that runs the loop; undefined at the top level. */
  readonly call: string | undefined;
}

/** The passes that were under way at each step. */
export class LoopPasses {
  readonly #steps = new IntList();
  readonly #passes: (readonly Pass[])[] = [];
  readonly #firstSteps = new Map<Loop, number>();
  readonly #calls: CallTree;

  constructor(calls: CallTree) {
    this.#calls = calls;
  }

  get isEmpty(): boolean {
    return this.#passes.every((passes) => passes.length === 0);
  }

  add(step: number, passes: readonly Pass[]): void {
    if (this.#passes.length > MOST_CHANGES) return;
    for (const {loop} of passes) if (!this.#firstSteps.has(loop)) this.#firstSteps.set(loop, step);
    this.#steps.push(step);
    this.#passes.push(this.#passes.length < MOST_CHANGES ? passes : []);
  }

  /** Those of the running call, innermost first. A last time round that only finds that the loop is over does not count as a pass. */
  at(step: number): PassInView[] {
    const owner = this.#calls.ownerAt(step);
    const name = owner === NO_CALL ? undefined : this.#calls.callAt(owner, step).name;
    const call = name && name.length > LONGEST_CALL ? name.replace(/(?<=.)\(.*/s, '(…)') : name;
    return (this.#passes[this.#steps.countUpTo(step) - 1] ?? [])
      .filter(({loop, number}) => number <= loop.passes && this.#calls.ownerAt(this.#firstSteps.get(loop)!) === owner)
      .map(({loop, number, item}) => ({
        span: loop.span,
        number,
        total: loop.hasEnded ? loop.passes : undefined,
        item,
        call,
      }));
  }
}
