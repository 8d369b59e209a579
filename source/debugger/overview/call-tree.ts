import type {CallLog} from '../../core/parts.js';
import {IntList, TextTable} from './lists.js';

export interface Call {
  readonly name: string;
  /** The step that made it. */
  readonly start: number;
  readonly depth: number;
  readonly hasEnded: boolean;
  readonly result: string | undefined;
  /** The first values that it has yielded, itself or through its own calls. */
  readonly yielded: readonly string[];
}

/** In place of a call's number: the top level. */
export const NO_CALL = -1;
/** How many of the values that a call yields are kept. */
export const YIELDS_KEPT = 7;
const NEVER = 2 ** 31 - 1;

/** Every call of a run, numbered in the order in which they began. It can be asked about any step. */
export class CallTree implements CallLog {
  /** The step that the machine is telling of. */
  step = 0;
  readonly #starts = new IntList();
  readonly #ends = new IntList();
  readonly #parents = new IntList();
  readonly #depths = new IntList();
  readonly #owners = new IntList();
  readonly #yields = new Map<number, {readonly step: number; readonly value: string}[]>();
  readonly #names = new IntList();
  readonly #results = new IntList();
  readonly #texts = new TextTable();
  /** Each step at which another call became the one that runs, and that call. */
  readonly #switches = new IntList();
  readonly #switchedTo = new IntList();
  /** Each thread's innermost call, and the call that the thread belongs to. */
  readonly #threads = new Map<number, {top: number; readonly base: number}>();

  #thread(id: number): {top: number; readonly base: number} {
    if (!this.#threads.has(id)) this.#threads.set(id, {top: NO_CALL, base: NO_CALL});
    return this.#threads.get(id)!;
  }

  enter(name: string, id = 0, callee?: unknown): void {
    const thread = this.#thread(id);
    this.#owners.push(callee === undefined ? this.#ownerOf(thread.top) : this.#starts.length);
    this.#parents.push(thread.top);
    this.#depths.push(thread.top === NO_CALL ? 0 : this.#depths.at(thread.top) + 1);
    thread.top = this.#starts.length;
    this.#starts.push(this.step);
    this.#ends.push(NEVER);
    this.#names.push(this.#texts.numberOf(name));
    this.#results.push(0);
    this.switchTo(id);
  }

  leave(result: string | undefined, id = 0): void {
    this.#end(result, id);
    this.switchTo(id);
  }

  yield(value: string, id: number): void {
    const {top, base} = this.#thread(id);
    for (let call = top; call !== base; call = this.parentOf(call)) {
      const earlier = this.#yields.get(call) ?? [];
      // Its callers have yielded at least as many.
      if (earlier.length === YIELDS_KEPT) return;
      this.#yields.set(call, [...earlier, {step: this.step, value}]);
    }
  }

  switchTo(id: number): void {
    this.#switches.push(this.step);
    this.#switchedTo.push(this.#thread(id).top);
  }

  #end(result: string | undefined, id: number): void {
    const thread = this.#thread(id);
    if (thread.top === thread.base) return;
    this.#ends.set(thread.top, this.step);
    this.#results.set(thread.top, this.#texts.numberOf(result));
    thread.top = this.#parents.at(thread.top);
  }

  startThread(id: number, parent: number): void {
    const {top} = this.#thread(parent);
    this.#threads.set(id, {top, base: top});
  }

  dropThread(id: number): void {
    for (const thread = this.#thread(id); thread.top !== thread.base;) this.#end(undefined, id);
    this.#threads.delete(id);
  }

  countAt(step: number): number {
    return this.#starts.countUpTo(step);
  }

  callAt(number: number, step: number): Call {
    const hasEnded = this.#ends.at(number) <= step;
    return {
      name: this.#texts.textOf(this.#names.at(number))!,
      start: this.#starts.at(number),
      depth: this.#depths.at(number),
      hasEnded,
      result: hasEnded ? this.#texts.textOf(this.#results.at(number)) : undefined,
      yielded: (this.#yields.get(number) ?? []).filter((each) => each.step <= step).map(({value}) => value),
    };
  }

  parentOf(number: number): number {
    return this.#parents.at(number);
  }

  /** The call whose code is running. */
  innermostAt(step: number): number {
    const count = this.#switches.countUpTo(step);
    return count === 0 ? NO_CALL : this.#switchedTo.at(count - 1);
  }

  /** The innermost call of a function that the program defines. Built-ins and passes count as part of their caller. */
  ownerAt(step: number): number {
    return this.#ownerOf(this.innermostAt(step));
  }

  #ownerOf(number: number): number {
    return number === NO_CALL ? NO_CALL : this.#owners.at(number);
  }

  /**
   * Each call before its own calls. Generators take turns, so this is not always the order in which they began.
   * `order` has the call in each row, and `rows` the row of each call.
   */
  inTreeOrder(step: number): {order: Int32Array; rows: Int32Array} {
    const count = this.countAt(step);
    const sizes = new Int32Array(count).fill(1);
    for (let number = count - 1; number >= 0; number--) {
      if (this.parentOf(number) !== NO_CALL) sizes[this.parentOf(number)]! += sizes[number]!;
    }
    // The next free row under each call, with the top level's first.
    const nextRow = new Int32Array(count + 1);
    const [order, rows] = [new Int32Array(count), new Int32Array(count)];
    for (let number = 0; number < count; number++) {
      const row = nextRow[this.parentOf(number) + 1]!;
      order[row] = number;
      rows[number] = row;
      nextRow[this.parentOf(number) + 1]! += sizes[number]!;
      nextRow[number + 1] = row + 1;
    }
    return {order, rows};
  }
}
