// The instructions that every stack has, written once.
import {say} from '../../../../core/text/sentence.js';
import {plural} from '../../../../core/text/words.js';
import {Code} from '../code/code.js';
import {MAX_ITEMS, tooManyDefinitions} from '../code/limits.js';
import {clampIndex} from '../state/indexes.js';
import type {ItemStack} from '../state/item-stack.js';
import type {State} from '../state/state.js';
import {toCode, type TypeName} from '../state/types.js';
import type {Instruction} from './instruction.js';
import {binary, producer} from './shorthands.js';

function rearrangingInstructions(type: TypeName, NAME: string): Instruction[] {
  return [
    {
      name: `${NAME}.DUP`,
      signature: `${type} → ${type} ${type}`,
      description: 'Copies the top item.',
      keepsArguments: true,
      act: (_, stack) => stack.push(stack.peek()),
      explain: ({had}) => say`^pushes a copy of ${had(type)[0]!} onto ${NAME}`,
    },
    {
      name: `${NAME}.POP`,
      signature: `${type} →`,
      description: 'Drops the top item.',
      act: (_, stack) => void stack.pop(),
      explain: ({had}) => say`^drops ${had(type)[0]!} from ${NAME}`,
    },
    {
      name: `${NAME}.SWAP`,
      signature: `${type} ${type} → ${type} ${type}`,
      description: 'Replaces a b with b a.',
      act: (_, stack) => stack.swap(),
      explain: ({had}) => say`^swaps ${had(type).join(' and ')}, leaving ${had(type)[0]!} on top`,
    },
    {
      name: `${NAME}.ROT`,
      signature: `${type} ${type} ${type} → ${type} ${type} ${type}`,
      description: 'Replaces a b c with b c a.',
      act: (_, stack) => stack.rot(),
      explain: ({had}) => say`^moves ${had(type)[0]!} from under ${had(type).slice(1).join(' and ')} to the top`,
    },
    {
      name: `${NAME}.FLUSH`,
      signature: '→',
      description: 'Empties the stack.',
      changesMoreThanTops: true,
      act: (push) => push.stacks[type].flush(),
      explain: ({depthBefore}) => say`^empties ${NAME}, which ^holds ${plural(depthBefore(type), 'item')}`,
    },
  ];
}

/** Pops INTEGER, and clamps that index to what `stack` then holds. */
export function popIndex(push: State, stack: ItemStack): number {
  const index = push.stacks.integer.pop()!;
  return clampIndex(push, index, stack.length - 1);
}

function indexedInstructions(type: TypeName, NAME: string): Instruction[] {
  const shared = {
    signature: `${type} integer → ${type}`,
    keepsArguments: true,
    isIndexed: true,
    changesMoreThanTops: true,
    isSlow: true,
  };
  return [
    {
      ...shared,
      name: `${NAME}.YANK`,
      description: 'Moves the item at an index to the top. The top is 0, and the index is clamped to the stack.',
      act: (push, stack) => stack.yank(popIndex(push, stack)),
      explain: ({had, has}) =>
        say`^takes the index ${had('integer').at(-1)!}, ^moves ${has(type)[0]!} to the top of ${NAME}`,
    },
    {
      ...shared,
      name: `${NAME}.YANKDUP`,
      signature: `${type} integer → ${type} ${type}`,
      description: 'Copies the item at an index to the top.',
      isSlow: false,
      act: (push, stack) => stack.yankDup(popIndex(push, stack)),
      explain: ({had, has}) =>
        say`^takes the index ${had('integer').at(-1)!}, ^copies ${has(type)[1]!} to the top of ${NAME}`,
    },
    {
      ...shared,
      name: `${NAME}.SHOVE`,
      description: 'Moves the top item down to an index.',
      act(push, stack) {
        const index = popIndex(push, stack);
        stack.shove(stack.pop(), index);
      },
      explain: ({had}) => say`^takes the index ${had('integer').at(-1)!}, ^moves ${had(type)[0]!} down ${NAME}`,
    },
  ];
}

function defineInstruction(type: TypeName, NAME: string): Instruction {
  return {
    name: `${NAME}.DEFINE`,
    signature: `${type} name →`,
    description: 'Binds the top NAME to the top item.',
    defines: ({stacks}) => stacks.name.peek(),
    changesMoreThanTops: true,
    act({definitions, stacks: {name}}, stack) {
      if (definitions.size >= MAX_ITEMS && !definitions.has(name.peek()!)) throw tooManyDefinitions();
      definitions.set(name.pop()!, toCode(type, stack.pop()));
    },
    explain: ({had}) => say`^defines ${had('name')[0]!} as ${had(type)[0]!}`,
  };
}

export function commonInstructions(type: TypeName): Instruction[] {
  const NAME = type.toUpperCase();
  return [
    binary(`${NAME}.=`, [type, 'boolean'], 'Whether the top two items are equal.', (a, b) =>
      a instanceof Code ? a.equals(b as Code) : a === b,
    ),
    ...rearrangingInstructions(type, NAME),
    producer(`${NAME}.STACKDEPTH`, 'integer', 'How many items the stack holds.', (push) => push.stacks[type].length),
    ...indexedInstructions(type, NAME),
    ...(type === 'name' ? [] : [defineInstruction(type, NAME)]),
  ];
}
