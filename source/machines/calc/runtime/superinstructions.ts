// Most operators come straight after the loads of their operands, and are followed by a store or a jump.
// The run loop takes such a group of steps in one go.
import {BYTECODE, Op} from '../model/bytecode.js';
import type {Instruction, Operand, Superinstruction} from '../model/instruction.js';

const LOADS: readonly Op[] = [Op.Local, Op.Const, Op.Global];
const COMPARISONS: readonly Op[] = [Op.Eq, Op.Ne, Op.Lt, Op.Gt, Op.Le, Op.Ge];

function loadedBy({op, operand, constant, cell}: Instruction): Operand {
  return {cell: op === Op.Const ? {value: constant} : cell, isLocal: op === Op.Local, slot: operand};
}

const onStack = (slot: number): Operand => ({cell: undefined, isLocal: false, slot});

function superinstructionAt(first: Instruction): Superinstruction | undefined {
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

export function findSuperinstructions(code: readonly Instruction[]): void {
  for (const instruction of code) instruction.superinstruction = superinstructionAt(instruction);
}
