import {BYTECODE, Op} from '../model/bytecode.js';
import {Closure, Native, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';

function builtInName(callee: Value | undefined): string | undefined {
  if (callee instanceof Native) return callee.name;
  return callee instanceof Closure && callee.code.isBuiltIn ? callee.code.name : undefined;
}

/** The bytecode instruction that runs next, and the keyword, built-in or operator that it stands for. */
export function namesInNextStep({state: {ip}, memory}: Processor): string[] {
  const {op, name, span, hasElse} = ip;
  const top = memory.stack[memory.sp - 1];
  return [
    BYTECODE[op].name,
    op !== Op.Neg && BYTECODE[op].symbol,
    op === Op.Call && builtInName(top),
    op === Op.JumpFalse && name,
    hasElse && top === false && 'else',
    op === Op.Next && 'for',
    (op === Op.Ret || op === Op.Jump) &&
      /^return\b/.test(span.source.text.slice(span.start, span.start + 7)) &&
      'return',
  ].filter((each) => typeof each === 'string');
}
