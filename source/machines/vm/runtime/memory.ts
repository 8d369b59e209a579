import type {Snapshot} from '../../../core/machine.js';
import {ProgramError} from '../../../core/text/errors.js';
import {grouped} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import {badAddress, stackOverflow} from './faults.js';

export const DEFAULT_SIZE = 65_536;
const MAX_SIZE = 16_777_216;

export function checkMemorySize(size: Int): number {
  const accepted = `Memory must be 1 to ${grouped(MAX_SIZE)} words, not ${size}.`;
  if (size > MAX_SIZE) throw new ProgramError('too-large', accepted);
  if (!Number.isInteger(size) || size < 1) throw new ProgramError('config', accepted);
  return Number(size);
}

/** Joined from full blocks: `new Array(n)` would be checked for holes on every read. */
function zeros(length: number): Int[] {
  const block = Array.from({length: Math.min(4096, length)}, () => 0);
  const blocks = Array.from({length: Math.floor(length / block.length)}, () => block);
  return block.slice(0, length % block.length).concat(...blocks);
}

/** Zeroed words with the stack at the bottom. Only the part in use is allocated, which keeps snapshots small. */
export class Memory {
  readonly size: number;
  words: Int[];
  /** 1 for each address written by number, as opposed to by pushing. */
  stored: Uint8Array;
  /** Left over from going back to a smaller memory. Replay would otherwise allocate the same again each time. */
  #spare: {words: Int[]; stored: Uint8Array} | undefined;

  constructor(size: number) {
    this.size = checkMemorySize(size);
    this.words = zeros(Math.min(size, 256));
    this.stored = new Uint8Array(this.words.length);
  }

  /** For looking on: any address will do, and one that does not exist reads as 0. */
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
    this.reach(address);
    this.words[Number(address)] = value;
    this.stored[Number(address)] = 1;
  }

  /** Allocates memory as far as an address, or faults if there is no such word. */
  reach(address: Int): void {
    const index = this.check(address);
    if (index >= this.words.length) this.#allocate(index + 1);
  }

  /** Makes room for the stack to reach `sp`, or faults. */
  growStack(sp: number): void {
    if (sp > this.size) throw stackOverflow(this.size);
    if (sp > this.words.length) this.#allocate(sp);
  }

  /** The addresses from `first` on that the program has stored into. */
  storedFrom(first: number): number[] {
    const addresses: number[] = [];
    for (let at = this.stored.indexOf(1, first); at >= 0; at = this.stored.indexOf(1, at + 1)) addresses.push(at);
    return addresses;
  }

  #allocate(needed: number): void {
    const length = Math.min(this.size, Math.max(needed, 4 * this.words.length));
    this.#replace(length, this.words, this.stored);
  }

  /** Makes the memory `length` words, that begin as given and go on with zeros. */
  #replace(length: number, words: readonly Int[], stored: Uint8Array): void {
    if (length !== this.words.length) {
      const spare = this.#spare?.words.length === length ? this.#spare : undefined;
      if (this.words.length > Math.max(length, this.#spare?.words.length ?? 0))
        this.#spare = {words: this.words, stored: this.stored};
      this.words = spare?.words ?? zeros(length);
      this.stored = spare?.stored ?? new Uint8Array(length);
    }
    const target = this.words.fill(0, words.length);
    for (let at = 0; at < words.length; at++) target[at] = words[at]!;
    this.stored.fill(0, stored.length).set(stored);
  }

  /** Returns a function that puts some words back as they are now. */
  save(addresses: readonly number[]): () => void {
    const saved = addresses.map((at) => ({at, word: this.peek(at), isStored: this.stored[at] ?? 0}));
    return () => {
      for (const {at, word, isStored} of saved) {
        if (at >= 0 && at < this.words.length) [this.words[at], this.stored[at]] = [word, isStored];
      }
    };
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    if (this.words.length * 9 > maxBytes) return undefined;
    const [words, stored] = [this.words.slice(), this.stored.slice()];
    const restore = (): void => this.#replace(words.length, words, stored);
    return {bytes: words.length * 9 + boxedBytes(words), restore};
  }
}

/** A word beyond 32 bits is an object of its own, which a snapshot keeps alive. A sample tells how many there are. */
function boxedBytes(words: readonly Int[]): number {
  const stride = 2 * (words.length >> 9) + 1;
  let boxed = 0;
  for (let at = 0; at < words.length; at += stride) if (Math.abs(Number(words[at])) >= 2 ** 31) boxed++;
  return boxed * stride * 24;
}
