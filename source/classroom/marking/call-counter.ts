// Counts the calls in progress, for an exercise that asks how deep they go.
import type {CallLog} from '../../core/parts.js';

export class CallCounter implements CallLog {
  /** The most calls that were in progress at once. */
  depth = 0;
  /** The most calls of any one function that were in progress at once. */
  recursion = 0;
  /** The same, for each function. */
  readonly mostByCallee = new Map<unknown, number>();
  #inProgress = 0;
  readonly #inProgressByCallee = new Map<unknown, number>();
  /** Each thread's callees, outermost first. */
  readonly #threads = new Map<number, unknown[]>();

  #count(callee: unknown, change: number): void {
    this.#inProgress += change;
    this.depth = Math.max(this.depth, this.#inProgress);
    if (callee === undefined) return;
    const count = (this.#inProgressByCallee.get(callee) ?? 0) + change;
    if (count === 0) this.#inProgressByCallee.delete(callee);
    else this.#inProgressByCallee.set(callee, count);
    this.recursion = Math.max(this.recursion, count);
    if (count > (this.mostByCallee.get(callee) ?? 0)) this.mostByCallee.set(callee, count);
  }

  enter(_: string, thread = 0, callee?: unknown): void {
    if (!this.#threads.has(thread)) this.#threads.set(thread, []);
    this.#threads.get(thread)!.push(callee);
    this.#count(callee, 1);
  }

  leave(_: string | undefined, thread = 0): void {
    const callees = this.#threads.get(thread) ?? [];
    if (callees.length > 0) this.#count(callees.pop(), -1);
  }

  startThread(): void {}

  dropThread(thread: number): void {
    for (const callee of this.#threads.get(thread) ?? []) this.#count(callee, -1);
    this.#threads.delete(thread);
  }
}
