// The stack, from the running call out to the top level, through every loop that waits for a generator.
import {firstFromStart, lastAtOrBelow} from '../../../core/text/search.js';
import type {Span} from '../../../core/text/source.js';
import type {Glossary, Location, Pane, Row, RowPosition, Section} from '../../../core/view.js';
import {
  freeSlot,
  MOST_VARIABLES,
  MOST_WAITING,
  pointersAt,
  registerNote,
  STACK_GLOSSARY,
} from '../../shared/stack-pane.js';
import type {NameOf} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {nil} from '../model/values.js';
import {callName, callsOn, stateOf, type ContextState, type RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {placeOf, TYPED_SOURCE, valueRow} from './cells.js';
import {expressionAt} from './expressions.js';
import {stackArea} from './locations.js';

const GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the bytecode instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: the running call's first local. Its arguments are its first locals."],
  [
    'LE',
    "Locals' end: the slot just above the running call's locals, which holds its return address. Above it are results so far.",
  ],
  ...STACK_GLOSSARY,
  [
    'generator',
    'Each has a stack of its own, so its addresses begin again at 0, with a copy of the frame that its loop is in.',
  ],
];

/** A copy of one context's stack, as a list of frames: its calls, innermost first, and then what lies under them. */
class Frames {
  readonly state: ContextState;
  readonly count: number;
  readonly #code: readonly Instruction[];
  readonly #calls = new Map<number, RunningCall | undefined>();

