// The running calls, worked out from the stack for messages and the screen.
import {lineOf} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {inspect} from '../model/format.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import type {Value} from '../model/values.js';
import type {Context} from './context.js';
import type {CallRecord} from './memory.js';
import type {Processor} from './processor.js';

export interface RunningCall {
  readonly context: Context;
  readonly record: CallRecord;
  readonly code: FunctionCode;
  /** The `call` that began it. */
  readonly site: Instruction;
  /** It is the copy of a loop's frame that an iterator starts with. */
  readonly isCopy: boolean;
}

export type CallLookup = (position: number) => RunningCall | undefined;

/** The calls on one context's stack, innermost first. */
export function* callsIn({state}: Processor, context: Context): Generator<RunningCall> {
  const {memory} = context;
  if (!memory) return;
  const hasCopy = (context.parent?.memory?.callDepth() ?? 0) > 0;
  let at = context === state.context ? state.ip : context.ip;
  for (let record = memory.call; record.depth > 0; record = record.caller) {
    const site = state.code[(memory.stack[record.le] as number) - 1]!;
    yield {context, record, code: at.owner, site, isCopy: hasCopy && record.depth === 1};
    at = site;
  }
}

/** Looks up the running context's calls, innermost first, going only as far out as it is asked. */
export function callLookup(processor: Processor): CallLookup {
  const rest = callsIn(processor, processor.state.context);
  const known: RunningCall[] = [];
  return (position) => {
    while (known.length <= position && known.length < processor.memory.callDepth())
      known.push(rest.next().value as RunningCall);
    return known[position];
  };
}

/**
 * The calls that led to the next instruction, through every waiting loop, innermost first. Copied frames are left
 * out.
 */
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

/** The name that it was called by, or else the one that it was written with. */
export function calleeName(site: Instruction, code: FunctionCode): string {
  return site.name || (code.name ?? 'function');
}

export function callText(name: string, values: readonly Value[]): string {
  const texts = values.slice(0, 20).map((value) => inspect(value, 16));
  return `${name}(${clip(texts.join(', '))})`;
}

/** "adder(10)". */
export function callName({context, record: {fp, originalArguments}, code, site}: RunningCall): string {
  return callText(
    calleeName(site, code),
    originalArguments ?? context.memory!.stack.slice(fp, fp + code.parameterCount),
  );
}

export function describeCall(call: RunningCall): string {
  return `${callName(call)}, called from line ${lineOf(call.site.span)}`;
}

/** The next instruction, or inside a built-in the call of it: the nearest code that the user wrote. */
export function userInstruction(processor: Processor): Instruction {
  const {ip} = processor.state;
  if (ip.owner.isBuiltIn) for (const {site} of callChain(processor)) if (!site.owner.isBuiltIn) return site;
  return ip;
}
