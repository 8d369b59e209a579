// Most binary operators come straight after the loads of their operands, and are followed by a store or a jump. This
// file finds those sequences, so that the run loop can take each in one turn. The bytecode itself is left as it is.
import {BYTECODE, Op} from '../model/bytecode.js';
import type {GlobalCell, Instruction, Superinstruction} from '../model/instruction.js';

const LOADS: readonly Op[] = [Op.Local, Op.Const, Op.Global];
const COMPARISONS: readonly Op[] = [Op.Eq, Op.Ne, Op.Lt, Op.Gt, Op.Le, Op.Ge];

interface Operand {
  readonly cell: GlobalCell | undefined;
  readonly slot: number;
}

/** Where a sequence leads, and how many steps it takes to get there. */
interface Exit {
  readonly next: Instruction;
  readonly steps: number;
}

/** What becomes of an operator's result. */
interface Ending {
  readonly local: number;
  readonly pushes: boolean;
  readonly exit: Exit;
  readonly exitIfFalse?: Exit;
}

function operandLoadedBy({op, operand, constant, cell}: Instruction): Operand {
  return {cell: op === Op.Const ? {value: constant} : cell, slot: operand};
}

/** A breakpoint may be at the start of a superinstruction but never inside one, where the run loop could not stop. */
function canInclude(instruction: Instruction, op: Op): boolean {
  return instruction.op === op && !instruction.mayBeBreakpoint;
}

/** A `jump` that follows the sequence becomes its last step. */
function exitTo(next: Instruction, steps: number): Exit {
  return canInclude(next, Op.Jump) ? {next: next.target, steps: steps + 1} : {next, steps};
}

/** `steps` counts the operator and the loads before it. */
function endingAfter({op, next}: Instruction, steps: number): Ending {
  if (canInclude(next, Op.JumpFalse) && COMPARISONS.includes(op)) {
    return {local: -1, pushes: false, exit: exitTo(next.next, steps + 1), exitIfFalse: exitTo(next.target, steps + 1)};
  }
  if (canInclude(next, Op.SetLocal)) return {local: next.operand, pushes: false, exit: exitTo(next.next, steps + 1)};
  if (canInclude(next, Op.Dup) && canInclude(next.next, Op.SetLocal)) {
    const store = next.next;
    return {local: store.operand, pushes: true, exit: exitTo(store.next, steps + 2)};
  }
  return {local: -1, pushes: true, exit: exitTo(next, steps)};
}

function superinstructionAt(first: Instruction): Superinstruction | undefined {
  const loaded: Operand[] = [];
  let operator = first;
  while (loaded.length < 2 && LOADS.includes(operator.op) && !operator.next.mayBeBreakpoint) {
    loaded.push(operandLoadedBy(operator));
    operator = operator.next;
  }
  if (operator.pops !== 2 || !BYTECODE[operator.op].symbol) return undefined;
  // Any operand that the sequence does not load itself is already on top of the stack.
  const b = loaded.at(-1) ?? {cell: undefined, slot: -1};
  const pops = 2 - loaded.length;
  const a = loaded.at(-2) ?? {cell: undefined, slot: -pops};
  const {local, pushes, exit, exitIfFalse = exit} = endingAfter(operator, loaded.length + 1);
  return {
    op: operator.op,
    aCell: a.cell,
    aSlot: a.slot,
    bCell: b.cell,
    bSlot: b.slot,
    pops,
    local,
    pushes,
    next: exit.next,
    steps: exit.steps,
    nextIfFalse: exitIfFalse.next,
    stepsIfFalse: exitIfFalse.steps,
  };
}

/** A superinstruction takes as much memory as an instruction, so in a huge program only the first part gets them. */
const MOST_SEARCHED = 500_000;

/** This must be done again whenever the breakpoints change. */
export function findSuperinstructions(code: readonly Instruction[]): void {
  for (const each of code.slice(0, MOST_SEARCHED)) each.superinstruction = superinstructionAt(each);
}
