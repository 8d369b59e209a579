import {BYTECODE, Op} from '../model/bytecode.js';
import {Closure, Native} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';

/** The bytecode instruction that runs next, and the keyword, built-in or operator that it stands for. */
export function namesInNextStep({state: {ip}, memory}: Processor): string[] {
  const {op, name, span, hasElse} = ip;
  const top = memory.stack[memory.sp - 1];
  const builtIn =
    op !== Op.Call
      ? undefined
      : top instanceof Native
        ? top.name
        : top instanceof Closure && top.code.isBuiltIn
          ? top.code.name
          : undefined;
  return [
    BYTECODE[op].name,
    op !== Op.Neg && BYTECODE[op].symbol,
    builtIn,
    op === Op.JumpFalse && name,
    hasElse && top === false && 'else',
    op === Op.Next && 'for',
    (op === Op.Ret || op === Op.Jump) &&
      /^return\b/.test(span.source.text.slice(span.start, span.start + 7)) &&
      'return',
  ].filter((each) => typeof each === 'string');
}
