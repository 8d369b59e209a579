// Shorthands for the commonest kinds of instruction, which take up to two items and push one.
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import type {ItemOf, TypeName} from '../state/types.js';
import type {Instruction} from './instruction.js';

export function unary<From extends TypeName, To extends TypeName>(
  name: string,
  [from, to]: [From, To],
  description: string,
  compute: (a: ItemOf[From], push: State) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: State, source: ItemStack, target: ItemStack): NoOp | void {
    const result = compute(source.peek() as ItemOf[From], push);
    if (result instanceof NoOp) return result;
    source.pop();
    target.push(result);
  }
  return {name, signature: `${from} → ${to}`, description, act, isSlow: from === 'code'};
}

/** `b` is the top item. */
export function binary<From extends TypeName, To extends TypeName>(
  name: string,
  [from, to]: [From, To],
  description: string,
  compute: (a: ItemOf[From], b: ItemOf[From], push: State) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: State, source: ItemStack, target: ItemStack): NoOp | void {
    const result = compute(source.peek(1) as ItemOf[From], source.peek() as ItemOf[From], push);
    if (result instanceof NoOp) return result;
    source.pop();
    source.pop();
    target.push(result);
  }
  return {name, signature: `${from} ${from} → ${to}`, description, act, isSlow: from === 'code' || from === 'exec'};
}

export const asRandom = (instruction: Instruction): Instruction => ({...instruction, isRandom: true});

export function producer<To extends TypeName>(
  name: string,
  to: To,
  description: string,
  compute: (push: State) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: State, _source: ItemStack, target: ItemStack): NoOp | void {
    const result = compute(push);
    if (result instanceof NoOp) return result;
    target.push(result);
  }
  return {name, signature: `→ ${to}`, description, act};
}
