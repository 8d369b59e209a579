// What the next instruction stands for in the source.
import {BYTECODE, Op} from '../model/bytecode.js';
import {Mark} from '../model/instruction.js';
import {Closure, Native, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';

/** Whether stepping by source stops before the next instruction. It passes over the built-in generators. */
export function isSourceStep({state: {ip, context}, memory}: Processor): boolean {
  if (ip.owner.isBuiltIn || !ip.has(Mark.SourceStep)) return false;
  if (ip.op === Op.Next) {
    const iterator = context.iterators.at(-1 - ip.operand)!;
    return iterator.memory !== undefined && !iterator.ip.owner.isBuiltIn;
  }
  const top = memory.stack[memory.sp - 1];
  return !(ip.op === Op.Call && top instanceof Closure && top.code.isBuiltIn);
}

function builtInName(callee: Value | undefined): string | undefined {
  if (callee instanceof Native) return callee.name;
  return callee instanceof Closure && callee.code.isBuiltIn ? callee.code.name : undefined;
}

/** The bytecode instruction that runs next, and the keyword, built-in or operator that it stands for. */
export function namesInNextStep({state: {ip}, memory}: Processor): string[] {
  const {op, name} = ip;
  const top = memory.stack[memory.sp - 1];
  return [
    BYTECODE[op].name,
    op !== Op.Neg && BYTECODE[op].symbol,
    op === Op.Call && builtInName(top),
    (op === Op.JumpFalse || op === Op.Jump || op === Op.Ret) && name,
    ip.has(Mark.HasElse) && top === false && 'else',
    op === Op.Next && 'for',
  ].filter((each): each is string => Boolean(each));
}
