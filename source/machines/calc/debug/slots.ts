// The places that hold calc's values. A slot is good only for the step at which it was found.
import type {Location} from '../../../core/location.js';
import type {Frame, Value} from '../model/values.js';
import {callsIn, type RunningCall} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';
import {globalArea, stackArea, variableLocation} from './locations.js';

export interface Slot {
  readonly value: Value;
  /** For a variable of a function: the running call that it was found through. */
  readonly call?: RunningCall;
  /** For a closure variable: the frame that holds it. */
  readonly frame?: Frame;
  locate(): Location;
  set(value: Value): void;
}

export function stackSlot({id, memory}: Context, index: number, call?: RunningCall): Slot | undefined {
  if (index < 0 || index >= memory!.sp) return undefined;
  return {
    value: memory!.stack[index]!,
    locate: () => ({area: stackArea(id), index}),
    call,
    set: (value) => (memory!.stack[index] = value),
  };
}

export function localSlot(call: RunningCall, name: string): Slot {
  return stackSlot(call.context, call.record.fp + call.code.locals.lastIndexOf(name), call)!;
}

/** A variable of the function that the call's function is written in. */
export function closureSlot(call: RunningCall, name: string): Slot {
  const frame = call.capturedFrame!;
  const index = call.code.parent!.locals.lastIndexOf(name);
  function set(value: Value): void {
    // Snapshots share a saved frame's values, so those are replaced, not changed.
    if (!frame.isLive) frame.values = frame.locals;
    frame.values[frame.base + index] = value;
  }
  return {value: frame.values[frame.base + index]!, locate: () => variableLocation(frame, index), call, frame, set};
}

export function globalSlot({memory}: Processor, name: string): Slot {
  return {
    value: memory.lookUpGlobal(name),
    locate: () => ({area: globalArea(name), index: 0}),
    set: (value) => memory.setGlobal(name, value),
  };
}

/** A call is titled by its arguments as they were passed, so they are put by before an edit changes one. */
export function rememberArgumentsAt(processor: Processor, {area, index}: Location): void {
  const context = processor.contexts.find(({id}) => stackArea(id) === area);
  for (const {record, code, stack} of context ? callsIn(context) : []) {
    const end = record.fp + code.parameterCount;
    if (record.fp <= index && index < end) record.originalArguments ??= stack.slice(record.fp, end);
  }
}
