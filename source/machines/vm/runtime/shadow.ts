// Shadow memory, as in valgrind: beside each word, the block that the word points into. A word gets its block where a
// label is pushed or a block is allocated, and keeps it as it is copied and as offsets are added. So no address is ever
// guessed from the code. A word that was never set has a tag too, which passes to whatever is worked out from it.
import type {Int} from '../../shared/int64.js';
import {Block, isDistance, isOffsetFrom} from '../model/block.js';

/** Undefined for a plain number. */
export type Tag = Block | undefined;

/** The tag of new words. What is loaded from one has a tag that also says which word it was. */
export const UNSET = new Block('unset', '', 0);

/** The tag of what is loaded from a word whose own tag, `stored`, says that it was never set. */
export function neverSet(stored: Block, block: Block | undefined, address: number, isOwn: boolean): Block {
  if (!block) return stored;
  // A reader knows nothing of the words that a library or a compiler passes a value through.
  if (stored !== UNSET) return isOwn ? stored.with({heldIn: {block, address}}) : stored;
  const tag = new Block('unset', '', address);
  tag.whole = block;
  return tag;
}

const ifUnset = (tag: Tag): Tag => (tag?.kind === 'unset' ? tag : undefined);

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

  /** For the result of arithmetic on the word at an address, or on that and the next. It points nowhere. */
  transform(address: number): void {
    this.tags[address] = ifUnset(this.tags[address]);
  }

  combine(below: number): void {
    this.tags[below] = ifUnset(this.tags[below]) ?? ifUnset(this.tags[below + 1]);
  }

  /** The word at `slot` is the address `from`, where an array of `size` words begins inside its block. */
  #narrow(slot: number, from: number, size: number): void {
    const tag = this.tags[slot];
    if (tag === undefined || tag.kind === 'unset' || from < tag.from || from + size > tag.to) return;
    const part = new Block(tag.kind, tag.name, from, size);
    part.whole = tag.whole ?? tag;
    part.call = tag.call;
    part.isReadOnly = tag.isReadOnly;
    this.tags[slot] = part;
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

  /** The words `a` and `b` are at `below` and just above it. `bounds` is from `.bounds`, or 0. */
  add(below: number, a: Int, b: Int, bounds: number): void {
    this.tags[below] = this.tagOfSum(this.tags[below], a, this.tags[below + 1], b);
    if (bounds !== 0) this.#narrow(below, Number(a) + Number(b), bounds);
  }

  subtract(below: number): void {
    this.tags[below] = this.tagOfDifference(this.tags[below], this.tags[below + 1]);
  }

  /** An address plus a number is an address. */
  tagOfSum(first: Tag, a: Int, second: Tag, b: Int): Tag {
    if (second === undefined && first?.kind !== 'constant') return first;
    const tag = ifUnset(first) ?? ifUnset(second) ?? this.#baseOfSum(first, a, second, b);
    return tag?.indexed ?? tag;
  }

  /** An address less a number is an address, and one less another is a number. */
  tagOfDifference(first: Tag, second: Tag): Tag {
    if (second === undefined || first?.kind === 'unset') return first;
    if (first === undefined || second.kind === 'unset') return ifUnset(second);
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
    const block = known.with({to: Math.max(known.to, address + 1), hasItems: known.hasItems || constant.hasItems});
    this.findings = {...this.findings, reached: new Map(reached).set(constant.name, block)};
  }

  /** A label is surely an address. A constant is likely to be, once it has been used as one. */
  #certainty(tag: Tag): number {
    if (tag === undefined) return 0;
    return tag.kind !== 'constant' ? 2 : Number(this.findings.reached.has(tag.name));
  }

  #baseOfSum(first: Tag, a: Int, second: Tag, b: Int): Tag {
    const ofFirst = this.#certainty(first);
    const ofSecond = this.#certainty(second);
    if (ofFirst !== ofSecond) return ofFirst > ofSecond ? first : second;
    if (ofFirst > 0) return undefined;
    if (first !== undefined && isOffsetFrom(first, b)) return first;
    return second !== undefined && isOffsetFrom(second, a) ? second : undefined;
  }
}

/** Stands for the shadow of a memory that has none. */
export const NO_SHADOW: Readonly<Pick<Shadow, 'tags' | 'findings'>> = new Shadow();
