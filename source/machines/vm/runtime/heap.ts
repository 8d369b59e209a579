// The heap: blocks of words that a program asks for and gives back. Its addresses begin where memory ends.
import type {Int} from '../../shared/int64.js';
import {Block, sizeOf} from '../model/block.js';
import {Holes} from './holes.js';
import {UNSET, type Tag} from './shadow.js';

export const HEAP_SIZE = 4_194_304;
/** A block has an unused word before it, so that the address just past one block is never the start of another. */
const GAP = 1;
/** Freed blocks are kept this long, as valgrind keeps them, so that a dangling pointer still leads to its own block. */
const QUARANTINE = {blocks: 1000, words: 65_536};
/** A block of this size or more is given spare room, so that growing it a word at a time seldom means copying it. */
const LARGE = 256;

/** The words that are set aside for a block. A large size is rounded up, by less than a sixteenth. */
function roomFor(size: number): number {
  if (size < LARGE) return size;
  const unit = 1 << (Math.floor(Math.log2(size)) - 4);
  return Math.ceil(size / unit) * unit;
}

const isPossibleSize = (size: Int): size is number => size >= 0 && size < HEAP_SIZE;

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
  #holes = new Holes();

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
    const start = isPossibleSize(size) ? this.#findRoom(GAP + roomFor(size)) : undefined;
    if (start === undefined) return undefined;
    this.liveCount++;
    return this.#newBlock(name, start + GAP, Number(size), 0);
  }

  /**
   * Frees a block, and gives a new one with its words. Even if the address stays, the block is another, so a pointer
   * to the old one is found out. With no room, it gives undefined and the old block stays.
   */
  resize(old: Block, size: Int, name: string): Block | undefined {
    const from = old.from - this.base;
    const kept = Math.min(sizeOf(old), Number(size));
    if (isPossibleSize(size) && size >= LARGE && roomFor(size) === roomFor(sizeOf(old)))
      return this.#newBlock(name, from, size, kept);
    const block = this.allocate(size, name);
    if (!block) return undefined;
    for (let offset = 0; offset < kept; offset++)
      this.store(block.from + offset, this.words[from + offset]!, this.tags[from + offset]);
    this.free(old);
    return block;
  }

  /** Its words after the first `kept` count as never set. */
  #newBlock(name: string, index: number, size: number, kept: number): Block {
    // A block of no words needs an entry too.
    this.#growTo(index + 1);
    for (let offset = kept; offset < size; offset++) this.tags[index + offset] = UNSET;
    return (this.blocks[index] = new Block('heap', `${name}#${++this.count}`, this.base + index, size));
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
    const start = this.#holes.take(size);
    if (start !== undefined) return start;
    const end = this.words.length;
    if (end + size < HEAP_SIZE) {
      this.#growTo(end + size);
      return end;
    }
    while (this.freed.length > 0) this.#releaseOldest();
    this.#holes.join();
    return this.#holes.take(size);
  }

  #releaseOldest(): void {
    const block = this.freed.shift()!;
    const from = block.from - this.base;
    this.#freedWords -= sizeOf(block);
    this.#holes.add(from - GAP, from + roomFor(sizeOf(block)));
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
    [copy.freed, copy.#holes] = [this.freed.slice(), this.#holes.copy()];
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
