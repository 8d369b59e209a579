// Most instructions take some items and give one. `operation` makes one from its signature and a function.

import type {BoundInstruction, Instruction} from '../instructions/instruction.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import {checkRoom, putAll} from './dialect.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The signature names each argument's type.
type Compute = (push: State, a: any, b: any, c: any) => unknown;

function argument({operands}: BoundInstruction, index: number): unknown {
  if (index >= operands.length) return undefined;
  const {stack, depth} = operands[index]!;
  return stack.items[stack.items.length - 1 - depth];
}

function dropArguments({operands}: BoundInstruction): void {
  for (let index = 0; index < operands.length; index++) operands[index]!.stack.items.pop();
}

const resultType = (signature: string): string => signature.split(' ').at(-1)!;

/** The arguments are a, b and c in the order of the signature. Of two from one stack, the later is on top. */
export function operation(name: string, signature: string, description: string, compute: Compute): Instruction {
  const type = resultType(signature);
  const act: Instruction['act'] = (push, _, target, bound) => {
    const result = compute(push, argument(bound, 0), argument(bound, 1), argument(bound, 2));
    if (result instanceof NoOp) return result;
    dropArguments(bound);
    return push.rules!.put(push, type, target, result);
  };
  return {name, signature, description, act};
}

/** Like `operation`, but `compute` gives any number of items, and the first ends up on top. */
export function multiOperation(name: string, signature: string, description: string, compute: Compute): Instruction {
  const type = resultType(signature);
  const act: Instruction['act'] = (push, _source, _target, bound) => {
    const items = compute(push, argument(bound, 0), argument(bound, 1), argument(bound, 2)) as
      readonly unknown[] | NoOp;
    if (items instanceof NoOp) return items;
    checkRoom(push, type, items.length);
    dropArguments(bound);
    return putAll(push, type, items);
  };
  return {name, signature, description, act};
}

export function doesNothing(name: string, reason: string): Instruction {
  const noOp = new NoOp(reason);
  return {name, signature: '→', description: `Does nothing: ${reason}.`, act: () => noOp};
}
