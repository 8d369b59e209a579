// Follows each variable's value on the stack, to see whether it ends up as an array or an index in `a[i]`.
import type {Location} from '../../../core/location.js';
import type {Follower} from '../../../core/parts.js';
import type {Indexing} from '../../../core/state.js';
import {Op} from '../model/bytecode.js';
import type {Processor} from '../runtime/processor.js';
import {variableOf} from './locations.js';

/** A value on the stack is a variable's, give or take a constant, or is one row of it. */
interface Source {
  readonly variable: Location;
  readonly isRow?: boolean;
}

export function followIndexings(note: (indexing: Indexing) => void, processor: Processor): Follower {
  /** For each stack: the sources of its values, by slot. */
  const stacks = new WeakMap<object, (Source | undefined)[]>();

  function sourceOfResult(first: Source | undefined, second: Source | undefined): Source | undefined {
    const {ip} = processor.state;
    if (ip.op === Op.Local || ip.op === Op.Global || ip.op === Op.Closure)
      return {variable: variableOf(ip, processor)!};
    if (ip.op === Op.Add || ip.op === Op.Sub) return second ? undefined : first;
    if (ip.op !== Op.Index || !first) return undefined;
    if (second && !second.isRow) note({array: first.variable, index: second.variable, stride: 1, isInner: first.isRow});
    return first.isRow ? undefined : {...first, isRow: true};
  }

  return (isEdit) => {
    const {memory} = processor;
    if (!stacks.has(memory) || isEdit) stacks.set(memory, []);
    const sources = stacks.get(memory)!;
    const bottom = memory.sp - processor.state.ip.pops;
    const result = isEdit ? undefined : sourceOfResult(sources[bottom], sources[bottom + 1]);
    // A return leaves its result lower down, where an argument was.
    sources.length = Math.max(0, processor.state.ip.op === Op.Ret ? memory.fp : bottom);
    if (result) sources[bottom] = result;
    return undefined;
  };
}
