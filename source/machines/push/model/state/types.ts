// The six types that Push 3.0 has, and how their items pass to and from code and text.
import type {Int} from '../../../shared/int64.js';
import {Code, formatFloat, printCode} from '../code/code.js';
import type {ItemStack} from './item-stack.js';

export interface ItemOf {
  boolean: boolean;
  code: Code;
  exec: Code;
  float: number;
  /** A number while it is a safe integer, a bigint beyond. */
  integer: Int;
  name: string;
}

export type TypeName = keyof ItemOf;

export const TYPE_NAMES: readonly TypeName[] = ['boolean', 'code', 'exec', 'float', 'integer', 'name'];

/** By lower-case name: the six, and any that were added. */
export type ItemStacks = {readonly [Type in TypeName]: ItemStack<ItemOf[Type]>} & Record<string, ItemStack>;

export function toCode(type: TypeName, item: unknown): Code {
  return type === 'code' || type === 'exec' ? (item as Code) : Code.atom(type, item as ItemOf[typeof type]);
}

/** An item of any stack as text. The text may be cut off after `limit` characters. */
export function showItem(stack: string, item: unknown, limit = Infinity): string {
  if (item instanceof Code) return printCode(item, limit);
  if (stack === 'float' && typeof item === 'number') return formatFloat(item);
  if (typeof item === 'boolean') return item ? 'TRUE' : 'FALSE';
  try {
    return String(item);
  } catch {
    // An added stack may hold anything, such as an object with no way to become text.
    return '[object]';
  }
}
