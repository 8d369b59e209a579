// What an instruction is: one row of a table, with its arguments, its effect and its sentence.
import type {Sentence} from '../../../../core/text/sentence.js';
import type {Code} from '../code/code.js';
import type {ItemStack} from '../state/item-stack.js';
import type {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';

/** What a step did, for an instruction to make its sentence from. Items are given as text, with the top one last. */
export interface Change {
  /** The arguments as they stood on a stack before the step. */
  had(stack: string): string[];
  /** What stands in their place now. */
  has(stack: string): string[];
  depthBefore(stack: string): number;
  depthNow(stack: string): number;
}

export interface LoopFacts {
  /** It only builds the loop, whose first pass begins a few steps later. */
  readonly isSetUp?: boolean;
  /** What each pass finds on top of a stack. */
  readonly gives?: {readonly noun: 'index' | 'item'; readonly stack: string};
}

export interface Instruction {
  readonly name: string;
  /** The stacks that it takes from and gives to, one word for each item: "integer integer → boolean". */
  readonly signature: string;
  readonly description: string;
  /**
   * Its effect. It is called only when its arguments are there. `source` and `target` are the first stacks that are
   * named on the left and on the right of its signature. `running` is the item that was taken from EXEC.
   * If it returns a `NoOp` or throws, it must have changed nothing.
   */
  act(push: State, source: ItemStack, target: ItemStack, bound: BoundInstruction, running: Code): NoOp | void;
  /** Says what it did. Failing this, the sentence lists what it took and what it pushed. */
  readonly explain?: (change: Change) => Sentence | undefined;
  /** For arithmetic on two numbers: its sentence gives the sum with this sign, as in "6 mod 96 = 6". */
  readonly sign?: string;
  /** It begins a pass of a loop, or builds one. */
  readonly loop?: LoopFacts;
  /** It draws a random number, or makes up a name. */
  readonly isRandom?: boolean;
  /** It gives the program instructions that it was not written with, and some of those may draw random numbers. */
  readonly listsInstructions?: boolean;
  /** It puts a definition on EXEC to run. */
  readonly isCall?: boolean;
  /** The name that it is about to define. */
  defines?(push: State): string | undefined;
  /** Its signature cannot say which stack it pushes onto. */
  readonly pushesOntoAnyStack?: boolean;
  /** It leaves some of its arguments where they are. */
  readonly keepsArguments?: boolean;
  /** It goes as far down its stack as an index says. */
  readonly isIndexed?: boolean;
  /** It may change more than the top few items of the stacks, so a quick undo is not enough for it. */
  readonly changesMoreThanTops?: boolean;
  /** Its time grows with the size of its arguments. */
  readonly isSlow?: boolean;
}

/** How many items an instruction takes from one stack, and how many it may push onto it. */
export interface StackUse {
  readonly name: string;
  readonly stack: ItemStack;
  readonly takes: number;
  readonly gives: number;
}

/** An instruction with the stacks of its signature looked up in one state, so that a step need not look them up. */
export interface BoundInstruction {
  readonly instruction: Instruction;
  readonly act: Instruction['act'];
  readonly isSlow: boolean;
  /** A user added it, so nothing is known of what it takes and gives. */
  readonly isAdded: boolean;
  /** The first stack that the signature takes from. */
  readonly source: ItemStack;
  /** The first stack that the signature gives to. */
  readonly target: ItemStack;
  readonly stackUses: readonly StackUse[];
  /** Where each argument is, in the order of the signature. */
  readonly operands: readonly {readonly stack: ItemStack; readonly depth: number}[];
}
