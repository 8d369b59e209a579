// The run loop, with a case for each instruction. An instruction makes its checks first, so a fault changes nothing.
import type {StopTest} from '../../../core/parts.js';
import {Op} from '../model/bytecode.js';
import {call, makeFunction} from './calls.js';
import {Context} from './context.js';
import {nilAssignment, notACondition} from './faults.js';
import {BYTES} from './limits.js';
import * as operators from './operators.js';
import type {Processor} from './processor.js';
import {endTypedCode} from './typed-code.js';

/** Takes up to `count` steps. It stops early where `stops` says so. */
export function execute(processor: Processor, count: number, stops?: StopTest): void {
  const {state} = processor;
  // The registers live in local variables while the loop runs. Two habits here help V8, the JavaScript engine: `| 0`
  // tells it that a number is a small integer, and `=== true` spares it from testing for every other truthy value.
  let {memory} = processor;
  let {stack} = memory;
  let sp = memory.sp | 0;
  let fp = memory.fp | 0;
  let current = state.ip;
  let stepsLeft = count | 0;
  processor.shouldPause = false;
  try {
    for (let next; stepsLeft > 0; stepsLeft = (stepsLeft - 1) | 0, current = next) {
      if (stops !== undefined && (current.mayBeBreakpoint || stops.isDue)) {
        memory.sp = sp;
        state.ip = current;
        if (stops.shouldStop()) return;
      }
      // The cases that write to `stack` push at most one value, so one free slot is enough.
      if (sp === stack.length) stack.push(null);
      next = current.next;

      // A superinstruction is taken if enough steps are left, its operands are plain integers and it cannot fault.
      // Otherwise the switch below takes the same steps one by one.
      const fused = current.superinstruction;
      if (fused !== undefined && stepsLeft > fused.steps) {
        const a = fused.aCell === undefined ? stack[(fused.aSlot < 0 ? sp : fp) + fused.aSlot] : fused.aCell.value;
        const b = fused.bCell === undefined ? stack[(fused.bSlot < 0 ? sp : fp) + fused.bSlot] : fused.bCell.value;
        if (typeof a === 'number' && typeof b === 'number' && (b !== 0 || !operators.isDivision(fused.op))) {
          const result = operators.onIntegers(fused.op, a, b);
          sp = (sp - fused.pops) | 0;
          if (fused.local >= 0) stack[fp + fused.local] = result;
          if (fused.pushes === true) stack[sp++] = result;
          next = result === false ? fused.nextIfFalse : fused.next;
          const steps = result === false ? fused.stepsIfFalse : fused.steps;
          // The loop itself counts one of the steps.
          stepsLeft = (stepsLeft - steps + 1) | 0;
          continue;
        }
      }

      switch (current.op) {
        case Op.Const:
          stack[sp++] = current.constant;
          continue;
        case Op.Local:
          stack[sp++] = stack[fp + current.operand]!;
          continue;
        case Op.Global:
          stack[sp++] = current.cell!.value;
          continue;
        case Op.Closure:
          stack[sp++] = memory.lookUpClosure(current.operand);
          continue;
        case Op.SetLocal:
          if (stack[sp - 1] === null) throw nilAssignment(current.name);
          stack[fp + current.operand] = stack[--sp]!;
          continue;
        case Op.SetGlobal:
          if (stack[sp - 1] === null) throw nilAssignment(current.name);
          current.cell!.value = stack[--sp]!;
          continue;
        case Op.Pop:
          sp--;
          continue;
        case Op.Dup:
          stack[sp] = stack[sp - 1]!;
          sp++;
          continue;
        case Op.Lift: {
          const bottom = sp - 1 - current.operand;
          const callee = stack[bottom]!;
          for (let slot = bottom; slot < sp - 1; slot++) stack[slot] = stack[slot + 1]!;
          stack[sp - 1] = callee;
          continue;
        }
        case Op.Jump:
          next = current.target;
          continue;
        case Op.JumpFalse:
          if (stack[sp - 1] === false) next = current.target;
          else if (stack[sp - 1] !== true) throw notACondition(current.name, stack[sp - 1]!);
          sp--;
          continue;
        case Op.Index:
          stack[sp - 2] = operators.itemAt(stack[sp - 2]!, stack[sp - 1]!);
          sp--;
          continue;
        case Op.Len:
          stack[sp - 1] = operators.length(stack[sp - 1]!);
          continue;
        case Op.Neg:
          stack[sp - 1] = operators.negate(stack[sp - 1]!);
          continue;
        case Op.Not:
          stack[sp - 1] = operators.not(stack[sp - 1]!);
          continue;
        case Op.Flip:
          stack[sp - 1] = operators.flip(stack[sp - 1]!);
          continue;
        case Op.Iterator:
          state.context.iterators.push(new Context(++state.contextsMade, state.context, current.next, undefined));
          next = current.target;
          continue;
        case Op.Drop:
          for (let left = current.operand; left > 0; left--) processor.release(state.context.iterators.pop()!);
          continue;

        // The rest may change the frame or the context, or take much time or memory. Each leaves SP in `memory` and
        // ends with `break`. The code below the switch then reads the registers back, and pauses if it is asked to.
        case Op.Add:
        case Op.Sub:
        case Op.Mul:
        case Op.Div:
        case Op.Mod:
        case Op.Shl:
        case Op.Shr:
        case Op.And:
        case Op.Or:
        case Op.Eq:
        case Op.Ne:
        case Op.Lt:
        case Op.Gt:
        case Op.Le:
        case Op.Ge:
          stack[sp - 2] = operators.applyBinary(current, stack[sp - 2]!, stack[sp - 1]!, processor);
          memory.sp = sp - 1;
          break;
        case Op.Slice:
          stack[sp - 3] = processor.countNewValue(operators.sliceOf(stack[sp - 3]!, stack[sp - 2]!, stack[sp - 1]!));
          memory.sp = sp - 2;
          break;
        case Op.Array:
          memory.sp = sp - current.operand;
          memory.push(stack.slice(memory.sp, sp));
          processor.allocate(BYTES.array + BYTES.filledSlot * current.operand);
          break;
        case Op.Function:
          memory.sp = sp;
          memory.push(makeFunction(processor, memory, current));
          break;
        case Op.Call:
          memory.sp = sp;
          next = call(processor, memory, current);
          break;
        case Op.Ret: {
          const result = stack[sp - 1]!;
          next = state.code[stack[memory.le] as number]!;
          memory.popFrame();
          memory.popClosure();
          memory.push(result);
          break;
        }
        // The loop waits at its `next` while the iterator runs.
        case Op.Next: {
          const loop = state.context;
          const iterator = loop.iterators[loop.iterators.length - 1 - current.operand]!;
          memory.sp = sp;
          if (iterator.memory === undefined) processor.start(iterator);
          loop.ip = current;
          state.context = iterator;
          next = iterator.ip;
          break;
        }
        case Op.Yield: {
          const loop = state.context.parent;
          memory.sp = sp - 1;
          if (loop === undefined) break;
          state.context.ip = next;
          state.context = loop;
          loop.memory!.push(stack[sp - 1]!);
          next = loop.ip.next;
          break;
        }
        case Op.Finish:
          memory.sp = sp - 1;
          state.context.ip = current;
          state.context = state.context.parent!;
          next = state.context.ip.target;
          break;
        case Op.Show:
          memory.sp = sp;
          next = endTypedCode(processor);
          break;
        default:
          current.op satisfies Op.Halt;
          memory.sp = sp;
          processor.halt();
          next = current;
      }
      memory = state.context.memory!;
      stack = memory.stack;
      sp = memory.sp | 0;
      fp = memory.call.fp | 0;
      if ((processor.shouldPause as boolean) === true) {
        // Shorten the run so that this step is its last.
        count -= stepsLeft - 1;
        stepsLeft = 1;
      }
    }
  } finally {
    memory.sp = sp;
    state.ip = current;
    state.steps += count - stepsLeft;
  }
}
