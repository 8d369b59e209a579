// The machine's frames and variables as data.
import type {Location} from '../../../core/location.js';
import {listOf, type Frame, type Slot, type State, type Value, type Variable} from '../../../core/state.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {CallStack, headerWord, type MachineState} from './call-stack.js';
import type {Listing} from './listing.js';
import type {MemoryNames} from './memory-names.js';
import {MemoryValues} from './memory-values.js';

/** No more of a frame's slots than this are looked through for variables. */
const MOST_NAMED_SLOTS = 200;

const locationOf = (index: number): Location => ({area: MEMORY, index});

/** Reads the stack of one moment. Frame 0 is the innermost, and frame `calls.count` the top level. */
class StackReader {
  readonly calls: CallStack;
  readonly #state: MachineState;
  readonly #listing: Listing;
  readonly #values: MemoryValues;

  constructor(state: MachineState, listing: Listing, values: MemoryValues) {
    this.calls = new CallStack(state, listing);
    this.#state = state;
    this.#listing = listing;
    this.#values = values;
  }

  frame(frame: number): Frame {
    const [{calls}, listing] = [this, this.#listing];
    const bottom = this.#bottom(frame);
    // A frame that has been popped into still shows, up to its FP.
    const top = frame === 0 ? Math.max(this.#state.registers.sp, calls.pointer(0) ?? 0) : this.#bottom(frame - 1);
    const site = frame === 0 ? calls.position(0) : calls.callSite(frame - 1);
    const slots = listOf(top - bottom, (offset) => this.#slot(frame, bottom + offset));
    return {
      ...this.#call(frame),
      span: site === undefined ? undefined : listing.spanAt(site),
      position: site === undefined ? undefined : listing.positionOf(site),
      start: locationOf(bottom),
      slots,
      get body() {
        const scope = calls.scope(frame);
        return scope === undefined ? undefined : listing.spanOfFunction(scope);
      },
      get variables() {
        return Array.from({length: Math.min(slots.length, MOST_NAMED_SLOTS)}, (_, offset): Variable[] => {
          const {name, value} = slots.at(offset)!;
          return name === undefined ? [] : [{name, value, location: locationOf(bottom + offset)}];
        }).flat();
      },
    };
  }

  #bottom(frame: number): number {
    return this.calls.pointer(frame) === undefined ? this.#state.memory.stackBase : this.calls.bottom(frame);
  }

  #call(frame: number): Pick<Frame, 'name' | 'arguments'> {
    const {calls} = this;
    if (calls.pointer(frame) === undefined) return {name: 'top level'};
    const entry = calls.entry(frame);
    if (entry === undefined) return {name: calls.name(frame)};
    const {passed, tags} = calls.record(frame);
    return {
      name: this.#listing.functionName(entry),
      arguments: passed.map((word, number) => ({
        name: this.#listing.slotName('arg', number, entry),
        value: this.#values.ofWord(word, tags[number]),
      })),
    };
  }

  #slot(frame: number, address: number): Slot {
    const former = this.calls.formerValue(address);
    const passed: Value | undefined = former === undefined ? undefined : this.#values.ofWord(former, undefined);
    return {value: this.#values.at(address), passed, ...this.#label(frame, address)};
  }

  /** A slot's name, and what it is for, if it has a purpose beyond holding a result so far. */
  #label(frame: number, address: number): Pick<Slot, 'name' | 'purpose'> {
    const [{calls}, listing, {memory}] = [this, this.#listing, this.#state];
    const isTopLevel = calls.pointer(frame) === undefined;
    const fp = calls.pointer(frame) ?? memory.stackBase;
    const header = headerWord(fp, address);
    if (header === 'return address') return {purpose: `return to ${listing.positionOf(Number(memory.peek(address)))}`};
    if (header) return {purpose: header};
    const kind = address < fp ? 'arg' : 'local';
    const number = address - (kind === 'arg' ? calls.bottom(frame) : fp);
    const scope = calls.scope(frame);
    const name = scope === undefined ? undefined : listing.slotName(kind, number, scope);
    if (name) return {name, purpose: `${kind} ${number}`};
    const isUsed = kind === 'arg' || (scope !== undefined && number < listing.localCount(scope));
    if (isUsed) return {name: `${kind} ${number}`};
    // The top level may keep variables at the bottom of the stack. A call's slots are its own, wherever they lie.
    return {name: isTopLevel ? this.#values.names.nameOf(address) : undefined};
  }
}

export function stateOf({registers, memory}: Processor, listing: Listing, names: MemoryNames): State {
  const {sp, fp} = registers;
  const copy = {registers: {...registers}, memory: memory.copy()};
  const values = new MemoryValues(copy.memory, names);
  const stack = new StackReader(copy, listing, values);
  const stored = memory.storedFrom(sp);
  return {
    frames: listOf(stack.calls.count + 1, (frame) => stack.frame(frame)),
    frameOf: ({index}) => stack.calls.owning(index),
    registers: {SP: sp, FP: fp},
    memory: values.variables(listing.assembly.data, stored),
  };
}
