// What every stack can do, in both dialects.

import {say} from '../../../../core/text/sentence.js';
import type {Int} from '../../../shared/int64.js';
import {clojureText} from '../code/clojure-text.js';
import {areSameItem, Code} from '../code/code.js';
import {commonInstructions, popIndex} from '../instructions/common.js';
import type {Instruction} from '../instructions/instruction.js';
import {clampIndex} from '../state/indexes.js';
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import type {TypeName} from '../state/types.js';
import {put, putAll} from './dialect.js';
import {operation, multiOperation} from './operation.js';

function rearrangingInstructions(type: string): Instruction[] {
  const NAME = type.toUpperCase();
  return [
    {
      ...multiOperation(`${type}_swap`, `${type} ${type} → ${type} ${type}`, 'Replaces a b with b a.', (_, a, b) => [
        a,
        b,
      ]),
      explain: ({had}) => say`^swaps ${had(type).join(' and ')}`,
    },
    {
      ...multiOperation(
        `${type}_rot`,
        `${type} ${type} ${type} → ${type} ${type} ${type}`,
        'Replaces a b c with b c a.',
        (_, a, b, c) => [a, c, b],
      ),
      explain: ({had}) => say`^moves ${had(type)[0]!} from under ${had(type).slice(1).join(' and ')} to the top`,
    },
    ...commonInstructions(type as TypeName)
      .filter(({name}) => /\.(POP|FLUSH|YANK)$/.test(name))
      .map((each) => ({...each, name: each.name.toLowerCase().replace('.', '_')})),
    {
      name: `${type}_dup`,
      signature: `${type} → ${type} ${type}`,
      description: 'Copies the top item.',
      keepsArguments: true,
      act: (push, stack) => put(push, type, stack.peek()),
      explain: ({had}) => say`^copies ${had(type)[0]!} on ${NAME}`,
    },
  ];
}

/** An instruction that takes an index from INTEGER, and then acts on a stack that has at least one item. */
export function indexedInstruction(
  type: string,
  word: string,
  description: string,
  does: 'moves' | 'copies',
  act: (push: State, stack: ItemStack, index: number) => void,
  takeIndex = popIndex,
): Instruction {
  return {
    name: `${type}_${word}`,
    signature: `${type} integer → ${type} ${type}`,
    description,
    keepsArguments: true,
    isIndexed: true,
    changesMoreThanTops: true,
    act: (push, stack) => act(push, stack, takeIndex(push, stack)),
    explain: ({had, has}) =>
      say`^takes the index ${had('integer').at(-1)!}, ${does === 'moves' ? say`^moves ${had(type)[0]!} down` : say`^copies ${has(type)[1] ?? 'nothing'} to the top of`} ${type.toUpperCase()}`,
  };
}

/** Copies the top `count` items, or as many as there are, or as there is `room` for. */
export function copyItems(push: State, type: string, count: Int, room: number): void {
  const {items} = push.stacks[type]!;
  const copied = clampIndex(push, count, Math.min(room, items.length), 'count');
  putAll(push, type, items.slice(items.length - copied).reverse());
}

/** An instruction that takes a count from INTEGER and copies items. */
export function copyInstruction(
  type: string,
  word: 'dup_times' | 'dup_items',
  description: string,
  act: (push: State, stack: ItemStack, count: Int) => void,
): Instruction {
  return {
    name: `${type}_${word}`,
    signature: `${word === 'dup_times' ? `${type} ` : ''}integer → ${type}`,
    description,
    keepsArguments: true,
    act: (push, _, stack) => act(push, stack, push.stacks.integer.pop()!),
    explain({had, depthBefore, depthNow}) {
      const gained = depthNow(type) - depthBefore(type) + (type === 'integer' ? 1 : 0);
      const what =
        gained < 0 ? say`^drops ${had(type)[0]!} from` : say`^adds ${gained} ${gained === 1 ? 'copy' : 'copies'} to`;
      return say`^takes the count ${had('integer').at(-1)!}, ${what} ${type.toUpperCase()}`;
    },
  };
}

export const deepDup = (type: string): Instruction =>
  indexedInstruction(
    type,
    'deepdup',
    'Copies the item at an index, counted from the bottom, to the top.',
    'copies',
    (push, stack, index) => put(push, type, stack.items[index]),
  );

/** The items of a list, or the elements of a vector as code. Undefined for any other atom. */
function itemsOf(code: Code): readonly Code[] | undefined {
  if (code.isList) return code.items;
  if (!Array.isArray(code.item)) return undefined;
  return code.item.map((each) => Code.atom(code.type.slice('vector_'.length) as 'string', each));
}

/** To Clojure, a vector and a list with the same items are equal. */
function areEqual(a: unknown, b: unknown): boolean {
  if (!(a instanceof Code && b instanceof Code) || !(a.isList || b.isList)) return areSameItem(a, b);
  const [left, right] = [itemsOf(a), itemsOf(b)];
  return a === b || (left?.length === right?.length && left!.every((each, at) => areEqual(each, right![at])));
}

export function stackInstructions(type: string): Instruction[] {
  return [
    ...rearrangingInstructions(type),
    operation(`${type}_eq`, `${type} ${type} → boolean`, 'Whether the top two items are equal.', (_, a, b) =>
      areEqual(a, b),
    ),
    operation(`${type}_empty`, '→ boolean', 'Whether the stack is empty.', (push) => push.stacks[type]!.length === 0),
    operation(
      `${type}_stackdepth`,
      '→ integer',
      'How many items the stack holds.',
      (push) => push.stacks[type]!.length,
    ),
    indexedInstruction(
      type,
      'yankdup',
      'Copies the item at an index to the top. The top is 0.',
      'copies',
      (push, stack, index) => put(push, type, stack.peek(index)),
    ),
  ];
}

/** `show` gives the text to print, or says why not. */
export function printInstruction(
  name: string,
  type: string | undefined,
  show: (push: State, item: unknown) => string | NoOp,
): Instruction {
  return {
    name,
    signature: type ? `${type} →` : '→',
    description: type ? 'Pops the top item and prints it.' : 'Prints a line end.',
    act(push, stack) {
      const text = show(push, type && stack.peek());
      if (text instanceof NoOp) return text;
      push.write(text);
      push.printedLength += text.length;
      return void (type && stack.pop());
    },
    explain: ({had}) => (type ? say`^pops and ^prints ${had(type)[0]!}` : say`^prints a line end`),
  };
}

export function printedText(type: string | undefined, item: unknown): string {
  if (item instanceof Code && !item.isList) return printedText(item.type, item.item);
  if (type === undefined) return '\n';
  return type === 'string' || type === 'char' ? (item as string) : clojureText(type, item);
}

/** `in1`, `in2` and so on. `deliver` is given the input as a literal. */
export function inputInstruction(name: string, deliver: (push: State, input: Code) => void): Instruction {
  const number = Number(/\d+/.exec(name)![0]);
  return {
    name,
    signature: '→',
    description: `Gives input ${number}, as often as it is run.`,
    pushesOntoAnyStack: true,
    act: (push) => deliver(push, push.inputs.numbered(number, name)),
  };
}
