// The machine's frames and variables as data. The stack goes from the running call out to the top level, through every
// loop that waits for a generator.
import type {Location} from '../../../core/location.js';
import {listOf, type Frame, type Slot, type State} from '../../../core/state.js';
import {firstFromStart, lastAtOrBelow} from '../../../core/text/search.js';
import {sentences} from '../../../core/text/words.js';
import {excerpt} from '../model/format.js';
import type {Instruction, Temporary} from '../model/instruction.js';
import type {Value} from '../model/values.js';
import {hasCopy, runningCall, userInstruction} from '../runtime/call-chain.js';
import type {Census} from '../runtime/census.js';
import type {Context} from '../runtime/context.js';
import type {CallRecord} from '../runtime/memory.js';
import type {Processor} from '../runtime/processor.js';
import {globalArea, stackArea} from './locations.js';
import {positionOf, TYPED_SOURCE} from './shown-values.js';
import type {ValueReader} from './value-reader.js';

/** Where a context stands: its next instruction, the top of its stack, and its innermost call. */
export interface ContextState {
  readonly context: Context;
  readonly ip: Instruction;
  readonly sp: number;
  readonly call: CallRecord;
}

function stateOf({state}: Processor, context: Context): ContextState {
  const {sp, call} = context.memory!;
  return {context, ip: context === state.context ? state.ip : context.ip, sp, call};
}

/** A copy of one context's stack, as a list of frames: its calls, innermost first, and then what lies under them. */
class ContextStack {
  readonly state: ContextState;
  readonly values: readonly Value[];
  readonly count: number;
  readonly #records: CallRecord[];

  constructor(state: ContextState, isBySource: boolean) {
    const {context, sp, call} = state;
    this.state = state;
    this.values = context.memory!.stack.slice(0, sp);
    this.#records = [call];
    const ownCalls = call.depth - Number(hasCopy(context));
    // Under a generator's calls lies at most a copy of its loop's frame, which a reader of the source need not see.
    const showsBottom = !context.parent || ownCalls === 0 || (hasCopy(context) && !isBySource);
    this.count = ownCalls + Number(showsBottom);
  }

  /** Past the outermost call it is a record of depth 0, whose FP is 0. */
  record(index: number): CallRecord {
    const records = this.#records;
    while (records.length <= index && records.at(-1)!.depth > 0) records.push(records.at(-1)!.caller);
    return records[index] ?? records.at(-1)!;
  }
}

/** The context to show as running. When stepping by source, a built-in generator is hidden behind its caller. */
export function runningState(processor: Processor, isBySource: boolean): {state: ContextState; isInBuiltIn?: boolean} {
  const {context, ip} = processor.state;
  if (!isBySource || !ip.owner.isBuiltIn) return {state: stateOf(processor, context)};
  const {site, fp, caller} = processor.memory.call;
  const isAllOfGenerator = context.parent !== undefined && caller.depth === Number(hasCopy(context));
  const state = isAllOfGenerator ? stateOf(processor, context.parent) : {context, ip: site!, sp: fp, call: caller};
  return {state, isInBuiltIn: true};
}

/** The running context, the loops that wait for it, and then whatever typed code has put on hold. */
function chainOf(processor: Processor, running: ContextState, isBySource: boolean): ContextStack[] {
  const held = processor.state.interruptions.filter(({wasHalted}) => !wasHalted).map(({resume}) => resume);
  const states = [running];
  for (const first of [running.context.parent, ...held.reverse()]) {
    for (let context = first; context; context = context.parent) states.push(stateOf(processor, context));
  }
  return states.map((state) => new ContextStack(state, isBySource));
}

function nameOfContext(context: Context): string {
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
  const {values: stack, state} = frames;
  const {context} = state;
  const record = frames.record(index);
  const call = record.depth > 0 ? runningCall(context, stack, record) : undefined;
  // A frame that waits ends where the frame of its callee begins.
  const above = index > 0 ? frames.record(index - 1) : undefined;
  const [at, bottom, top] = [above?.site ?? state.ip, record.fp, above?.fp ?? state.sp];
  const start = {area: stackArea(context.id), index: bottom};
  const locals = call && reader.call(call);

  function readSlot(slot: number): Slot {
    const address = bottom + slot;
    if (call && address < record.le) return locals!.slots.at(slot)!;
    const value = reader.value(stack[address]!);
    if (call && address === record.le)
      return {value, isCodeAddress: true, purpose: `return to ${positionOf(call.site)}`};
    return {value, purpose: describeTemporary(isCalling ? at.below : at.top, top - 1 - address)};
  }

  const frame = {
    span: at.span,
    position: at.owner.isBuiltIn ? 'built-in' : positionOf(at),
    body: at.owner.span,
    start,
    slots: listOf(top - bottom, readSlot),
  };
  if (!call || !locals) return {...frame, name: nameOfContext(context)};
  return {
    ...locals,
    ...frame,
    name: call.isCopy ? `copy of ${locals.name}` : locals.name,
    role: record.depth === (hasCopy(context) ? 2 : 1) && context.parent ? 'generator' : undefined,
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
    return starts[link]! + firstFromStart((each) => frames.record(each).fp <= address);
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
