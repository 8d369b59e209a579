// Ties instructions to one interpreter's stacks before a run, so that a step looks nothing up by name.
import {runAdded} from '../../shared/added.js';
import {toInt} from '../../shared/int64.js';
import {Code} from '../language/code.js';
import {MAX_ITEMS, stackFull} from '../language/limits.js';
import {NoOp, type Instruction} from './instructions/define.js';
import {INSTRUCTIONS, stackOfName} from './instructions/table.js';
import type {Interpreter} from './interpreter.js';
import {saveState} from './snapshot.js';
import type {Stack, StackFunctions} from './stack.js';

/** How deep a stack must be, and may be, for an instruction to run. */
export interface Demand {
  readonly name: string;
  readonly stack: Stack;
  readonly takes: number;
  readonly gives: number;
}

export interface Bound {
  readonly instruction: Instruction;
  readonly act: Instruction['act'];
  readonly isSlow: boolean;
  /** Not one of Push 3.0's, so nothing is known of what it takes and gives. */
  readonly isAdded: boolean;
  readonly source: Stack;
  readonly target: Stack;
  readonly demands: readonly Demand[];
  /** Where each argument is, in the order of the signature. */
  readonly operands: readonly {readonly stack: Stack; readonly depth: number}[];
}

const BUILT_IN = new Map<StackFunctions[string], Instruction>();
for (const instruction of INSTRUCTIONS.values()) {
  BUILT_IN.set((push) => void perform(push, bind(push, instruction, false)), instruction);
}

/** The functions that one of the six stacks starts with. */
export function builtInFunctions(type: string): StackFunctions {
  const own = [...BUILT_IN].filter(([, {name}]) => stackOfName(name) === type);
  return Object.fromEntries(own.map(([action, {name}]) => [name.slice(type.length + 1).toLowerCase(), action]));
}

export function bind(push: Interpreter, instruction: Instruction, isAdded: boolean): Bound {
  const [takes = [], gives = []] = instruction.signature.split('→').map((side) => side.split(' ').filter(Boolean));
  const names = [...new Set([...takes, ...gives])];
  const count = (side: string[], name: string): number => side.filter((each) => each === name).length;
  const disabled = names.find((name) => !push.isTypeEnabled(name));
  return {
    instruction,
    act: disabled ? () => new NoOp(`the ${disabled.toUpperCase()} type is turned off`) : instruction.act,
    isSlow: isAdded || instruction.isSlow === true,
    isAdded,
    source: push.stacks[takes[0] ?? 'exec']!,
    target: push.stacks[gives[0] ?? 'exec']!,
    operands: takes.map((name, at) => ({stack: push.stacks[name]!, depth: count(takes.slice(at + 1), name)})),
    demands: names.map((name) => ({
      name,
      stack: push.stacks[name]!,
      takes: count(takes, name),
      gives: count(gives, name),
    })),
  };
}

export function bindFunction(push: Interpreter, name: string, action: StackFunctions[string]): Bound {
  const builtIn = BUILT_IN.get(action);
  if (builtIn) return bind(push, builtIn, false);
  const act = (): void => performAdded(push, name, action);
  return bind(
    push,
    {name, signature: '→', description: 'An added instruction.', act, keeps: true, changesMore: true},
    true,
  );
}

export const LACKS_ARGUMENTS = new NoOp('it lacks an argument');

/** Runs an instruction if it has its arguments; if not, or if it declines, says why. */
export function perform(push: Interpreter, bound: Bound): NoOp | void {
  const {demands} = bound;
  let full: string | undefined;
  for (let index = 0; index < demands.length; index++) {
    const {stack, takes, gives, name} = demands[index]!;
    const left = stack.items.length - takes;
    if (left < 0) return LACKS_ARGUMENTS;
    if (left + gives > MAX_ITEMS) full = name;
  }
  if (full !== undefined) throw stackFull(full);
  return bound.act(push, bound.source, bound.target, bound);
}

const toCodeItem = (item: unknown): unknown => (item instanceof Code ? item : undefined);

/** Each gives the item as its stack must hold it, or undefined if it has no place there. */
const ADMIT: Readonly<Record<string, (item: unknown) => unknown>> = {
  boolean: (item) => (typeof item === 'boolean' ? item : undefined),
  code: toCodeItem,
  exec: toCodeItem,
  float: (item) => (Number.isFinite(item) ? item : undefined),
  integer: (item) => (typeof item === 'bigint' || Number.isInteger(item) ? toInt(item as number) : undefined),
  name: (item) => (typeof item === 'string' ? item.toUpperCase() : undefined),
};

/** Nothing is known of what it will change, so everything is saved first. */
function performAdded(push: Interpreter, name: string, action: StackFunctions[string]): void {
  const {contents, restore} = saveState(push);
  const act = (): void => {
    action(push);
    for (const [type, stack] of Object.entries<Stack>(push.stacks)) {
      const before = contents.get(stack) ?? [];
      let unchanged = 0;
      while (unchanged < before.length && before[unchanged] === stack.items[unchanged]) unchanged++;
      admitItems(type, stack, unchanged);
    }
  };
  runAdded(name, push.sink, act, restore);
}

/** Puts the items from `floor` up, which other people's code may have pushed, into the form that instructions expect. */
export function admitItems(type: string, {items}: Stack, floor: number): void {
  if (items.length > MAX_ITEMS) throw stackFull(type);
  if (!Object.hasOwn(ADMIT, type)) return;
  for (let index = floor; index < items.length; index++) {
    const item = ADMIT[type]!(items[index]);
    if (item === undefined) throw new TypeError(`${String(items[index])} cannot be on ${type.toUpperCase()}.`);
    items[index] = item;
  }
}
