// A dialect is another table of instructions for the same interpreter, with a few rules that apply to all of them.

import {plural} from '../../../../core/text/words.js';
import type {Code} from '../code/code.js';
import {MAX_ITEMS, stackFull} from '../code/limits.js';
import type {Instruction} from '../instructions/instruction.js';
import type {RuleContext, Rules} from '../state/rules.js';
import type {State} from '../state/state.js';

export const DIALECT_NAMES = ['push3', 'clojush', 'propeller'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

export const VECTOR_TYPES = ['vector_integer', 'vector_float', 'vector_boolean', 'vector_string'] as const;
export const DIALECT_STACKS = [
  'boolean',
  'char',
  'code',
  'exec',
  'float',
  'integer',
  'string',
  ...VECTOR_TYPES,
] as const;

export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  readonly rules: Rules;
  readonly instructions: ReadonlyMap<string, Instruction>;
  /** Finds an instruction of the table, or makes one that has a number in its name, as inputs and tags do. */
  instructionFor(name: string): Instruction | undefined;
  /** How many blocks an instruction opens in a genome. */
  blocksOf(name: string): number;
}

/** Clamps a number to ±`most`, with a remark if that changed it. Anything nearer to zero than `least` is zero. */
export function clamped(push: RuleContext, value: number, most: number, least: number): number {
  const size = Math.abs(value);
  if (size <= most && size >= least) return value;
  const result = size > most ? Math.sign(value) * most : 0;
  if (value !== 0)
    push.remark = Number.isNaN(value)
      ? 'a result that is not a number counts as 0'
      : `${value} is clamped to ${result}`;
  return result;
}

/** The first item ends up on top. Those that there is no room for are dropped from the end. */
export function putAll(push: State, type: string, items: readonly unknown[]): void {
  const rules = push.rules!;
  const stack = push.stacks[type]!;
  const count = Math.max(0, Math.min(items.length, rules.roomOn(stack)));
  for (let at = count - 1; at >= 0; at--) rules.put(push, type, stack, items[at]);
  if (count < items.length)
    dropPush(push, `${type.toUpperCase()} has no room for ${plural(items.length - count, 'item')}`);
}

/** Notes that a full stack did not take what it was given. */
export function dropPush(push: RuleContext, remark: string): void {
  push.remark = remark;
  push.hasDroppedPush = true;
}

export function put(push: State, type: string, item: unknown): void {
  push.rules!.put(push, type, push.stacks[type]!, item);
}

/** Puts a literal on its stack. An empty vector has no type, so it goes on all four vector stacks. */
export function putLiteral(push: State, {type, item}: Code): void {
  if (type !== 'vector') return put(push, type, item);
  // This does not go through the rules, because Propeller's limit of 100 items does not apply to it.
  for (const each of VECTOR_TYPES) checkRoom(push, each, 1);
  for (const each of VECTOR_TYPES) push.stacks[each]!.push(item);
}

/** Call before changing anything, for an instruction whose signature cannot say how much it pushes. */
export function checkRoom(push: State, type: string, count: number): void {
  if (push.stacks[type]!.length + count > MAX_ITEMS) throw stackFull(type);
}
