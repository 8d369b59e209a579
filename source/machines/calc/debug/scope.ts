// What a variable's name means at the present step. It is looked up in the scopes that the compiler recorded.
import {Op} from '../model/bytecode.js';
import {capturedIndex, type FunctionCode, type Instruction} from '../model/instruction.js';
import {nil} from '../model/values.js';
import {callChain, titleOf, callsIn, userInstruction, type RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {closureSlot, globalSlot, localSlot, type Slot} from './slots.js';

export function isLocalAt({scope, body}: FunctionCode, name: string, address: number): boolean {
  return (scope.get(name)?.localFrom ?? Infinity) <= address - body[0]!.address;
}

const isCaptured = (code: FunctionCode, name: string): boolean => capturedIndex(code, name) !== undefined;

/** Whether the name is anything but a global anywhere in a function that the user wrote. */
export function hasVariable(code: FunctionCode, name: string): boolean {
  return !code.isBuiltIn && (code.scope.get(name)?.index !== undefined || isCaptured(code, name));
}

/** Whether a function reads the name as a global. A top level does not count, as it can read nothing else. */
export function readsGlobal({scope}: FunctionCode, name: string): boolean {
  return scope.get(name)?.outside === 'global';
}

/** The call that an instruction of the user's runs in; undefined at the top level. */
export function callAt(processor: Processor, {owner}: Instruction): RunningCall | undefined {
  if (!owner.parent) return undefined;
  const {ip, context} = processor.state;
  // A generator starts with a copy of its loop's frame. Inside a built-in, or at its end, the loop's own frame is meant.
  const readsOwnFrame = !ip.owner.isBuiltIn && ip.op !== Op.Finish;
  for (const call of readsOwnFrame ? callsIn(context) : callChain(processor)) if (!call.code.isBuiltIn) return call;
  return undefined;
}

/** What the program would read, were the name written at the next instruction. */
function visibleSlot(processor: Processor, name: string): Slot {
  const at = userInstruction(processor);
  if (isLocalAt(at.owner, name, at.address)) return localSlot(callAt(processor, at)!, name);
  return isCaptured(at.owner, name) ? closureSlot(callAt(processor, at)!, name) : globalSlot(processor, name);
}

/** The variable of the nearest call that has one by this name, counting calls that typed code has interrupted. */
export function nearestSlot(processor: Processor, name: string): Slot | undefined {
  const {context, interruptions} = processor.state;
  for (const from of [context, ...interruptions.map(({resume}) => resume).reverse()]) {
    for (const call of callChain(processor, from)) {
      if (!hasVariable(call.code, name)) continue;
      const local = call.code.locals.includes(name) ? localSlot(call, name) : undefined;
      return (local?.value ?? nil) === nil && isCaptured(call.code, name) ? closureSlot(call, name) : local;
    }
  }
  return undefined;
}

/**
 * The variable that `print` and `set` mean by a name. It is the one that the program would read here. If that is a
 * global with no value, which the running function never reads, the variable of the nearest call is taken instead.
 */
export function variableSlot(processor: Processor, name: string): Slot {
  const visible = visibleSlot(processor, name);
  if (visible.call || visible.value !== nil) return visible;
  if (readsGlobal(userInstruction(processor).owner, name)) return visible;
  const nearest = nearestSlot(processor, name);
  return nearest && nearest.value !== nil ? nearest : visible;
}

/** Says whose variable a name stands for, where a reader might think of another. */
export function whoseVariable(processor: Processor, name: string): string | undefined {
  const visible = visibleSlot(processor, name);
  if (visible.call) {
    const hidesGlobal = globalSlot(processor, name).value !== nil;
    return hidesGlobal ? `Here ${name} is a variable of ${titleOf(visible.call)}, which hides the global.` : undefined;
  }
  const nearest = nearestSlot(processor, name);
  if (!nearest || nearest.value === nil) return undefined;
  const owner = titleOf(nearest.call!);
  return variableSlot(processor, name).call
    ? `This is the ${name} of ${owner}, which the code here cannot see.`
    : `This is the global: the code here cannot see the ${name} of ${owner}.`;
}
