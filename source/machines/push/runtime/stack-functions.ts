// In the library, a stack carries its instructions as plain functions, and users can add their own.
// This file turns the built-in instructions into such functions, and any such function into an instruction.
import {runAdded} from '../../shared/added.js';
import {toInt} from '../../shared/int64.js';
import {Code} from '../model/code/code.js';
import {MAX_ITEMS, stackFull} from '../model/code/limits.js';
import {INSTRUCTIONS, stackOfName} from '../model/instructions/instruction-set.js';
import type {BoundInstruction, Instruction} from '../model/instructions/instruction.js';
import type {ItemStack} from '../model/state/item-stack.js';
import type {State} from '../model/state/state.js';
import {bind, perform} from './binding.js';
import {saveState} from './snapshot.js';

type StackFunction<Push> = (push: Push) => void;

/** For each built-in function, the instruction that it stands for. */
const BUILT_IN = new Map<StackFunction<State>, Instruction>();
/** The same functions, by their stack and then by the rest of their name: "integer", then "dup". */
const BY_STACK: Record<string, Record<string, StackFunction<State>>> = {};
for (const instruction of INSTRUCTIONS.values()) {
  const action = (push: State): void =>
    void perform(push, bind(push, instruction, false), Code.atom('instruction', instruction.name));
  BUILT_IN.set(action, instruction);
  const type = stackOfName(instruction.name);
  BY_STACK[type] ??= {};
  BY_STACK[type][instruction.name.slice(type.length + 1).toLowerCase()] = action;
}

/** The functions that one of the six stacks starts with. */
export function builtInFunctions(type: string): Record<string, StackFunction<State>> {
  return {...BY_STACK[type]};
}

export function bindFunction<Push extends State>(
  push: Push,
  name: string,
  action: StackFunction<Push>,
): BoundInstruction {
  const builtIn = BUILT_IN.get(action as StackFunction<State>);
  if (builtIn) return bind(push, builtIn, false);
  const act = (): void => performAdded(push, name, action);
  return bind(
    push,
    {name, signature: '→', description: 'An added instruction.', act, keepsArguments: true, changesMoreThanTops: true},
    true,
  );
}

const toCodeItem = (item: unknown): unknown => (item instanceof Code ? item : undefined);

/** Each gives the item as its stack must hold it, or undefined if it has no place there. */
const NORMALISERS: Readonly<Record<string, (item: unknown) => unknown>> = {
  boolean: (item) => (typeof item === 'boolean' ? item : undefined),
  code: toCodeItem,
  exec: toCodeItem,
  float: (item) => (Number.isFinite(item) ? item : undefined),
  integer: (item) => (typeof item === 'bigint' || Number.isInteger(item) ? toInt(item as number) : undefined),
  name: (item) => (typeof item === 'string' ? item.toUpperCase() : undefined),
};

/** A user's function may change anything and then fail, so the whole state is saved first. */
function performAdded<Push extends State>(push: Push, name: string, action: StackFunction<Push>): void {
  const {contents, restore} = saveState(push);
  const act = (): void => {
    action(push);
    for (const [type, stack] of Object.entries<ItemStack>(push.stacks)) {
      const before = contents.get(stack) ?? [];
      let unchanged = 0;
      while (unchanged < before.length && before[unchanged] === stack.items[unchanged]) unchanged++;
      normaliseItems(type, stack, unchanged);
    }
  };
  runAdded(name, push.sink, act, restore);
}

/** Puts the items from `floor` up, which a user's code may have pushed, into the form that instructions expect. */
export function normaliseItems(type: string, {items}: ItemStack, floor: number): void {
  if (items.length > MAX_ITEMS) throw stackFull(type);
  if (!Object.hasOwn(NORMALISERS, type)) return;
  for (let index = floor; index < items.length; index++) {
    const item = NORMALISERS[type]!(items[index]);
    if (item === undefined) throw new TypeError(`${String(items[index])} cannot be on ${type.toUpperCase()}.`);
    items[index] = item;
  }
}
