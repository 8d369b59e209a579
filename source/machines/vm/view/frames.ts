import {firstFromStart} from '../../../core/text/search.js';
import {clip} from '../../../core/text/words.js';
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
import type {Memory} from '../runtime/memory.js';
import type {Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';
import {withPointee} from './memory-names.js';

/** The words of a `call`: its opcode and two operands. */
const CALL_SIZE = 3;

/** The registers and memory: a processor's own, or a copy that later steps do not change. */
export interface MachineState {
  readonly registers: Pick<Registers, 'ip' | 'sp' | 'fp' | 'isHalted' | 'calls'>;
  readonly memory: Pick<Memory, 'size' | 'stackBase' | 'peek'>;
}

/** Which of the three header words of the frame at `fp` an address is, if it is one. */
export function headerWord(fp: number, address: number): string | undefined {
  return ['return address', "caller's FP", 'argument count'][fp - 1 - address];
}

/** Where the call frames are, as the header words in memory tell it. They may have been overwritten. */
export class Frames {
  readonly #state: MachineState;
  readonly #listing: Listing;
  /** The FP of each frame, innermost first, as far out as anyone has asked. */
  readonly #pointers: number[] = [];
  /** For each of those: the machine's records of calls, from that frame outwards. */
  readonly #records: (CallRecord | undefined)[] = [];

  constructor(state: MachineState, listing: Listing) {
    this.#state = state;
    this.#listing = listing;
  }

  get count(): number {
    this.pointer(Infinity);
    return this.#pointers.length;
  }

  /** A frame's FP. Frame 0 is the innermost, and the one past the last is the main program's, which has none. */
  pointer(frame: number): number | undefined {
    const {registers, memory} = this.#state;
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
    return firstArgument(this.#state.memory, this.pointer(frame)!);
  }

  /** The call as it was made, whatever has been written into its frame since. */
  #call(frame: number): CallRecord {
    const fp = this.pointer(frame)!;
    const record = this.#records[frame];
    return record?.fp === fp ? record : readCall(this.#state.memory, fp);
  }

  /** The address of the `call` that made a frame, if one in the program did. */
  callSite(frame: number): number | undefined {
    const {returnAddress, entry} = this.#call(frame);
    const site = Number(returnAddress) - CALL_SIZE;
    return entry === undefined && this.#listing.code.decoded[site]?.opcode === Opcode.Call ? site : undefined;
  }

  /** The address of the function that was called. Undefined if FP points at words that no call pushed. */
  entry(frame: number): number | undefined {
    if (this.pointer(frame) === undefined) return this.#listing.main;
    const site = this.callSite(frame);
    return site === undefined ? this.#call(frame).entry : this.#listing.code.decoded[site]!.target.address;
  }

  /** The instruction that a frame runs next, waits at or has halted at. */
  position(frame: number): number {
    const {ip, isHalted} = this.#state.registers;
    if (frame > 0) return this.callSite(frame - 1) ?? Number(this.#call(frame - 1).returnAddress);
    return isHalted && this.#listing.code.instructionAt(ip - 1)?.halts ? ip - 1 : ip;
  }

  /** The entry of the function whose code names a frame's slots. After a tail jump it is not the one that was called. */
  scope(frame: number): number | undefined {
    const entry = this.entry(frame);
    if (entry === undefined || this.pointer(frame) === undefined) return entry;
    return this.#listing.flow.ownerOf(this.position(frame)) ?? entry;
  }

  /** The call with its arguments as they were passed, such as "fact(4)". */
  name(frame: number): string {
    const entry = this.entry(frame);
    if (entry === undefined) return `frame at ${this.pointer(frame)}`;
    const values = this.#call(frame).passed.map((value, number) =>
      withPointee(value, this.#passedPointee(frame, number, value)),
    );
    return `${this.#listing.functionName(entry)}(${clip(values.join(', '))})`;
  }

  #passedPointee(frame: number, number: number, value: Int): string | undefined {
    const {code, addressFlow, memoryNames} = this.#listing;
    const site = this.callSite(frame);
    const words = site === undefined ? undefined : addressFlow.factsAt(site)?.words;
    if (!words) return undefined;
    return memoryNames.pointee(value, words[words.length - Number(code.decoded[site!]!.argumentCount) + number]);
  }

  /** What the argument at an address was passed as, if it has been changed since. */
  formerValue(address: number): Int | undefined {
    const frame = this.owning(address);
    const fp = this.pointer(frame);
    if (fp === undefined || address >= fp - HEADER_SIZE || this.entry(frame) === undefined) return undefined;
    const {passed} = this.#call(frame);
    // Once the argument count has been overwritten, the slots no longer match what was passed.
    if (passed.length !== readCall(this.#state.memory, fp).passed.length) return undefined;
    const value = passed[address - this.bottom(frame)];
    return value === this.#state.memory.peek(address) ? undefined : value;
  }

  /** The name of the word that a slot of the stack points to, if it surely holds an address. */
  pointeeAt(address: number): string | undefined {
    const {registers, memory} = this.#state;
    const {addressFlow, memoryNames} = this.#listing;
    const [frame, value] = [this.owning(address), memory.peek(address)];
    const [fp, position] = [this.pointer(frame) ?? memory.stackBase, this.position(frame)];
    if (address >= fp) {
      const top = frame === 0 ? registers.sp : this.pointer(frame - 1)! - HEADER_SIZE;
      return memoryNames.pointeeInFrame(value, position, address - fp, top - fp);
    }
    if (address >= fp - HEADER_SIZE) return undefined;
    const number = address - this.bottom(frame);
    if (this.formerValue(address) === undefined) return this.#passedPointee(frame, number, value);
    return memoryNames.pointee(value, addressFlow.factsAt(position)?.args[number]);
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
}
