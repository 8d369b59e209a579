import type {Snapshot} from '../../../core/machine.js';
import {Code} from '../model/code/code.js';
import type {ItemStack} from '../model/state/item-stack.js';
import type {State} from '../model/state/state.js';
import type {Processor} from './processor.js';

/** Roughly how many bytes a saved item keeps in memory. Code from the source costs none, as the program holds it. */
function bytesOfItem(item: unknown): number {
  if (typeof item === 'string' || Array.isArray(item)) return 24 + 8 * item.length;
  if (item instanceof Code) return item.site ? 0 : 100 + 8 * item.items.length + 50 * Math.min(item.points, 200);
  return typeof item === 'boolean' || (typeof item === 'number' && (item | 0) === item) ? 0 : 24;
}

/** An estimate from a sample of the items, so that a deep stack is measured quickly. */
function bytesOf(items: readonly unknown[]): number {
  const stride = 2 * (items.length >> 7) + 1;
  let sampled = 0;
  for (let index = 0; index < items.length; index += stride) sampled += bytesOfItem(items[index]);
  return 8 * items.length + sampled * stride;
}

function saveCounters(push: State): () => void {
  const {steps, isNameQuoted, namesMade, output, printedLength} = push;
  const {values} = push.inputs;
  const restoreRandom = push.random.save();
  return () => {
    Object.assign(push, {steps, isNameQuoted, namesMade, output, printedLength});
    push.inputs.values = values;
    restoreRandom();
  };
}

/** An instruction changes at most this many items at the top of a stack, unless it says `changesMoreThanTops`. */
export const TOP_ITEMS = 32;

/** Saves just the top of each stack, which is enough to undo most steps. Undefined if it is not enough for the next. */
export function prepareUndo(push: Processor): (() => void) | undefined {
  if (push.boundOf(push.stacks.exec.peek())?.instruction.changesMoreThanTops) return undefined;
  const saved = Object.values<ItemStack>(push.stacks).map((stack) => {
    const floor = Math.max(0, stack.length - TOP_ITEMS);
    return {stack, floor, top: stack.items.slice(floor)};
  });
  const restoreRest = saveCounters(push);
  return () => {
    for (const {stack, floor, top} of saved) stack.items.splice(floor, Infinity, ...top);
    restoreRest();
  };
}

/** Code never changes, so copying the stacks one level deep is enough. */
export function saveState(push: State): {contents: ReadonlyMap<ItemStack, readonly unknown[]>; restore(): void} {
  const contents = new Map(Object.values<ItemStack>(push.stacks).map((stack) => [stack, stack.items.slice()]));
  const definitions = new Map(push.definitions);
  const restoreRest = saveCounters(push);
  function restore(): void {
    for (const [stack, items] of contents) stack.items = items.slice();
    push.definitions = new Map(definitions);
    restoreRest();
  }
  return {contents, restore};
}

export function snapshotOf(push: State, maxBytes: number): Snapshot | undefined {
  const definitionBytes = 60 * push.definitions.size + bytesOf([...push.definitions.values()]);
  const bytes = Object.values<ItemStack>(push.stacks).reduce(
    (sum, {items}) => sum + bytesOf(items),
    1000 + definitionBytes,
  );
  return bytes > maxBytes ? undefined : {bytes, restore: saveState(push).restore};
}
