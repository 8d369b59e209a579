// The words for values, frames, contexts and places in the code.
import {lineOf} from '../../../core/text/source.js';
import {callName, excerpt, inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {typeOf, type Frame, type Value} from '../model/values.js';
import type {Context} from '../runtime/context.js';
import type {Memory} from '../runtime/memory.js';
import type {State} from '../runtime/processor.js';
import {CALL_SOURCE} from '../runtime/typed-code.js';

/** No page shows more of a value than this. */
const WHOLE_LENGTH = 1_000_000;

export const wholeValue = (value: Value): string => inspect(value, WHOLE_LENGTH);

/** As a student would write it in a worksheet, where any function is just "function". */
export const paperValue = (value: Value): string =>
  typeOf(value) === 'function' ? 'function' : inspect(value, WHOLE_LENGTH, () => 'function');

export const paperStack = ({stack, sp}: Memory): string => stack.slice(0, sp).map(paperValue).join(' ');

/** "adder(10)". */
export const frameName = ({origin}: Frame): string => callName(origin!.code, origin!.arguments);

/** "saved frame #2". */
export const framePhrase = ({isLive, origin}: Frame): string => `${isLive ? 'live' : 'saved'} frame #${origin!.id}`;

/** "line 3", or where else an instruction was written. */
export function positionOf({span, owner}: Instruction): string {
  if (owner.isBuiltIn) return `built-in ${owner.name}`;
  return [TYPED_SOURCE, CALL_SOURCE].includes(span.source.name) ? span.source.name : `line ${lineOf(span)}`;
}

export const TYPED_SOURCE = 'typed code';

/** A generator is known by the expression that its loop gave for it. */
export function contextName({id, parent, start}: Context, {code}: State): string {
  if (!parent) return id === 0 ? 'the top level' : TYPED_SOURCE;
  // The instruction before its first is the `iterator` that made it.
  return excerpt(code[start.address - 1]!.span, 24);
}
