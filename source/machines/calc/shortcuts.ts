// Most operators come straight after the loads (`local`, `global`, `const`) of their operands.
// The run loop takes such a group at once, with the same result and the same count of steps.
import {Op, type Instruction} from './language/bytecode.js';
import type {Value} from './runtime/values.js';

/** What the run loop may find in an instruction in place of its op. Their numbers follow the last `Op`. */
export enum Special {
  /** Two loads, then an operator. */
  BothOperands = 43,
  /** A load, then an operator. */
  LastOperand,
  Breakpoint,
}

const isLoad = ({op}: Instruction): boolean => op === Op.Local || op === Op.Const || op === Op.Global;
const isOperator = ({op}: Instruction): boolean => (op >= Op.Add && op <= Op.Mod) || (op >= Op.Eq && op <= Op.Ge);
const isLastOperand = (instruction: Instruction): boolean => isLoad(instruction) && isOperator(instruction.next);

export function loadedBy(load: Instruction, stack: readonly Value[], fp: number): Value {
  return load.op === Op.Local ? stack[fp + load.operand]! : load.op === Op.Const ? load.constant : load.cell!.value;
}

export function markShortcut(instruction: Instruction): void {
  if (isLastOperand(instruction)) instruction.operation = Special.LastOperand;
  else if (isLoad(instruction) && isLastOperand(instruction.next)) instruction.operation = Special.BothOperands;
}

/** No shortcut may lead past an instruction that the loop is to stop at. */
export function removeShortcutsOver({address}: Instruction, code: readonly Instruction[]): void {
  for (const each of code.slice(Math.max(0, address - 2), address)) each.operation = each.op;
}
