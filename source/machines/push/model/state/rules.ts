import type {Code} from '../code/code.js';
import type {ItemStack} from './item-stack.js';
import type {NoOp} from './no-op.js';
import type {Options} from './options.js';

/** The part of the state that a rule uses: it reads the options, and says what it did to a value. */
export interface RuleContext {
  readonly options: Options;
  remark: string | undefined;
  hasDroppedPush: boolean;
}

/** The differences between Clojush and Propeller that affect all of their instructions. */
export interface Rules {
  /** The dialect's own name for an instruction, given Clojush's name for it. */
  spell(name: string): string;
  /** Puts an item on a stack, as far as the dialect's limits allow. */
  put(push: RuleContext, type: string, stack: ItemStack, item: unknown): void;
  /** How many more items a stack will take. */
  roomOn(stack: ItemStack): number;
  /** Brings the result of arithmetic into the range that the dialect allows. */
  limitNumber(push: RuleContext, value: number, type: string): number;
  /** Gives back a string, vector or piece of code that an instruction has built, or a `NoOp` if it is too large. */
  unlessTooLarge<Item extends string | readonly unknown[] | Code>(push: RuleContext, item: Item): Item | NoOp;
}
