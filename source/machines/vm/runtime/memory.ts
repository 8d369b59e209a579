import type {Region} from '../../../core/location.js';
import type {Snapshot} from '../../../core/machine.js';
import type {Int} from '../../shared/int64.js';
import {checkMemorySize} from '../model/memory-size.js';
import {badAddress, noRoomForData, stackOverflow} from './faults.js';
import {Heap} from './heap.js';
import {NO_SHADOW, Shadow, type Tag} from './shadow.js';

/** In a snapshot a word takes 8 bytes, and 1 more says whether a store wrote it. */
const BYTES_PER_WORD = 9;
const BYTES_PER_TAG = 8;
const BYTES_PER_HEAP_WORD = 24;
const BYTES_PER_BOX = 24;

/** What a word is to the program, if a store has written it while it was above the stack. */
const VARIABLE = 1;
const OVERWRITTEN_VARIABLE = 2;
/** `stackLimit` rises by no more than this at a time, so that finding it never means a search of all memory. */
const LIMIT_STEP = 256;

/** Memory as the debugger reads it: the machine's own, or a copy that later steps do not change. */
export type Words = Pick<Memory, 'size' | 'stackBase' | 'heap' | 'peek' | 'tagAt'>;

/** Zeroed words with the data at the bottom and the stack above it. Only the part in use is allocated, which keeps snapshots small. */
export class Memory {
  readonly size: number;
  readonly words: Int[] = [];
  /** The stack begins here, just above the data. */
  stackBase = 0;
  /** Every word below this is allocated, and none holds a variable. So one comparison tells a push that all is well. */
  stackLimit = 0;
  heap: Heap;
  /** Undefined until some word may hold an address. */
  shadow: Shadow | undefined = undefined;
  /** For each address: `VARIABLE`, `OVERWRITTEN_VARIABLE` or 0. */
  #stored = new Uint8Array();

  constructor(size: number) {
    this.size = checkMemorySize(size);
    this.heap = new Heap(size);
    this.#allocate(Math.min(size, 256));
    this.stackLimit = this.words.length;
  }

  useShadow(): Shadow {
    this.shadow ??= new Shadow();
    this.shadow.growTo(this.words.length);
    return this.shadow;
  }

  /** Writes a program's data from address 0, and then the words of the stack above it. */
  loadData(data: readonly Int[], stack: readonly Int[]): void {
    const top = data.length + stack.length;
    if (top > this.size) throw noRoomForData(data.length, stack.length, this.size);
    this.growStack(top);
    for (let at = 0; at < top; at++) this.words[at] = data[at] ?? stack[at - data.length]!;
    this.#stored.fill(0, 0, top);
    this.stackBase = data.length;
    this.giveToStack(top, top);
  }

  /** Reads a word without ever faulting: an address that does not exist reads as 0. */
  peek(address: number): Int {
    if (address >= this.size) return this.heap.words[address - this.size] ?? 0;
    return address >= 0 && address < this.words.length ? this.words[address]! : 0;
  }

  tagAt(address: number): Tag {
    return address >= this.size ? this.heap.tags[address - this.size] : this.shadow?.tags[address];
  }

  /** Returns the address as a number, or faults if there is no such word. */
  check(address: Int): number {
    if (typeof address === 'number' && address >= 0 && (address < this.size || this.heap.has(address))) return address;
    throw badAddress(address, this.size);
  }

  load(address: Int): Int {
    return this.peek(this.check(address));
  }

  /** A word at or above `sp` becomes a variable. One below it stays part of the stack or the data. */
  store(address: Int, value: Int, tag: Tag, sp: number): void {
    const index = this.check(address);
    if (index >= this.size) return this.heap.store(index, value, tag);
    if (index >= this.words.length) this.#allocate(index + 1);
    this.words[index] = value;
    this.shadow?.set(index, tag);
    if (index < sp) return;
    this.#stored[index] = VARIABLE;
    if (index < this.stackLimit) this.stackLimit = index;
  }

  /** Copies some words of the stack, with their tags. The two stretches may overlap. */
  move(from: number, to: number, count: number): void {
    for (let done = 0; done < count; done++) {
      const offset = to < from ? done : count - 1 - done;
      this.words[to + offset] = this.words[from + offset]!;
      this.shadow?.copy(from + offset, to + offset);
    }
  }

  /** Makes room for the stack to reach `sp`, or faults. */
  growStack(sp: number): void {
    if (sp > this.size) throw stackOverflow(this.size);
    if (sp > this.words.length) this.#allocate(sp);
  }

