// The machine's frames and variables as data. The stack goes from the running call out to the top level, through every
// loop that waits for a generator.
import type {Location} from '../../../core/location.js';
import {listOf, type Frame, type Slot, type State} from '../../../core/state.js';
import {firstFromStart, lastAtOrBelow} from '../../../core/text/search.js';
import {sentences} from '../../../core/text/words.js';
import {excerpt} from '../model/format.js';
import type {Instruction, Temporary} from '../model/instruction.js';
import {
  callsOn,
  localsOf,
  passedTo,
  stateOf,
  userInstruction,
  type ContextState,
  type RunningCall,
} from '../runtime/call-chain.js';
import type {Census} from '../runtime/census.js';
import type {Processor} from '../runtime/processor.js';
import {globalArea, stackArea} from './locations.js';
import {positionOf, TYPED_SOURCE} from './shown-values.js';
import type {ValueReader} from './value-reader.js';

/** A copy of one context's stack, as a list of frames: its calls, innermost first, and then what lies under them. */
class ContextStack {
  readonly state: ContextState;
  readonly count: number;
  readonly #code: readonly Instruction[];
  readonly #calls = new Map<number, RunningCall | undefined>();

  constructor(live: ContextState, code: readonly Instruction[], isBySource: boolean) {
    this.state = {...live, stack: live.stack.slice(0, live.sp)};
    this.#code = code;
    const ownCalls = live.call.depth - Number(live.hasCopy);
    // Under a generator's calls lies at most a copy of its loop's frame, which a reader of the source need not see.
    const showsBottom = !live.context.parent || ownCalls === 0 || (live.hasCopy && !isBySource);
    this.count = ownCalls + Number(showsBottom);
  }

