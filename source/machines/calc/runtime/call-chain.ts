// The running calls, worked out from the stack for messages and the screen.
import {lineOf} from '../../../core/text/source.js';
import {callName} from '../model/format.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import type {Frame, Value} from '../model/values.js';
import type {Context} from './context.js';
import type {CallRecord, ClosureLink} from './memory.js';
import type {Processor} from './processor.js';

export interface RunningCall {
  readonly context: Context;
  readonly record: CallRecord;
  readonly code: FunctionCode;
  readonly stack: readonly Value[];
  /** The frame that its function holds. */
  readonly capturedFrame: Frame | undefined;
  /** The `call` that began it. */
  readonly site: Instruction;
  /** It is the copy of a loop's frame that an iterator starts with. */
  readonly isCopy: boolean;
}

/** What `callsOn` needs of a context. The screen passes a copy, which later steps do not change. */
export interface ContextState {
  readonly context: Context;
  /** Its next instruction. */
  readonly ip: Instruction;
  readonly stack: readonly Value[];
  readonly sp: number;
  readonly call: CallRecord;
  readonly closures: ClosureLink | undefined;
  /** It is an iterator that began with a copy of its loop's frame. */
  readonly hasCopy: boolean;
}

/** The context must have a memory. */
export function stateOf({state}: Processor, context: Context): ContextState {
  const {stack, sp, call, closures} = context.memory!;
  // Only a loop that is written inside a function has a frame to copy.
  const hasCopy = context.parent !== undefined && context.start.owner.parent !== undefined;
  return {context, ip: context === state.context ? state.ip : context.ip, stack, sp, call, closures, hasCopy};
}

/** The calls on one context's stack, innermost first. */
export function* callsOn(
  {context, ip, stack, call, closures, hasCopy}: ContextState,
  code: readonly Instruction[],
): Generator<RunningCall> {
  let [at, link] = [ip, closures];
  for (let record = call; record.depth > 0; record = record.caller) {
    const site = code[(stack[record.le] as number) - 1]!;
    yield {
      context,
      stack,
      record,
      code: at.owner,
      capturedFrame: link?.frame,
      site,
      isCopy: hasCopy && record.depth === 1,
    };
    [at, link] = [site, link?.below];
  }
}

export function callsIn(processor: Processor, context: Context): Iterable<RunningCall> {
  return context.memory ? callsOn(stateOf(processor, context), processor.state.code) : [];
}

/** The calls that led to the next instruction, through every waiting loop, innermost first. Copies are left out. */
export function* callChain(processor: Processor, from = processor.state.context): Generator<RunningCall> {
  for (let context: Context | undefined = from; context; context = context.parent) {
    for (const call of callsIn(processor, context)) if (!call.isCopy) yield call;
  }
}

const CALLERS_SEARCHED = 16;

/**
 * The user's calls whose variables `print` can see: those that are running, then those that typed code has
 * interrupted.
 */
export function visibleCalls(processor: Processor): RunningCall[] {
  const {context, interruptions} = processor.state;
  const calls: RunningCall[] = [];
  for (const from of [context, ...interruptions.map(({resume}) => resume).reverse()]) {
    for (const call of callChain(processor, from))
      if (!call.code.isBuiltIn && calls.push(call) === CALLERS_SEARCHED) return calls;
  }
  return calls;
}

export const localsOf = ({record, stack}: RunningCall): Value[] => stack.slice(record.fp, record.le);

export function passedTo({record, code, stack}: RunningCall): readonly Value[] {
  return record.originalArguments ?? stack.slice(record.fp, record.fp + code.parameterCount);
}

/** "adder(10)", with the arguments as they were passed. */
export const titleOf = (call: RunningCall): string => callName(call.code, passedTo(call));

export function describeCall(call: RunningCall): string {
  return `${titleOf(call)}, called from line ${lineOf(call.site.span)}`;
}

/** The next instruction, or inside a built-in the call of it: the nearest code that the user wrote. */
export function userInstruction(processor: Processor): Instruction {
  const {ip} = processor.state;
  if (ip.owner.isBuiltIn) for (const {site} of callChain(processor)) if (!site.owner.isBuiltIn) return site;
  return ip;
}
