import {lineOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import type {Cell} from '../../../core/view.js';
import {inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {isInteger, nil, type Frame, type Value} from '../model/values.js';
import {callText} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {State} from '../runtime/processor.js';
import {CALL_SOURCE} from '../runtime/typed-code.js';

export function valueCell(value: Value): Cell {
  return {
    text: inspect(value, 200),
    tone: value === nil ? 'faint' : 'strong',
    integer: isInteger(value) ? value : undefined,
  };
}

export const wholeValue = (value: Value) => (): string => inspect(value, 1_000_000);

/** "adder(10)". */
export function frameName(frame: Frame): string {
  const {name, code, originalArguments} = frame.origin!;
  return callText(name, originalArguments ?? frame.locals.slice(0, code.parameterCount));
}

/** Source as one short line. */
export const excerpt = ({source, start, end}: Span, limit = 40): string =>
  clip(source.text.slice(start, Math.min(end, start + 4 * limit)).replace(/\s+/g, ' '), limit);

/** "line 3", or where else an instruction was written. */
export function placeOf({span, owner}: Instruction): string {
  if (owner.isBuiltIn) return `built-in ${owner.name}`;
  return [TYPED_SOURCE, CALL_SOURCE].includes(span.source.name) ? span.source.name : `line ${lineOf(span)}`;
}

export const TYPED_SOURCE = 'typed code';

/** A generator is known by the expression that its loop gave for it. */
export function contextName({id, parent, start}: Context, {code}: State): string {
  if (!parent) return id === 0 ? 'main' : TYPED_SOURCE;
  // The instruction before its first is the `iterator` that made it.
  return excerpt(code[start.address - 1]!.span, 24);
}
