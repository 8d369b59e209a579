import type {Indexing} from '../../core/state.js';

/** No more than these are kept for one call. */
const MOST_IN_A_CALL = 64;

const keyOf = ({array, index, isInner}: Indexing): string =>
  [array.area, array.index, index.area, index.index, isInner].join();

/** Which variables each call has used as indices, and since which step. */
export class Indexings {
  readonly #byCall = new Map<number, Map<string, {readonly step: number; readonly indexing: Indexing}>>();

  add(call: number, step: number, indexing: Indexing): void {
    if (!this.#byCall.has(call)) this.#byCall.set(call, new Map());
    const known = this.#byCall.get(call)!;
    if (known.size < MOST_IN_A_CALL && !known.has(keyOf(indexing))) known.set(keyOf(indexing), {step, indexing});
  }

  /** The latest first. */
  at(call: number, step: number): Indexing[] {
    const all = [...(this.#byCall.get(call)?.values() ?? [])];
    return all.flatMap((each) => (each.step <= step ? each.indexing : [])).reverse();
  }
}
