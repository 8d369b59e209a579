import type {Cell} from '../../../core/view.js';
import {callText} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import {inspect} from '../runtime/format.js';
import type {Frame} from '../runtime/frame.js';
import {nil, type Value} from '../runtime/values.js';

export function valueCell(value: Value): Cell {
  return {text: inspect(value, 200), tone: value === nil ? 'faint' : 'strong'};
}

export const wholeValue = (value: Value) => (): string => inspect(value, 1_000_000);

/** "adder(10)". */
export function frameName(frame: Frame): string {
  const {name, code} = frame.origin!;
  return callText(name, frame.locals.slice(0, code.parameterCount));
}

export function contextName({id, parent}: Context): string {
  if (id === 0) return 'main';
  return parent ? `context ${id}` : 'typed code';
}
