// The machine's frames and variables as data.
import {briefText, callText} from '../../../core/call-text.js';
import type {Location} from '../../../core/location.js';
import {listOf, scalar, type Argument, type Frame, type Slot, type State, type Variable} from '../../../core/state.js';
import type {FunctionDeclaration} from '../model/declarations.js';
import {HEADER_SIZE} from '../model/instructions.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {CallStack, outermostLibraryFrame} from './call-stack.js';
import type {Listing} from './listing.js';
import type {MemoryNames} from './memory-names.js';
import {MemoryValues} from './memory-values.js';
import {labelOfSlot} from './slots.js';

/** No more of a frame's slots than this are looked through for variables that are not declared. */
const MOST_NAMED_SLOTS = 200;

const locationOf = (index: number): Location => ({area: MEMORY, index});

/** A call's arguments as they were passed. Of a call that `isJustMade`, they are all still in its frame. */
export function argumentsOf(
  frame: number,
  calls: CallStack,
  listing: Listing,
  values: MemoryValues,
  isJustMade = false,
): Argument[] {
  const {passed, tags} = calls.record(frame);
  const [entry, bottom] = [calls.entry(frame)!, calls.bottom(frame)];
  const asPassed = values.withWords(bottom, passed, tags);
  const count = calls.pointer(frame)! - HEADER_SIZE - bottom;
  const known = isJustMade ? count : passed.length;
  const declaration = listing.functionAt(entry);
  const declared = (declaration?.variables ?? []).filter(
    ({kind, name, offset}) => kind === 'arg' && name !== '...' && offset < Math.max(count, passed.length),
  );
  const last = declared.at(-1);
  const first = last ? last.offset + last.type.size : 0;
  return [
    // Only the first words of a call are recorded, so the end of a large struct is not known.
    ...declared.map(({name, type, offset}) => ({
      name,
      value: offset + type.size <= known ? asPassed.at(bottom + offset, type) : scalar('…'),
    })),
    ...passed.slice(first).map((_, index) => ({
      name: declaration ? undefined : listing.slotName('arg', first + index, entry),
      value: listing.sourceMap ? asPassed.undeclaredAt(bottom + first + index) : asPassed.at(bottom + first + index),
    })),
  ];
}

/** Reads the stack of one moment. Frame 0 is the innermost, and frame `calls.count` the top level. */
class StackReader {
  readonly #calls: CallStack;
  readonly #listing: Listing;
  readonly #values: MemoryValues;

  constructor(calls: CallStack, listing: Listing, values: MemoryValues) {
    this.#calls = calls;
    this.#listing = listing;
    this.#values = values;
  }