  /** The addresses from `from` up to `to` that hold variables. */
  variablesIn(from: number, to: number): number[] {
    const addresses: number[] = [];
    for (let at = from; at < to; at++) if (this.#stored[at] === VARIABLE) addresses.push(at);
    return addresses;
  }

  /** Notes that the stack is overwriting some words, and moves `stackLimit` up as far as it then can go. */
  giveToStack(from: number, to: number): void {
    for (const address of this.variablesIn(from, to)) this.#stored[address] = OVERWRITTEN_VARIABLE;
    const end = Math.min(this.words.length, to + LIMIT_STEP);
    while (this.stackLimit < end && this.#stored[this.stackLimit] !== VARIABLE) this.stackLimit++;
  }

  /** The addresses from `first` on that the program has kept variables at. */
  storedFrom(first: number): number[] {
    const addresses: number[] = [];
    const stored = this.#stored;
    for (let at = first; at < stored.length; at++) if (stored[at] !== 0) addresses.push(at);
    return addresses;
  }

  #allocate(needed: number): void {
    const {words} = this;
    const length = Math.min(this.size, Math.max(needed, 2 * words.length));
    while (words.length < length) words.push(0);
    this.shadow?.growTo(length);
    const stored = new Uint8Array(length);
    stored.set(this.#stored);
    this.#stored = stored;
  }

  copy(): Words {
    const [{size, stackBase}, words, tags] = [this, this.words.slice(), this.shadow?.tags.slice()];
    const heap = this.heap.copy();
    return {
      size,
      stackBase,
      heap,
      peek: (address) => (address < size ? words[address] : heap.words[address - size]) ?? 0,
      tagAt: (address) => (address < size ? tags?.[address] : heap.tags[address - size]),
    };
  }

  /** Returns a function that puts some words back as they are now. */
  save({from, to}: Region): () => void {
    const [first, end] = [Math.max(0, from), Math.max(0, to)];
    const [words, stored] = [this.words.slice(first, end), this.#stored.slice(first, end)];
    const restoreShadow = this.#saveShadow(first, end);
    const restoreHeap = this.heap.save(first, end);
    return () => {
      restoreHeap(this.heap);
      if (stored.includes(VARIABLE)) this.stackLimit = Math.min(this.stackLimit, first);
      for (let at = first; at < Math.min(to, this.words.length); at++) {
        this.words[at] = words[at - first] ?? 0;
        this.#stored[at] = stored[at - first] ?? 0;
      }
      restoreShadow();
    };
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    const bytes =
      this.words.length * (BYTES_PER_WORD + (this.shadow ? BYTES_PER_TAG : 0)) +
      this.heap.words.length * BYTES_PER_HEAP_WORD;
    if (bytes > maxBytes) return undefined;
    const [words, stored, stackLimit] = [this.words.slice(), this.#stored.slice(), this.stackLimit];
    const restoreShadow = this.#saveShadow(0, Infinity);
    const heap = this.heap.copy();
    const restore = (): void => {
      this.heap = heap.copy();
      if (this.words.length > words.length) this.words.length = words.length;
      for (let at = 0; at < words.length; at++) this.words[at] = words[at]!;
      this.#stored = stored.slice();
      this.stackLimit = stackLimit;
      restoreShadow();
    };
    return {bytes: bytes + boxedBytes(words), restore};
  }

  /** An edit may give memory its shadow after this has been saved. Before that, no word had a tag. */
  #saveShadow(first: number, end: number): () => void {
    const {tags, findings} = this.shadow ?? NO_SHADOW;
    const saved = tags.slice(first, end);
    return () => {
      const {shadow} = this;
      if (!shadow) return;
      shadow.tags.length = Math.min(shadow.tags.length, this.words.length);
      shadow.growTo(this.words.length);
      for (let at = first; at < Math.min(end, this.words.length); at++) shadow.set(at, saved[at - first]);
      shadow.findings = findings;
    };
  }
}

/** JavaScript boxes a word beyond 32 bits in an object of its own. This estimates their size from a sample. */
function boxedBytes(words: readonly Int[]): number {
  const stride = 2 * (words.length >> 9) + 1;
  let boxed = 0;
  for (let at = 0; at < words.length; at += stride) if (Math.abs(Number(words[at])) >= 2 ** 31) boxed++;
  return boxed * stride * BYTES_PER_BOX;
}
