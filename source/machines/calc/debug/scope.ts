// What a variable's name means at the present step. The compiler resolves names in source order, and so does this.
import {Op} from '../model/bytecode.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import {nil} from '../model/values.js';
import {callChain, callName, callsIn, userInstruction, type RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {closureSlot, globalSlot, localSlot, type Slot} from './slots.js';

/** Where the compiler stood with a function's names. */
interface Scope {
  /** The address from which each local is one: that of the function for a parameter, else just after the first store. */
  readonly localFrom: ReadonlyMap<string, number>;
  /** The globals that it reads. */
  readonly globals: ReadonlySet<string>;
  /** The address of its literal in the function around it. */
  readonly madeAt: number;
}

const scopes = new WeakMap<FunctionCode, Scope>();

function scopeOf(code: FunctionCode): Scope {
  const known = scopes.get(code);
  if (known) return known;
  const {body, locals, parameterCount, parent} = code;
  const localFrom = new Map(locals.slice(0, parameterCount).map((name) => [name, body[0]!.address]));
  for (const {op, name, address} of body)
    if (op === Op.SetLocal && !localFrom.has(name)) localFrom.set(name, address + 1);
  const globals = new Set(body.filter(({op}) => op === Op.Global).map(({name}) => name));
  const madeAt = parent?.body.find(({op, target}) => op === Op.Function && target === body[0])?.address ?? 0;
  const scope = {localFrom, globals, madeAt};
  scopes.set(code, scope);
  return scope;
}

export function isLocalAt(code: FunctionCode, name: string, address: number): boolean {
  return (scopeOf(code).localFrom.get(name) ?? Infinity) <= address;
}

function isCaptured(code: FunctionCode, name: string): boolean {
  return code.parent !== undefined && isLocalAt(code.parent, name, scopeOf(code).madeAt);
}

/** Whether the name is anything but a global anywhere in a function that the user wrote. */
export function hasVariable(code: FunctionCode, name: string): boolean {
  return !code.isBuiltIn && (scopeOf(code).localFrom.has(name) || isCaptured(code, name));
}

/** Whether a function reads the name as a global. A top level does not count, as it can read nothing else. */
export function readsGlobal(code: FunctionCode, name: string): boolean {
  return code.parent !== undefined && scopeOf(code).globals.has(name);
}

/** The call that an instruction of the user's runs in; undefined at the top level. */
export function callAt(processor: Processor, {owner}: Instruction): RunningCall | undefined {
  if (!owner.parent) return undefined;
  const {ip, context} = processor.state;
  // A loop's iterator is worked out on a copy of the frame. Once nothing more will read the copy, it is passed over.
  const readsOwnFrame = !ip.owner.isBuiltIn && ip.op !== Op.Finish;
  for (const call of readsOwnFrame ? callsIn(processor, context) : callChain(processor))
    if (!call.code.isBuiltIn) return call;
  return undefined;
}

/** What the program would read, were the name written at the next instruction. */
export function visibleSlot(processor: Processor, name: string): Slot {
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
 * What `print` and `set` mean by a name: what the program would read. Only where the name means nothing, being a global
 * that has no value and that the running function never reads, does it stand for the variable of the nearest call.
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
    return hidesGlobal ? `Here ${name} is a variable of ${callName(visible.call)}, which hides the global.` : undefined;
  }
  const nearest = nearestSlot(processor, name);
  if (!nearest || nearest.value === nil) return undefined;
  const owner = callName(nearest.call!);
  return variableSlot(processor, name).call
    ? `This is the ${name} of ${owner}, which the code here cannot see.`
    : `This is the global: the code here cannot see the ${name} of ${owner}.`;
}
