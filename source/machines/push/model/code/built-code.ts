// Some instructions work by building code and putting it on EXEC. That code remembers which instruction built it.
import type {Int} from '../../../shared/int64.js';
import {Code, type AtomValue, type CodeType} from './code.js';

/** The instruction that the program wrote. `running` is that one, or one that it built to go round again. */
export const builderOf = (running: Code): Code => running.builder ?? running;

export function builtLiteral(
  running: Code,
  type: Exclude<CodeType, 'list'>,
  value: AtomValue | readonly AtomValue[],
): Code {
  return Code.atom(type, value, undefined, builderOf(running));
}

export function builtList(running: Code, items: readonly Code[]): Code {
  return Code.list(items, undefined, builderOf(running));
}

/** One run of a loop uses the same instruction for all its passes. */
export function builtInstruction(running: Code, name: string): Code {
  return running.builder && running.value === name
    ? running
    : Code.atom('instruction', name, undefined, builderOf(running));
}

/** Code that runs `body` for each integer of a range. A loop that takes its body from CODE needs a `quote`. */
export type RangeBuilder = (running: Code, from: Int, to: Int, body: Code) => Code;

export function rangeBuilder(doRange: string, quote: string | undefined): RangeBuilder {
  return (running, from, to, body) => {
    const first = builtLiteral(running, 'integer', from);
    const last = builtLiteral(running, 'integer', to);
    const again = builtInstruction(running, doRange);
    if (quote === undefined) return builtList(running, [first, last, again, body]);
    return builtList(running, [first, last, builtInstruction(running, quote), body, again]);
  };
}
