// Shadow memory, as in valgrind: beside each word, the block that the word points into. A word gets its block where a
// label is pushed, and keeps it as it is copied and as offsets are added. So no address is ever guessed from the code.
import type {Int} from '../../shared/int64.js';
import {isDistance, isOffsetFrom, type Block} from '../model/block.js';

/** Undefined for a plain number. */
export type Tag = Block | undefined;

/** What a run has shown about its blocks. It is replaced and never changed, so that a snapshot need not copy it. */
export interface Findings {
  /** By name: the constants that have been used as addresses, each as far up as it has been used. */
  readonly reached: ReadonlyMap<string, Block>;
  /** The data labels whose distance from another the program knows, so that it may rightly step outside them. */
  readonly measured: ReadonlySet<Block>;
}

export class Shadow {
  /** By address. */
  readonly tags: Tag[] = [];
  findings: Findings = {reached: new Map(), measured: new Set()};

  growTo(length: number): void {
    while (this.tags.length < length) this.tags.push(undefined);
  }

  set(address: number, tag: Tag): void {
    this.tags[address] = tag;
  }

  clear(address: number): void {
    this.tags[address] = undefined;
  }

  /** The three words that a call pushes. */
  clearHeader(address: number): void {
    this.tags[address] = this.tags[address + 1] = this.tags[address + 2] = undefined;
  }

  copy(from: number, to: number): void {
    this.tags[to] = this.tags[from];
  }

  swap(below: number): void {
    const top = this.tags[below + 1];
    this.tags[below + 1] = this.tags[below];
    this.tags[below] = top;
  }

  /** The words `a` and `b` are at `below` and just above it. */
  add(below: number, a: Int, b: Int): void {
    this.tags[below] = this.tagOfSum(this.tags[below], a, this.tags[below + 1], b);
  }

  subtract(below: number): void {
    this.tags[below] = this.tagOfDifference(this.tags[below], this.tags[below + 1]);
  }

  /** An address plus a number is an address. */
  tagOfSum(first: Tag, a: Int, second: Tag, b: Int): Tag {
    if (first === undefined && second === undefined) return undefined;
    const tag = this.#baseOfSum(first, a, second, b);
    return tag?.indexed ?? tag;
  }

  /** An address less a number is an address, and one less another is a number. */
  tagOfDifference(first: Tag, second: Tag): Tag {
    if (first === undefined || second === undefined) return first;
    this.measure(first, second);
    return first.name === second.name || this.#certainty(second) > 0 ? undefined : first;
  }

  measure(a: Block, b: Block): void {
    const {measured} = this.findings;
    if (!isDistance(a, b) || (measured.has(a) && measured.has(b))) return;
    this.findings = {...this.findings, measured: new Set([...measured, a, b])};
  }

  /** Notes that a constant has been used to get to a word, as `arr` is in `arr[2]`. */
  reach(constant: Block, address: number): void {
    const {reached} = this.findings;
    const known = reached.get(constant.name) ?? constant;
    if (address < constant.from || (address < known.to && (known.hasItems || !constant.hasItems))) return;
    const block = {...known, to: Math.max(known.to, address + 1), hasItems: known.hasItems || constant.hasItems};
    this.findings = {...this.findings, reached: new Map(reached).set(constant.name, block)};
  }

  /** A label is surely an address. A constant is likely to be, once it has been used as one. */
  #certainty(tag: Tag): number {
    if (tag === undefined) return 0;
    return tag.kind !== 'constant' ? 2 : Number(this.findings.reached.has(tag.name));
  }

  #baseOfSum(first: Tag, a: Int, second: Tag, b: Int): Tag {
    const [ofFirst, ofSecond] = [this.#certainty(first), this.#certainty(second)];
    if (ofFirst !== ofSecond) return ofFirst > ofSecond ? first : second;
    if (ofFirst > 0) return undefined;
    if (first !== undefined && isOffsetFrom(first, b)) return first;
    return second !== undefined && isOffsetFrom(second, a) ? second : undefined;
  }
}

/** Stands for the shadow of a memory that has none. */
export const NO_SHADOW: Readonly<Pick<Shadow, 'tags' | 'findings'>> = new Shadow();
