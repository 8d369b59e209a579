// What the debugger calls each place that holds a value.
import type {Location} from '../../../core/location.js';
import {Op} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import type {Frame} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';

export const stackArea = (contextId: number): string => `stack ${contextId}`;
export const globalArea = (name: string): string => `global ${name}`;
export const savedArea = (frame: Frame): string => `frame ${frame.origin!.id}`;

/** Where a frame's variable is, or was, on the stack. */
export function slotOf({origin}: Frame, index: number): Location {
  return {area: stackArea(origin!.contextId), index: origin!.fp + index};
}

export function variableLocation(frame: Frame, index: number): Location {
  return frame.isLive ? slotOf(frame, index) : {area: savedArea(frame), index};
}

/** The variable that an instruction loads or stores. */
export function variableOf({op, operand, name}: Instruction, {state, memory}: Processor): Location | undefined {
  if (op === Op.Global || op === Op.SetGlobal) return {area: globalArea(name), index: 0};
  if (op === Op.Local || op === Op.SetLocal) return {area: stackArea(state.context.id), index: memory.fp + operand};
  return op === Op.Closure ? variableLocation(memory.closures!.frame!, operand) : undefined;
}
