// What an instruction is, and shorthands for the commonest shapes.
import type {Sentence} from '../../../../core/text/sentence.js';
import type {Bound} from '../binding.js';
import type {Interpreter} from '../interpreter.js';
import type {Stack} from '../stack.js';
import type {ItemOf, TypeName} from '../types.js';

/** Why an instruction did nothing although it had its arguments. */
export class NoOp {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** What a step did, as text, for an instruction to make its sentence from. Each list has its top last. */
export interface Change {
  /** The arguments as they stood on a stack before the step. */
  had(stack: string): string[];
  /** What stands in their place now. */
  has(stack: string): string[];
  depthBefore(stack: string): number;
  depthNow(stack: string): number;
}

export interface Instruction {
  readonly name: string;
  /** The stacks that it takes from and gives to, one word for each item: "integer integer → boolean". */
  readonly signature: string;
  readonly description: string;
  /**
   * Called only when its arguments are there, with the first stack named on each side of its signature.
   * If it returns a `NoOp` or throws, it must have changed nothing.
   */
  act(push: Interpreter, source: Stack, target: Stack, bound: Bound): NoOp | void;
  /** Its sentence, where "takes these, pushes those" would not say it well. */
  readonly tell?: (change: Change) => Sentence;
  /** It begins a pass of a loop, or with `isSetUp` queues the instruction that will. Asked before it acts. */
  readonly loop?: {readonly isSetUp?: boolean; passesLeft?(push: Interpreter): number};
  /** It puts a definition on EXEC to run. */
  readonly isCall?: boolean;
  /** The name that it is about to define. */
  defines?(push: Interpreter): string | undefined;
  /** It may push onto any stack. */
  readonly givesAny?: boolean;
  /** It leaves some of its arguments where they are. */
  readonly keeps?: boolean;
  /** It goes as far down its stack as an index says. */
  readonly isIndexed?: boolean;
  /** It changes more than the top few items of the stacks. */
  readonly changesMore?: boolean;
  /** Its time grows with the size of its arguments. */
  readonly isSlow?: boolean;
}

export function unary<From extends TypeName, To extends TypeName>(
  name: string,
  [from, to]: [From, To],
  description: string,
  compute: (a: ItemOf[From], push: Interpreter) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: Interpreter, source: Stack, target: Stack): NoOp | void {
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
  compute: (a: ItemOf[From], b: ItemOf[From], push: Interpreter) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: Interpreter, source: Stack, target: Stack): NoOp | void {
    const result = compute(source.peek(1) as ItemOf[From], source.peek() as ItemOf[From], push);
    if (result instanceof NoOp) return result;
    source.pop();
    source.pop();
    target.push(result);
  }
  return {name, signature: `${from} ${from} → ${to}`, description, act, isSlow: from === 'code' || from === 'exec'};
}

export function producer<To extends TypeName>(
  name: string,
  to: To,
  description: string,
  compute: (push: Interpreter) => ItemOf[To] | NoOp,
): Instruction {
  function act(push: Interpreter, _source: Stack, target: Stack): NoOp | void {
    const result = compute(push);
    if (result instanceof NoOp) return result;
    target.push(result);
  }
  return {name, signature: `→ ${to}`, description, act};
}
