import type {Interpreter} from './interpreter.js';
import {ItemStack} from './model/state/item-stack.js';
import type {ItemOf, TypeName} from './model/state/types.js';

/** The instructions of a stack, by the part of their name after the dot. */
export type StackFunctions = Record<string, (push: Interpreter) => void>;

/** A stack as the library offers it: its items, and the instructions that are named after it. */
export class Stack<Item = unknown> extends ItemStack<Item> {
  readonly functions: StackFunctions;

  constructor(functions: StackFunctions = {}) {
    super();
    this.functions = functions;
  }
}

/** By lower-case name: the six of Push 3.0, and any that were added. */
export type Stacks = {readonly [Type in TypeName]: Stack<ItemOf[Type]>} & Record<string, Stack>;