  /** `isWhole` keeps what lies under a generator's calls, even where that is nothing, or only a copy. */
  constructor(live: ContextState, code: readonly Instruction[], isWhole: boolean) {
    const {
      context,
      hasCopy,
      call: {depth},
    } = live;
    this.state = {...live, stack: live.stack.slice(0, live.sp)};
    this.#code = code;
    const ownCalls = depth - Number(hasCopy);
    this.count = ownCalls + Number(!context.parent || isWhole);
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

/** The context that the reader takes to be running. By source, that is never inside a built-in. */
function runningState(processor: Processor, isBySource: boolean): {state: ContextState; isInBuiltIn?: boolean} {
  const {context, ip, code} = processor.state;
  const state = stateOf(processor, context);
  if (!isBySource || !ip.owner.isBuiltIn) return {state};
  const caller = outside(state, code, 1);
  const isAllOfGenerator = context.parent !== undefined && caller.call.depth === Number(caller.hasCopy);
  return {state: isAllOfGenerator ? stateOf(processor, context.parent) : caller, isInBuiltIn: true};
}

/** The running context, the loops that wait for it, and then whatever typed code has put on hold. */
function chainOf(processor: Processor, running: ContextState, isBySource: boolean): Frames[] {
  const {code, interruptions} = processor.state;
  const held = interruptions.filter(({wasHalted}) => !wasHalted).map(({resume}) => resume);
  const states = [running];
  for (const first of [running.context.parent, ...held.reverse()]) {
    for (let context = first; context; context = context.parent) states.push(stateOf(processor, context));
  }
  return states.map(
    (state) => new Frames(state, code, state.call.depth === Number(state.hasCopy) || (!isBySource && state.hasCopy)),
  );
}

function titleOf({state: {context}}: Frames, call: RunningCall | undefined, nameOf: NameOf): string {
  if (call) return (call.isCopy ? 'copy of ' : '') + callName(call, nameOf);
  if (context.parent) return 'generator';
  return context.id === 0 ? 'top level' : TYPED_SOURCE;
}

interface Showing {
  readonly nameOf: NameOf;
  /** A built-in generator is running, and is left out. */
  readonly isInBuiltIn?: boolean;
  /** Given for the running context. */
  readonly registers?: Readonly<Record<string, number>>;
}

function frameSection(frames: Frames, index: number, {nameOf, isInBuiltIn, registers}: Showing): Section {
  const {stack, context} = frames.state;
  const [call, at, {bottom, top}] = [frames.call(index), frames.at(index), frames.extent(index)];
  const isRunning = registers !== undefined && index === 0;

  function row(offset: number): Row {
    const address = top - 1 - offset;
    const name = call && address < call.record.le ? call.code.locals[address - bottom] : undefined;
    const own = valueRow(name, stack[address]!, {area: stackArea(context.id), index: address}, nameOf);
    // A frame that waits for a call has given that call its arguments and its function.
    const depth = offset + (index > 0 || (isRunning && isInBuiltIn) ? at.pops : 0);
    const purpose =
      address === call?.record.le ? `return to ${placeOf(call.site)}` : name ? undefined : expressionAt(at, depth);
    return {...own, address, pointers: registers && pointersAt(address, registers), note: purpose ?? own.note};
  }

  // The parameters come last, as the title has their values already.
  const count = call && (isRunning || !call.isCopy) ? Math.min(call.code.locals.length, MOST_VARIABLES) : 0;
  const locals = Array.from({length: count}, (_, local) => (local + call!.code.parameterCount) % count);
  const kind = call?.record.depth === (frames.state.hasCopy ? 2 : 1) && context.parent ? ', generator' : '';
  const waitingAt = at.owner.isBuiltIn ? 'built-in' : placeOf(at);
  return {
    title: titleOf(frames, call, nameOf),
    state: isRunning ? 'current' : 'waiting',
    tag: isRunning && !call ? undefined : {text: (isRunning ? 'running' : waitingAt) + kind, tone: 'faint'},
    rowCount: top - bottom,
    row,
    variables: locals.filter((local) => stack[bottom + local] !== nil).map((local) => top - 1 - bottom - local),
  };
}

/** The Stack pane, the instruction that its running frame is at, and the source of the calls and loops that wait. */
export function describeStack(
  processor: Processor,
  nameOf: NameOf,
  isBySource: boolean,
): {pane: Pane; ip: Instruction; waiting: Span[]} {
  const {state: running, isInBuiltIn} = runningState(processor, isBySource);
  const {
    sp,
    call: {fp, le, depth},
  } = running;
  const registers: Record<string, number> = depth > 0 ? {SP: sp, LE: le, FP: fp} : {SP: sp};
  const chain = chainOf(processor, running, isBySource);
  /** The section at which each context's frames begin. Section 0 is the free slot. */
  const starts = [1];
  for (const {count} of chain) starts.push(starts.at(-1)! + count);
  const sectionCount = starts.pop()!;

  function frameAt(section: number): {frames: Frames; index: number} {
    const link = lastAtOrBelow(starts, section, (start) => start);
    return {frames: chain[link]!, index: section - starts[link]!};
  }

  function section(number: number): Section {
    if (number === 0) return freeSlot(sp, registers);
    const {frames, index} = frameAt(number);
    return frameSection(frames, index, {nameOf, isInBuiltIn, registers: frames === chain[0] ? registers : undefined});
  }

  function find({area, index: address}: Location): RowPosition | undefined {
    const link = chain.findIndex(({state}) => stackArea(state.context.id) === area);
    const frames = chain[link];
    if (!frames || address < 0 || address >= frames.state.sp) return undefined;
    const index = firstFromStart((each) => frames.extent(each).bottom <= address);
    return {section: starts[link]! + index, row: frames.extent(index).top - 1 - address};
  }

  const area = stackArea(running.context.id);
  const pointedAt = 'FP' in registers ? [le, fp].flatMap((index) => find({area, index}) ?? []) : [];
  const callers = Array.from({length: Math.min(sectionCount - 2, MOST_WAITING)}, (_, at) => at + 2);
  const waiting = [...callers, ...(sectionCount > 2 ? [sectionCount - 1] : [])]
    .map(frameAt)
    .map(({frames, index}) => frames.at(index).span);
  const pane: Pane = {
    title: 'Stack',
    place: 'stack',
    note: registerNote('FP' in registers ? {sp, fp} : {sp}),
    glossary: GLOSSARY,
    nouns: ['slot', 'call'],
    sectionCount,
    section,
    current: 1,
    pinned: [{section: 0, row: 0}, ...pointedAt],
    find,
    growsUpwards: true,
  };
  return {pane, ip: running.ip, waiting};
}
