import type {Snapshot} from '../../../core/machine.js';
import type {Region} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {checkMemorySize} from '../model/memory-size.js';
import {badAddress, stackOverflow} from './faults.js';

/** In a snapshot a word takes 8 bytes, and 1 more says whether a store wrote it. */
const BYTES_PER_WORD = 9;
const BYTES_PER_BOX = 24;

/** Zeroed words with the stack at the bottom. Only the part in use is allocated, which keeps snapshots small. */
export class Memory {
  readonly size: number;
  readonly words: Int[] = [];
  /** Holds 1 for each address that a store has written. A push does not count. */
  #stored = new Uint8Array();

  constructor(size: number) {
    this.size = checkMemorySize(size);
    this.#allocate(Math.min(size, 256));
  }

  /** Reads a word without ever faulting: an address that does not exist reads as 0. */
  peek(address: number): Int {
    return address >= 0 && address < this.words.length ? this.words[address]! : 0;
  }

  /** Returns the address as a number, or faults if there is no such word. */
  check(address: Int): number {
    if (typeof address === 'number' && address >= 0 && address < this.size) return address;
    throw badAddress(address, this.size);
  }

  load(address: Int): Int {
    return this.peek(this.check(address));
  }

  store(address: Int, value: Int): void {
    const index = this.check(address);
    if (index >= this.words.length) this.#allocate(index + 1);
    this.words[index] = value;
    this.#stored[index] = 1;
  }

  /** Makes room for the stack to reach `sp`, or faults. */
  growStack(sp: number): void {
    if (sp > this.size) throw stackOverflow(this.size);
    if (sp > this.words.length) this.#allocate(sp);
  }

  wasStoredTo(address: number): boolean {
    return this.#stored[address] === 1;
  }

  /** The addresses from `first` on that the program has stored into. */
  storedFrom(first: number): number[] {
    const addresses: number[] = [];
    for (let at = this.#stored.indexOf(1, first); at >= 0; at = this.#stored.indexOf(1, at + 1)) addresses.push(at);
    return addresses;
  }

  #allocate(needed: number): void {
    const {words} = this;
    const length = Math.min(this.size, Math.max(needed, 2 * words.length));
    while (words.length < length) words.push(0);
    const stored = new Uint8Array(length);
    stored.set(this.#stored);
    this.#stored = stored;
  }

  /** Returns a function that puts some words back as they are now. */
  save({from, to}: Region): () => void {
    const first = Math.max(0, from);
    const [words, stored] = [this.words.slice(first, Math.max(0, to)), this.#stored.slice(first, Math.max(0, to))];
    return () => {
      for (let at = first; at < Math.min(to, this.words.length); at++) {
        this.words[at] = words[at - first] ?? 0;
        this.#stored[at] = stored[at - first] ?? 0;
      }
    };
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    if (this.words.length * BYTES_PER_WORD > maxBytes) return undefined;
    const [words, stored] = [this.words.slice(), this.#stored.slice()];
    const restore = (): void => {
      if (this.words.length > words.length) this.words.length = words.length;
      for (let at = 0; at < words.length; at++) this.words[at] = words[at]!;
      this.#stored = stored.slice();
    };
    return {bytes: words.length * BYTES_PER_WORD + boxedBytes(words), restore};
  }
}

/** JavaScript boxes a word beyond 32 bits in an object of its own. This estimates their size from a sample. */
function boxedBytes(words: readonly Int[]): number {
  const stride = 2 * (words.length >> 9) + 1;
  let boxed = 0;
  for (let at = 0; at < words.length; at += stride) if (Math.abs(Number(words[at])) >= 2 ** 31) boxed++;
  return boxed * stride * BYTES_PER_BOX;
}
