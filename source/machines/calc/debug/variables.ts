// A variable as an expression follows it through a run: by its name, or for a watch within one call.
import type {StopPoint} from '../../../core/parts.js';
import {CALL_NOT_RUNNING} from '../../shared/expression-mistakes.js';
import {Op} from '../model/bytecode.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import {Closure, nil} from '../model/values.js';
import {callsIn, userInstruction, type RunningCall} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {CallRecord} from '../runtime/memory.js';
import type {Processor} from '../runtime/processor.js';
import {writersOf, type CalcStopPoint} from './breakpoints.js';
import {globalArea} from './locations.js';
import {callAt, hasVariable, isLocalAt, nearestSlot, readsGlobal, variableSlot, whoseVariable} from './scope.js';
import {closureSlot, globalSlot, localSlot, type Slot} from './slots.js';

export interface Variable {
  /** Undefined while it does not exist. */
  slot(): Slot | undefined;
  readonly writers: readonly StopPoint[];
  remark(): string | undefined;
}

/** These may change which call is running. */
const TRANSFERS: readonly Op[] = [Op.Call, Op.Ret, Op.Next, Op.Yield, Op.Finish, Op.Show];
/** It is quicker to read the variable again than to search an iterator with more calls than this. */
const MOST_CALLS_SEARCHED = 8;

/** The steps that may change what a name stands for, if some function has it as a variable. */
function scopeChanges(processor: Processor, name: string, isOnlyGlobal: () => boolean): CalcStopPoint {
  const {state} = processor;
  const known = new Map<FunctionCode, boolean>();
  function matters({owner}: Instruction): boolean {
    if (!known.has(owner)) known.set(owner, hasVariable(owner, name) || readsGlobal(owner, name));
    return known.get(owner)!;
  }
  function mattersIn({memory}: Context, at: Instruction): boolean {
    if (matters(at) || (memory?.callDepth() ?? 0) > MOST_CALLS_SEARCHED) return true;
    for (let call = memory?.call; call && call.depth > 0; call = call.caller) {
      if (matters(state.code[memory!.stack[call.le] as number]!)) return true;
    }
    return false;
  }
  /** A store to it, a jump past the point where it becomes a local, or the last step on an iterator's copy of it. */
  function changesWithin({op, name: stored, owner, address, target, next}: Instruction): boolean {
    if (!hasVariable(owner, name)) return false;
    const isCrossing = isLocalAt(owner, name, address) !== isLocalAt(owner, name, target.address);
    return (op === Op.SetLocal && stored === name) || isCrossing || next.op === Op.Finish;
  }
  function isNext(): boolean {
    const {ip, code, context} = state;
    const {stack, sp, le} = context.memory!;
    if (ip.op === Op.Ret) return matters(ip) || matters(code[stack[le] as number]!);
    if (ip.op === Op.Yield || ip.op === Op.Finish) return mattersIn(context, ip);
    if (ip.op === Op.Next) {
      const iterator = context.iterators.at(-1 - ip.operand)!;
      return mattersIn(iterator, iterator.ip);
    }
    if (ip.op !== Op.Call) return ip.op === Op.Show || changesWithin(ip);
    const callee = stack[sp - 1];
    return matters(ip) || (callee instanceof Closure && matters(callee.entry));
  }
  const includes = (each: Instruction): boolean =>
    !isOnlyGlobal() && (TRANSFERS.includes(each.op) || changesWithin(each));
  return {label: `changes of ${name}`, includes, isNext};
}

/** Follows a name, and so a different variable in each call. */
export function namedVariable(processor: Processor, name: string): Variable {
  const {state} = processor;
  const stores = writersOf({area: globalArea(name), index: 0}, processor)!;
  // Typed code can add a function that has the name.
  let known: {code: readonly Instruction[]; isOnlyGlobal: boolean} | undefined;
  function isOnlyGlobal(): boolean {
    const {code} = state;
    if (known?.code !== code) known = {code, isOnlyGlobal: !code.some(({owner}) => hasVariable(owner, name))};
    return known.isOnlyGlobal;
  }
  return {
    slot: () => (isOnlyGlobal() ? globalSlot(processor, name) : variableSlot(processor, name)),
    writers: [stores, scopeChanges(processor, name, isOnlyGlobal)],
    remark: () => (isOnlyGlobal() ? undefined : whoseVariable(processor, name)),
  };
}

