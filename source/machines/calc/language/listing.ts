import {BYTECODE, Op} from '../model/bytecode.js';
import {inspect} from '../model/format.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';

function operandText({op, operand, constant, name, target}: Instruction, isWhole: boolean): string {
  if (op === Op.Const) return inspect(constant, isWhole ? Infinity : 24);
  const shown: Readonly<Record<string, string | number>> = {N: operand, A: target.address, NAME: name};
  return BYTECODE[op].operands.map((kind) => shown[kind]).join(' ');
}

/** "closure 0". */
export function instructionText(instruction: Instruction, isWhole = false): string {
  return `${BYTECODE[instruction.op].name} ${operandText(instruction, isWhole)}`.trimEnd();
}

/** "adder = (n) -> …". */
function functionTitle({name, locals, parameterCount}: FunctionCode): string {
  return `${name ? `${name} = ` : ''}(${locals.slice(0, parameterCount).join(', ')}) -> …`;
}

const NAMED: readonly Op[] = [Op.Local, Op.SetLocal, Op.Closure, Op.Call, Op.Next];

/** The name behind an operand that is only a number. */
export function instructionNote({op, name, target}: Instruction): string {
  if (op === Op.Function) return functionTitle(target.owner);
  return NAMED.includes(op) ? name : '';
}
