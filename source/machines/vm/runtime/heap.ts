// The heap: blocks of words that a program asks for and gives back. Its addresses begin where memory ends.
import {firstWhere} from '../../../core/text/search.js';
import type {Int} from '../../shared/int64.js';
import {Block, sizeOf} from '../model/block.js';
import {UNSET, type Tag} from './shadow.js';

export const HEAP_SIZE = 4_194_304;
/** A block has an unused word before it, so that the address just past one block is never the start of another. */
const GAP = 1;
/** Freed blocks are kept this long, as valgrind keeps them, so that a dangling pointer still leads to its own block. */
const QUARANTINE = {blocks: 1000, words: 65_536};
/** While the heap can grow, no more holes than this are tried first. */
const HOLES_TRIED = 32;

/** Words that are in no block. */
interface Hole {
  readonly from: number;
  readonly to: number;
}

export class Heap {
  readonly base: number;
  /** These three are by address, less `base`. A live block is at its first word. */
  words: Int[] = [];
  tags: Tag[] = [];
  blocks: (Block | undefined)[] = [];
  /** The freed blocks that are still kept, oldest first. */
  freed: Block[] = [];
  /** How many blocks have been allocated so far. */
  count = 0;
  liveCount = 0;
  #freedWords = 0;
  /** In order of address. No two touch. */
  #holes: Hole[] = [];

  constructor(base: number) {
    this.base = base;
  }

  /** The heap has no addresses until it is first used. */
  has(address: number): boolean {
    return address >= this.base && address < this.base + HEAP_SIZE && this.count > 0;
  }

  isLive(block: Block): boolean {
    return this.blocks[block.from - this.base] === block;
  }

  store(address: number, value: Int, tag: Tag): void {
    const index = address - this.base;
    if (index >= this.words.length) this.#growTo(index + 1);
    this.words[index] = value;
    this.tags[index] = tag;
  }

  /** Undefined if there is no room. Its words are left as they were, and count as never set. */
  allocate(size: Int, name: string): Block | undefined {
    const start = typeof size === 'number' && size >= 0 ? this.#findRoom(GAP + size) : undefined;
    if (start === undefined) return undefined;
    const block = new Block('heap', `${name}#${++this.count}`, this.base + start + GAP, size as number);
    this.liveCount++;
    // A block of no words needs an entry too.
    this.#growTo(start + GAP + 1);
    this.tags.fill(UNSET, start + GAP, block.to - this.base);
    return (this.blocks[start + GAP] = block);
  }

  free(block: Block): void {
    this.blocks[block.from - this.base] = undefined;
    this.liveCount--;
    this.freed.push(block);
    this.#freedWords += sizeOf(block);
    while (this.freed.length > QUARANTINE.blocks || (this.#freedWords > QUARANTINE.words && this.freed.length > 1))
      this.#releaseOldest();
  }

  #findRoom(size: number): number | undefined {
    const end = this.words.length;
    const canGrow = end + size < HEAP_SIZE;
    while (!canGrow && this.freed.length > 0) this.#releaseOldest();
    const tried = canGrow ? this.#holes.slice(0, HOLES_TRIED) : this.#holes;
    const index = tried.findIndex(({from, to}) => to - from >= size);
    if (index < 0 && !canGrow) return undefined;
    if (index < 0) {
      this.#growTo(end + size);
      return end;
    }
    const {from, to} = tried[index]!;
    if (from + size === to) this.#holes.splice(index, 1);
    else this.#holes[index] = {from: from + size, to};
    return from;
  }

  /** Makes a hole of it, joined to any that it touches. */
  #releaseOldest(): void {
    const block = this.freed.shift()!;
    const holes = this.#holes;
    this.#freedWords -= sizeOf(block);
    let [from, to] = [block.from - this.base - GAP, block.to - this.base];
    let first = firstWhere(holes.length, (index) => holes[index]!.from > from);
    let end = first;
    if (holes[first - 1]?.to === from) from = holes[--first]!.from;
    if (holes[end]?.from === to) to = holes[end++]!.to;
    holes.splice(first, end - first, {from, to});
  }

  #growTo(length: number): void {
    while (this.words.length < length) {
      this.words.push(0);
      this.tags.push(undefined);
      this.blocks.push(undefined);
    }
  }

  copy(): Heap {
    const copy = new Heap(this.base);
    [copy.words, copy.tags, copy.blocks] = [this.words.slice(), this.tags.slice(), this.blocks.slice()];
    [copy.freed, copy.#holes] = [this.freed.slice(), this.#holes.slice()];
    [copy.count, copy.liveCount, copy.#freedWords] = [this.count, this.liveCount, this.#freedWords];
    return copy;
  }

  /** Returns a function that puts some words back as they are now, in this heap or in a copy that has replaced it. */
  save(from: number, to: number): (heap: Heap) => void {
    const [first, end, {length}] = [Math.max(0, from - this.base), Math.max(0, to - this.base), this.words];
    const [words, tags] = [this.words.slice(first, end), this.tags.slice(first, end)];
    return (heap) => {
      heap.words.length = heap.tags.length = heap.blocks.length = length;
      words.forEach((word, offset) => heap.store(this.base + first + offset, word, tags[offset]));
    };
  }
}
