import {firstFromStart} from '../../../core/text/search.js';
import {clip} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import type {Memory} from '../runtime/memory.js';
import {MAX_SHOWN_ARGUMENTS, type Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';

/** The words of a `call`: its opcode and two operands. */
const CALL_SIZE = 3;

/** The registers and memory: a processor's own, or a copy that later steps do not change. */
export interface MachineState {
  readonly registers: Pick<Registers, 'ip' | 'sp' | 'fp' | 'depth' | 'passed'>;
  readonly memory: Pick<Memory, 'size' | 'peek'>;
}

/** Where the call frames are, as the header words in memory tell it. They may have been overwritten. */
export class Frames {
  readonly #state: MachineState;
  readonly #listing: Listing;
  /** The FP of each frame, innermost first, as far out as anyone has asked. */
  readonly #pointers: number[] = [];

  constructor(state: MachineState, listing: Listing) {
    this.#state = state;
    this.#listing = listing;
  }

  /** The FP of the frame outside the one at `inner`, or of the innermost; undefined if there is none. */
  #outside(inner: number | undefined): number | undefined {
    const {registers, memory} = this.#state;
    const fp = inner === undefined ? registers.fp : memory.peek(inner - 2);
    const limit = inner === undefined ? memory.size : inner - HEADER_SIZE;
    return typeof fp === 'number' && fp >= HEADER_SIZE && fp <= limit ? fp : undefined;
  }

  get count(): number {
    this.pointer(Infinity);
    return this.#pointers.length;
  }

  /** A frame's FP. Frame 0 is the innermost, and the one past the last is the main program's, which has none. */
  pointer(frame: number): number | undefined {
    while (this.#pointers.length <= frame) {
      const fp = this.#outside(this.#pointers.at(-1));
      if (fp === undefined) break;
      this.#pointers.push(fp);
    }
    return this.#pointers[frame];
  }

  #word(address: number): number {
    return Number(this.#state.memory.peek(address));
  }

  /** The address of a frame's first argument. */
  bottom(frame: number): number {
    const header = this.pointer(frame)! - HEADER_SIZE;
    return Math.min(header, Math.max(header - this.#word(header), this.pointer(frame + 1) ?? 0));
  }

  /** The address of the `call` that made a frame, unless its return address has been changed. */
  callSite(frame: number): number | undefined {
    const site = this.#word(this.pointer(frame)! - 1) - CALL_SIZE;
    return this.#listing.code.decoded[site]?.opcode === Opcode.Call ? site : undefined;
  }

  /** The address of a frame's function. */
  entry(frame: number): number {
    const site = this.pointer(frame) === undefined ? undefined : this.callSite(frame);
    if (site !== undefined) return Number(this.#listing.code.words[site + 1]);
    const inside = frame === 0 ? this.#state.registers.ip : this.callSite(frame - 1);
    return this.#listing.functionAround(inside ?? 0);
  }

  #argumentsAsPassed(frame: number): readonly Int[] {
    const {registers, memory} = this.#state;
    let {passed} = registers;
    while (passed && passed.depth > registers.depth - frame) passed = passed.outer;
    if (passed?.depth === registers.depth - frame) return passed.values;
    const bottom = this.bottom(frame);
    const count = Math.min(MAX_SHOWN_ARGUMENTS, this.pointer(frame)! - HEADER_SIZE - bottom);
    return Array.from({length: count}, (_, index) => memory.peek(bottom + index));
  }

  /** The call with its arguments, such as "fact(4)". */
  name(frame: number): string {
    const values = this.#argumentsAsPassed(frame);
    const entry = this.entry(frame);
    return `${this.#listing.labelAt(entry) ?? `@${entry}`}(${clip(values.join(', '))})`;
  }

  /** Where the call was made, for an error's list of calls. */
  origin(frame: number): string {
    const site = this.callSite(frame);
    if (site !== undefined) return `called from line ${this.#listing.lineAt(site)}`;
    return `returns to ${this.#state.memory.peek(this.pointer(frame)! - 1)}`;
  }

  /** The frame that an address belongs to; `count` for the main program. */
  owning(address: number): number {
    return firstFromStart((frame) => this.pointer(frame) === undefined || this.bottom(frame) <= address);
  }

  /** Which of a frame's three header words an address is, if it is one. */
  headerWord(address: number): string | undefined {
    const fp = this.pointer(this.owning(address)) ?? NaN;
    return ['return address', "caller's FP", 'argument count'][fp - 1 - address];
  }
}
