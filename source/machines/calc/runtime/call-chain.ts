// The running calls, for messages and the debugger.
import {lineOf} from '../../../core/text/source.js';
import {callName} from '../model/format.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import type {Frame, Value} from '../model/values.js';
import type {Context} from './context.js';
import type {CallRecord} from './memory.js';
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

/** Only a loop that is written inside a function has a frame for its iterator to copy. */
export const hasCopy = ({parent, start}: Context): boolean => parent !== undefined && start.owner.parent !== undefined;

/** `stack` is the context's own, or a copy of it. */
export function runningCall(context: Context, stack: readonly Value[], record: CallRecord): RunningCall {
  const {code, frame} = record.callee!;
  const isCopy = record.depth === 1 && hasCopy(context);
  return {context, stack, record, code, capturedFrame: frame, site: record.site!, isCopy};
}

/** The calls on one context's stack, innermost first. */
export function* callsIn(context: Context): Generator<RunningCall> {
  const {memory} = context;
  for (let record = memory?.call; record && record.depth > 0; record = record.caller)
    yield runningCall(context, memory!.stack, record);
}

/** The calls that led to the next instruction, through every waiting loop, innermost first. Copies are left out. */
export function* callChain(processor: Processor, from = processor.state.context): Generator<RunningCall> {
  for (let context: Context | undefined = from; context; context = context.parent) {
    for (const call of callsIn(context)) if (!call.isCopy) yield call;
  }
}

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
