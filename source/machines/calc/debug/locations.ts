// What the debugger calls each place that holds a value.
import type {Location} from '../../../core/location.js';
import type {Frame} from '../model/values.js';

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