  frame(frame: number): Frame {
    const [calls, listing] = [this.#calls, this.#listing];
    const bottom = this.#bottom(frame);
    // A frame that has been popped into still shows, up to its FP.
    const top = frame === 0 ? Math.max(calls.state.registers.sp, calls.pointer(0) ?? 0) : this.#bottom(frame - 1);
    const waitsAt = frame === 0 ? calls.position(0) : calls.callSite(frame - 1);
    const site = frame > 0 && listing.isStartUp(waitsAt) ? undefined : waitsAt;
    const scope = calls.scope(frame);
    const declaration = scope === undefined ? undefined : listing.functionAt(scope);
    const readVariables = (): Variable[] =>
      declaration && (declaration.variables.length > 0 || listing.sourceMap)
        ? this.#declared(frame, declaration, top)
        : this.#named(bottom, top);
    return {
      ...this.#call(frame),
      span: site === undefined ? undefined : listing.spanAt(site),
      position: site === undefined ? undefined : listing.positionOf(site),
      start: locationOf(bottom),
      slots: listOf(top - bottom, (offset) => this.#slot(bottom + offset)),
      get body() {
        return scope === undefined ? undefined : listing.spanOfFunction(scope);
      },
      get variables() {
        return readVariables();
      },
    };
  }

  /** A reader of the source needs to know only which of a library's functions the program has called, and with what. */
  libraryFrame(frame: number, isInnermost: boolean): Frame {
    const whole = this.frame(frame);
    const bottom = whole.start.index;
    // The innermost frame that is shown also has the words of the calls that it has made.
    const count = isInnermost ? Math.max(0, this.#calls.state.registers.sp - bottom) : whole.slots.length;
    const slots = listOf(count, (offset): Slot => {
      const slot = this.#slot(bottom + offset);
      const isOwn = bottom + offset >= this.#calls.pointer(frame)!;
      return isOwn ? {value: slot.value, purpose: "the library's", isOneOfMany: true} : slot;
    });
    const isInner = outermostLibraryFrame(this.#calls, this.#listing, frame) > frame;
    return {...whole, slots, arguments: isInner ? undefined : whole.arguments, position: 'library', variables: []};
  }

  #bottom(frame: number): number {
    const calls = this.#calls;
    return calls.pointer(frame) === undefined ? calls.state.memory.stackBase : calls.bottom(frame);
  }

  #call(frame: number): Pick<Frame, 'name' | 'arguments'> {
    const calls = this.#calls;
    if (calls.pointer(frame) === undefined) return {name: 'top level'};
    const entry = calls.entry(frame);
    if (entry === undefined) return {name: `frame at ${calls.pointer(frame)}`};
    return {name: this.#listing.functionName(entry), arguments: argumentsOf(frame, calls, this.#listing, this.#values)};
  }

  /** The declared variables that are in scope, and that the frame has words for. */
  #declared(frame: number, {variables}: FunctionDeclaration, top: number): Variable[] {
    const calls = this.#calls;
    const [bottom, position] = [this.#bottom(frame), calls.position(frame)];
    const fp = calls.pointer(frame) ?? bottom;
    return variables.flatMap(({name, type, kind, offset, from, to, isTemporary}) => {
      const address = (kind === 'arg' ? bottom : fp) + offset;
      const isThere = address + type.size <= (kind === 'arg' ? fp - HEADER_SIZE : top);
      if (!isThere || isTemporary || position < from || position >= to) return [];
      return [{...this.#values.variable(name, address, type), isDeclared: true}];
    });
  }

  #named(bottom: number, top: number): Variable[] {
    return Array.from({length: Math.min(top - bottom, MOST_NAMED_SLOTS)}, (_, offset): Variable[] => {
      const {name, value} = this.#slot(bottom + offset);
      return name === undefined ? [] : [{name, value, location: locationOf(bottom + offset)}];
    }).flat();
  }

  #slot(address: number): Slot {
    const [calls, values] = [this.#calls, this.#values];
    const {name, purpose, type, isOneOfMany, isCodeAddress} = labelOfSlot(address, calls, this.#listing);
    const former = calls.formerWord(address);
    // The top level may keep variables at the bottom of the stack. A call's slots are its own, wherever they lie.
    const isTopLevel = calls.pointer(calls.owning(address)) === undefined;
    return {
      name: name ?? (isTopLevel ? values.names.nameOf(address) : undefined),
      purpose,
      isOneOfMany,
      isCodeAddress,
      value: this.#listing.sourceMap && !type ? values.undeclaredAt(address) : values.at(address, type),
      passed: former && values.ofWord(former.word, former.tag, type),
    };
  }
}

export function stateOf(
  {registers, memory}: Processor,
  listing: Listing,
  names: MemoryNames,
  isBySource = false,
): State {
  const {sp, fp} = registers;
  const copy = {registers: {...registers}, memory: memory.copy()};
  const calls = new CallStack(copy, listing);
  const values = new MemoryValues(copy, names);
  const stack = new StackReader(calls, listing, values);
  const isSteppedOver = (frame: number): boolean =>
    isBySource && frame < calls.count && listing.isLibraryAt(calls.position(frame));
  const innermost = isSteppedOver(0) ? outermostLibraryFrame(calls, listing, 0) : 0;
  const frameAt = (frame: number): Frame =>
    isSteppedOver(frame) ? stack.libraryFrame(frame, frame === innermost) : stack.frame(frame);
  return {
    frames: listOf(calls.count + 1 - innermost, (index) => frameAt(innermost + index)),
    current: isSteppedOver(0) ? 1 : 0,
    frameOf: ({index}) => Math.max(0, calls.owning(index) - innermost),
    registers: {SP: sp, FP: fp},
    memory: values.globals(listing.assembly.data, memory.storedFrom(sp)),
    heap: values.heap(),
    liveBlocks: memory.heap.liveCount,
  };
}

/** A call with its arguments as they were passed, such as "fact(4)". */
export function callName(frame: number, calls: CallStack, listing: Listing): string {
  const entry = calls.entry(frame);
  if (entry === undefined) return `frame at ${calls.pointer(frame)}`;
  const passed = argumentsOf(frame, calls, listing, new MemoryValues(calls.state, listing.memoryNames));
  return callText(
    listing.functionName(entry),
    passed.map(({value}) => briefText(value)),
  );
}
