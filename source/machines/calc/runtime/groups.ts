// Most operators come straight after the loads of their operands, and are followed by a store or a jump.
// The run loop takes such a group of steps in one go.
import {BYTECODE, Op, type Instruction} from '../language/bytecode.js';
import type {GlobalCell} from './globals.js';

/** Where an operand is found: in a cell, or else in a slot counted from FP for a local, and from SP for a result. */
export interface Operand {
  readonly cell: GlobalCell | undefined;
  readonly isLocal: boolean;
  readonly slot: number;
}

export interface Group {
  readonly a: Operand;
  readonly b: Operand;
  /** How many of the operator's two operands it loads. The others are on the stack already. */
  readonly loads: number;
  readonly op: Op;
  /** In steps. */
  readonly length: number;
  readonly next: Instruction;
  /** Where it goes instead, if it ends with a `jumpfalse`. */
  readonly ifFalse: Instruction | undefined;
  /** Where the result goes, if it ends with a `setlocal`; else -1. */
  readonly local: number;
}

const LOADS: readonly Op[] = [Op.Local, Op.Const, Op.Global];
const COMPARISONS: readonly Op[] = [Op.Eq, Op.Ne, Op.Lt, Op.Gt, Op.Le, Op.Ge];

function loadedBy({op, operand, constant, cell}: Instruction): Operand {
  return {cell: op === Op.Const ? {value: constant} : cell, isLocal: op === Op.Local, slot: operand};
}

const onStack = (slot: number): Operand => ({cell: undefined, isLocal: false, slot});

function groupFrom(first: Instruction): Group | undefined {
  let operator = first;
  let loads = 0;
  // A group never runs past an instruction that the loop may have to stop at.
  for (; loads < 2 && LOADS.includes(operator.op) && !operator.next.mayBeBreakpoint; loads++) operator = operator.next;
  const {op, next, pops} = operator;
  if (pops !== 2 || !BYTECODE[op].symbol) return undefined;
  const a = loads === 2 ? loadedBy(first) : onStack(loads - 2);
  const b = loads === 0 ? onStack(-1) : loadedBy(loads === 2 ? first.next : first);
  const group = {a, b, loads, op, length: loads + 1, next, ifFalse: undefined as Instruction | undefined, local: -1};
  if (next.mayBeBreakpoint) return group;
  if (next.op === Op.SetLocal) group.local = next.operand;
  else if (next.op === Op.JumpFalse && COMPARISONS.includes(op)) group.ifFalse = next.target;
  else return group;
  group.length++;
  group.next = next.next;
  if (group.ifFalse || group.next.op !== Op.Jump || group.next.mayBeBreakpoint) return group;
  group.length++;
  group.next = group.next.target;
  return group;
}

export function findGroups(code: readonly Instruction[]): void {
  for (const instruction of code) instruction.group = groupFrom(instruction);
}