  /** Undefined past the outermost. */
  call(index: number): RunningCall | undefined {
    if (index < 0 || index >= this.state.call.depth) return undefined;
    if (!this.#calls.has(index)) {
      const [call] = callsOn(outside(this.state, this.#code, index), this.#code);
      this.#calls.set(index, call);
    }
    return this.#calls.get(index);
  }

  /** The addresses of a frame, from `bottom` up to but not including `top`. */
  extent(index: number): {bottom: number; top: number} {
    return {bottom: this.call(index)?.record.fp ?? 0, top: this.call(index - 1)?.record.fp ?? this.state.sp};
  }

  /** The instruction at which a frame waits, or that it runs next. */
  at(index: number): Instruction {
    return this.call(index - 1)?.site ?? this.state.ip;
  }
}

/** A context's state with its innermost `count` calls left out. */
function outside(state: ContextState, code: readonly Instruction[], count: number): ContextState {
  let {ip, sp, call, closures} = state;
  for (let left = count; left > 0; left--) {
    ip = code[(state.stack[call.le] as number) - 1]!;
    sp = call.fp;
    call = call.caller;
    closures = closures?.below;
  }
  return {...state, ip, sp, call, closures};
}

/** The context to show as running. When stepping by source, a built-in generator is hidden behind its caller. */
export function runningState(processor: Processor, isBySource: boolean): {state: ContextState; isInBuiltIn?: boolean} {
  const {context, ip, code} = processor.state;
  const state = stateOf(processor, context);
  if (!isBySource || !ip.owner.isBuiltIn) return {state};
  const caller = outside(state, code, 1);
  const isAllOfGenerator = context.parent !== undefined && caller.call.depth === Number(caller.hasCopy);
  return {state: isAllOfGenerator ? stateOf(processor, context.parent) : caller, isInBuiltIn: true};
}

/** The running context, the loops that wait for it, and then whatever typed code has put on hold. */
function chainOf(processor: Processor, running: ContextState, isBySource: boolean): ContextStack[] {
  const {code, interruptions} = processor.state;
  const held = interruptions.filter(({wasHalted}) => !wasHalted).map(({resume}) => resume);
  const states = [running];
  for (const first of [running.context.parent, ...held.reverse()]) {
    for (let context = first; context; context = context.parent) states.push(stateOf(processor, context));
  }
  return states.map((state) => new ContextStack(state, code, isBySource));
}

function nameOfContext({context}: ContextState): string {
  if (context.parent) return 'generator';
  return context.id === 0 ? 'top level' : TYPED_SOURCE;
}

/** The source of the temporary that lies `depth` under `top`. */
function describeTemporary(top: Temporary | undefined, depth: number): string | undefined {
  let temporary = top;
  for (let left = depth; left > 0; left--) temporary = temporary?.below;
  return temporary && sentences(temporary.prefix, excerpt(temporary.span));
}

/** `isCalling` says that the frame has given a call its arguments and its function, and waits for it. */
function readFrame(frames: ContextStack, index: number, reader: ValueReader, isCalling: boolean): Frame {
  const {stack, context, hasCopy} = frames.state;
  const [call, at, {bottom, top}] = [frames.call(index), frames.at(index), frames.extent(index)];
  const start = {area: stackArea(context.id), index: bottom};
  const locals = call && reader.call({code: call.code, values: localsOf(call), passed: passedTo(call), start});

  function readSlot(slot: number): Slot {
    const address = bottom + slot;
    if (call && address < call.record.le) return locals!.slots.at(slot)!;
    const value = reader.value(stack[address]!);
    if (address === call?.record.le) return {value, purpose: `return to ${positionOf(call.site)}`};
    return {value, purpose: describeTemporary(isCalling ? at.below : at.top, top - 1 - address)};
  }

  const frame = {
    span: at.span,
    position: at.owner.isBuiltIn ? 'built-in' : positionOf(at),
    body: at.owner.span,
    start,
    slots: listOf(top - bottom, readSlot),
  };
  if (!call || !locals) return {...frame, name: nameOfContext(frames.state)};
  return {
    ...locals,
    ...frame,
    name: call.isCopy ? `copy of ${locals.name}` : locals.name,
    role: call.record.depth === (hasCopy ? 2 : 1) && context.parent ? 'generator' : undefined,
    closesOver: call.capturedFrame && reader.frame(call.capturedFrame),
  };
}

/** The state, and the instruction that its running frame is at. */
export function readState(
  processor: Processor,
  census: Census,
  reader: ValueReader,
  isBySource: boolean,
): {state: State; ip: Instruction} {
  const {state: running, isInBuiltIn = false} = runningState(processor, isBySource);
  const {sp, call} = running;
  const chain = chainOf(processor, running, isBySource);
  /** The frame at which each context begins. */
  const starts = [0];
  for (const {count} of chain) starts.push(starts.at(-1)! + count);
  const frameCount = starts.pop()!;
  const body = userInstruction(processor).owner.span;

  function frameAt(number: number): Frame {
    const link = lastAtOrBelow(starts, number, (start) => start);
    const index = number - starts[link]!;
    const frame = readFrame(chain[link]!, index, reader, index > 0 || (number === 0 && isInBuiltIn));
    return number === 0 ? {...frame, body} : frame;
  }

  function frameOf({area, index: address}: Location): number | undefined {
    const link = chain.findIndex(({state}) => stackArea(state.context.id) === area);
    const frames = chain[link];
    if (!frames || address < 0) return undefined;
    return starts[link]! + firstFromStart((each) => frames.extent(each).bottom <= address);
  }

  const captured = [...census.frames].sort((a, b) => a.origin!.id - b.origin!.id).map((each) => reader.frame(each));
  const state: State = {
    frames: listOf(frameCount, frameAt),
    frameOf,
    registers: call.depth > 0 ? {SP: sp, LE: call.le, FP: call.fp} : {SP: sp},
    captured: {frames: captured, isWhole: census.isWhole || processor.state.framesCaptured === 0},
    globals: processor
      .ownGlobals()
      .map(([name, value]) => reader.variable(name, value, {area: globalArea(name), index: 0})),
  };
  return {state, ip: running.ip};
}