function callAtDepth(processor: Processor, context: Context | undefined, depth: number): RunningCall | undefined {
  for (const call of context ? callsIn(context) : []) {
    if (call.record.depth <= depth) return call.record.depth === depth ? call : undefined;
  }
  return undefined;
}

function contextWithId(processor: Processor, id: number): Context | undefined {
  const {context} = processor.state;
  return context.id === id ? context : processor.contexts.find((each) => each.id === id);
}

/** Returns a function that finds a call again while it runs. A replay makes it anew, but with the same numbers. */
function callFinder(processor: Processor, {context, record, code}: RunningCall): () => RunningCall | undefined {
  let last: {top: CallRecord; call: RunningCall | undefined} | undefined;
  return () => {
    const present = contextWithId(processor, context.id);
    const top = present?.memory?.call;
    if (!top || top.depth < record.depth) return undefined;
    // One call or return higher up the stack cannot end this call, so a deep stack need not be searched at every step.
    const isNearLast = last && (top === last.top || top.caller === last.top || top === last.top.caller);
    const call = isNearLast ? last!.call : callAtDepth(processor, present, record.depth);
    last = {top, call};
    return call?.record.id === record.id && call.code === code ? call : undefined;
  };
}

/** The steps that may store to a variable of one call, or begin or end that call. */
function writersInCall({state}: Processor, {context, record, code, isCopy}: RunningCall, name: string): CalcStopPoint {
  const begins = isCopy ? Op.Next : Op.Call;
  const mayDropIt = (op: Op): boolean => context.id !== 0 && (op === Op.Drop || op === Op.Show);
  const isOwn = (each: Instruction): boolean =>
    each.owner === code && (each.op === Op.Ret || (each.op === Op.SetLocal && each.name === name));
  function isNext(): boolean {
    const {ip} = state;
    if (ip.op === begins) return isCopy || state.callsMade + 1 === record.id;
    return mayDropIt(ip.op) || (isOwn(ip) && state.context.memory!.call.id === record.id);
  }
  return {
    label: `writes to ${name}`,
    includes: (each) => each.op === begins || mayDropIt(each.op) || isOwn(each),
    isNext,
  };
}

/** The variable of a running call that the name means now, or is about to mean; undefined if it means a global. */
function slotToKeep(processor: Processor, name: string): Slot | undefined {
  const slot = variableSlot(processor, name);
  const {frame} = slot;
  if (frame?.isLive)
    return localSlot(callAtDepth(processor, contextWithId(processor, frame.origin!.contextId), frame.depth)!, name);
  if (slot.call) return slot.call.isCopy ? nearestSlot(processor, name) : slot;
  const call = callAt(processor, userInstruction(processor));
  return slot.value === nil && call?.code.locals.includes(name) ? nearestSlot(processor, name) : undefined;
}

/** Follows the local of one call, such as the `n` of fact(3), while fact(2) runs with an `n` of its own. */
export function keptVariable(processor: Processor, name: string): Variable {
  const kept = slotToKeep(processor, name);
  if (!kept?.call) return namedVariable(processor, name);
  const findCall = callFinder(processor, kept.call);
  const writers = [writersInCall(processor, kept.call, name)];
  function slot(): Slot | undefined {
    const call = findCall();
    const found = call && (kept!.frame ? closureSlot(call, name) : localSlot(call, name));
    return found?.value === nil ? undefined : found;
  }
  return {slot, writers, remark: () => (findCall() ? undefined : CALL_NOT_RUNNING)};
}
