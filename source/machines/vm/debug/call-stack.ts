import {firstFromStart} from '../../../core/text/search.js';
import type {Int} from '../../shared/int64.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {
  firstArgument,
  frameOutside,
  innermostFrame,
  readCall,
  recordsUpTo,
  type CallRecord,
} from '../runtime/call-record.js';
import type {Words} from '../runtime/memory.js';
import type {Registers} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import type {Listing} from './listing.js';

/** The words of a `call`: its opcode and two operands. */
const CALL_SIZE = 3;

/** The registers and memory: a processor's own, or a copy that later steps do not change. */
export interface MachineState {
  readonly registers: Pick<Registers, 'ip' | 'sp' | 'fp' | 'isHalted' | 'calls'>;
  readonly memory: Words;
}

/** Which of the three header words of the frame at `fp` an address is, if it is one. */
export function headerWord(fp: number, address: number): string | undefined {
  return ['return address', "caller's FP", 'argument count'][fp - 1 - address];
}

/** Where the call frames are, as the header words in memory tell it. They may have been overwritten. */
export class CallStack {
  readonly state: MachineState;
  readonly #listing: Listing;
  /** The FP of each frame, innermost first, as far out as anyone has asked. */
  readonly #pointers: number[] = [];
  /** For each of those: the machine's records of calls, from that frame outwards. */
  readonly #records: (CallRecord | undefined)[] = [];

  constructor(state: MachineState, listing: Listing) {
    this.state = state;
    this.#listing = listing;
  }

  get count(): number {
    this.pointer(Infinity);
    return this.#pointers.length;
  }

  /** A frame's FP. Frame 0 is the innermost, and the one past the last is the main program's, which has none. */
  pointer(frame: number): number | undefined {
    const {registers, memory} = this.state;
    while (this.#pointers.length <= frame) {
      const inner = this.#pointers.at(-1);
      const fp = inner === undefined ? innermostFrame(memory, registers.fp) : frameOutside(memory, inner);
      if (fp === undefined) break;
      this.#pointers.push(fp);
      this.#records.push(recordsUpTo(inner === undefined ? registers.calls : this.#records.at(-1), fp));
    }
    return this.#pointers[frame];
  }

  /** The address of a frame's first argument. */
  bottom(frame: number): number {
    return firstArgument(this.state.memory, this.pointer(frame)!);
  }

  /** The call as it was made, whatever has been written into its frame since. */
  record(frame: number): CallRecord {
    const fp = this.pointer(frame)!;
    const record = this.#records[frame];
    return record?.fp === fp ? record : readCall(this.state.memory, fp);
  }

  /** The address of the `call` that made a frame, if one in the program did. */
  callSite(frame: number): number | undefined {
    const {returnAddress, entry, site: known} = this.record(frame);
    const site = Number(returnAddress) - CALL_SIZE;
    if (entry !== undefined) return known;
    return this.#listing.code.decoded[site]?.opcode === Opcode.Call ? site : undefined;
  }

  /** The address of the function that was called. Undefined if FP points at words that no call pushed. */
  entry(frame: number): number | undefined {
    if (this.pointer(frame) === undefined) return this.#listing.main;
    const site = this.callSite(frame);
    return this.record(frame).entry ?? this.#listing.code.decoded[site ?? -1]?.target.address;
  }

  /** The instruction that a frame runs next, waits at or has halted at. */
  position(frame: number): number {
    const {ip, isHalted} = this.state.registers;
    if (frame > 0) return this.callSite(frame - 1) ?? Number(this.record(frame - 1).returnAddress);
    return isHalted && this.#listing.code.instructionAt(ip - 1)?.halts ? ip - 1 : ip;
  }

  /** The entry of the function whose code names a frame's slots. After a tail jump it is not the one that was called. */
  scope(frame: number): number | undefined {
    const entry = this.entry(frame);
    if (entry === undefined || this.pointer(frame) === undefined) return entry;
    return this.#listing.flow.ownerOf(this.position(frame)) ?? entry;
  }

  /** What the argument at an address was passed as, if it has been changed since. */
  formerWord(address: number): {word: Int; tag: Tag} | undefined {
    const frame = this.owning(address);
    const fp = this.pointer(frame);
    if (fp === undefined || address >= fp - HEADER_SIZE || this.entry(frame) === undefined) return undefined;
    const {passed, tags} = this.record(frame);
    // Once the argument count has been overwritten, the slots no longer match what was passed.
    if (passed.length !== readCall(this.state.memory, fp).passed.length) return undefined;
    const number = address - this.bottom(frame);
    const word = passed[number];
    return word === undefined || word === this.state.memory.peek(address) ? undefined : {word, tag: tags[number]};
  }

  /** Where the call was made, for an error's list of calls. */
  origin(frame: number): string {
    const site = this.callSite(frame);
    if (site !== undefined) return `called from ${this.#listing.positionOf(site)}`;
    return `returns to ${this.state.memory.peek(this.pointer(frame)! - 1)}`;
  }

  /** The frame that an address belongs to; `count` for the main program. */
  owning(address: number): number {
    return firstFromStart((frame) => this.pointer(frame) === undefined || this.bottom(frame) <= address);
  }
}

/** From one of a library's frames, goes out to the one that the program's own code called. */
export function outermostLibraryFrame(calls: CallStack, listing: Listing, from: number): number {
  const isLibrary = (frame: number): boolean =>
    calls.pointer(frame) !== undefined && listing.isLibraryAt(calls.position(frame));
  let frame = from;
  while (isLibrary(frame + 1)) frame++;
  return frame;
}
