// The run loop. It does the commonest instructions itself, and hands the rest to `perform`.
import {add, multiply, remainder, subtract} from '../../core/int64.js';
import {Op} from './bytecode.js';
import {call, returnFromCall} from './calls.js';
import {resumeIterator, yieldValue} from './generators.js';
import {compare} from './operators.js';
import {perform} from './perform.js';
import type {Processor} from './processor.js';

/** Takes up to `count` steps. With `heedBreakpoints` it stops before any but the first that has one. */
export function execute(processor: Processor, count: number, heedBreakpoints: boolean): void {
  const {state} = processor;
  const lastStep = state.steps + count;
  // The registers live in local variables, and are handed back before anything else may look at them.
  let current = state.ip;
  let memory = state.context.memory!;
  let {stack} = memory;
  let sp = memory.sp | 0;
  let fp = memory.call.fp | 0;
  let left = count | 0;

  for (; left > 0; left--) {
    if (heedBreakpoints && current.isBreakpoint && left !== count) break;
    const {op} = current;
    // `continue` means that the instruction is done. `break` means that it needs more than is written here.
    switch (op) {
      case Op.Const:
        stack[sp++] = current.constant;
        current = current.next;
        continue;

      case Op.Pop:
        sp--;
        current = current.next;
        continue;

      case Op.Dup:
        stack[sp] = stack[sp - 1]!;
        sp++;
        current = current.next;
        continue;

      case Op.Local:
        stack[sp++] = stack[fp + current.operand]!;
        current = current.next;
        continue;

      case Op.Closure:
        stack[sp++] = memory.lookUpClosure(current.operand);
        current = current.next;
        continue;

      case Op.Global:
        stack[sp++] = current.cell!.value;
        current = current.next;
        continue;

      case Op.SetLocal:
        if (stack[sp - 1] === null) break;
        stack[fp + current.operand] = stack[--sp]!;
        current = current.next;
        continue;

      case Op.SetGlobal:
        if (stack[sp - 1] === null) break;
        current.cell!.value = stack[--sp]!;
        current = current.next;
        continue;

      case Op.Jump:
        current = current.target;
        continue;

      case Op.JumpFalse: {
        const condition = stack[sp - 1];
        if (condition === true) current = current.next;
        else if (condition === false) current = current.target;
        else break;
        sp--;
        continue;
      }

      case Op.Add:
      case Op.Sub:
      case Op.Mul:
      case Op.Mod: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if (typeof a !== 'number' || typeof b !== 'number' || (op === Op.Mod && b === 0)) break;
        sp--;
        stack[sp - 1] =
          op === Op.Add ? add(a, b) : op === Op.Sub ? subtract(a, b) : op === Op.Mul ? multiply(a, b) : remainder(a, b);
        current = current.next;
        continue;
      }

      case Op.Eq:
      case Op.Ne:
      case Op.Lt:
      case Op.Gt:
      case Op.Le:
      case Op.Ge: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if (typeof a !== 'number' || typeof b !== 'number') break;
        sp--;
        stack[sp - 1] = compare(op, a, b)!;
        current = current.next;
        continue;
      }
    }

    memory.sp = sp;
    state.ip = current;
    state.steps = lastStep - left;
    if (op === Op.Next) current = resumeIterator(processor, current);
    else if (op === Op.Yield) current = yieldValue(processor, current);
    else if (op === Op.Call) current = call(processor, memory, current);
    else if (op === Op.Ret) current = returnFromCall(processor, memory);
    else current = perform(processor, memory, current);
    memory = state.context.memory!;
    stack = memory.stack;
    sp = memory.sp | 0;
    fp = memory.call.fp | 0;
    if (processor.shouldPause) {
      left--;
      break;
    }
  }

  memory.sp = sp;
  state.ip = current;
  state.steps = lastStep - left;
}
