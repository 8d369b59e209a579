import {STEPS_PER_LAP} from '../../core/run.js';
import {Op} from './language/bytecode.js';
import type {State} from './runtime/processor.js';
import {isArray, type Value} from './runtime/values.js';
import {Special, loadedBy} from './shortcuts.js';

/**
 * Goes on towards `lastStep` by the steps that cannot fail: loads, stores, jumps, switches of context, and operators on
 * ordinary integers. At any other it stalls (`break run`) before changing anything.
 */
export function takeQuickSteps(state: State, lastStep: number): void {
  for (let left = 0; left === 0 && state.steps < lastStep;) {
    const lap = Math.min(lastStep - state.steps, STEPS_PER_LAP) | 0;
    let {context} = state;
    let memory = context.memory!;
    let {stack} = memory;
    // The registers live in local variables while the loop runs. `| 0` tells the engine that they are small integers.
    let fp = memory.call.fp | 0;
    let sp = memory.sp | 0;
    let current = state.ip;

    run: for (left = lap; left > 0; left = (left - 1) | 0) {
      let a: Value, b: Value;
      let operator = current;
      // How many of the operands have yet to be pushed.
      let loads = 0;

      switch (current.operation) {
        case Op.Const:
          if (sp >= stack.length) break run;
          stack[sp++] = current.constant;
          current = current.next;
          continue;

        case Op.Local:
          if (sp >= stack.length) break run;
          stack[sp++] = stack[fp + current.operand]!;
          current = current.next;
          continue;

        case Op.Closure: {
          if (sp >= stack.length) break run;
          const frame = memory.closures!.frame!;
          stack[sp++] = frame.values[frame.base + current.operand]!;
          current = current.next;
          continue;
        }

        case Op.Global:
          if (sp >= stack.length) break run;
          stack[sp++] = current.cell!.value;
          current = current.next;
          continue;

        case Op.Dup:
          if (sp >= stack.length) break run;
          stack[sp] = stack[sp - 1]!;
          sp++;
          current = current.next;
          continue;

        case Op.Pop:
          sp--;
          current = current.next;
          continue;

        case Op.SetLocal:
          if (stack[sp - 1] === null) break run;
          stack[fp + current.operand] = stack[--sp]!;
          current = current.next;
          continue;

        case Op.SetGlobal:
          if (stack[sp - 1] === null) break run;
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
          else break run;
          sp--;
          continue;
        }

        case Op.Len: {
          const subject = stack[sp - 1]!;
          if (!isArray(subject)) break run;
          stack[sp - 1] = subject.length;
          current = current.next;
          continue;
        }

        case Op.Index: {
          const subject = stack[sp - 2]!;
          const index = stack[sp - 1];
          if (!isArray(subject) || typeof index !== 'number' || index < 0 || index >= subject.length) break run;
          stack[--sp - 1] = subject[index]!;
          current = current.next;
          continue;
        }

        // The loop waits on its `next` until the iterator yields, and then goes on after it.
        case Op.Next: {
          const iterator = context.iterators[context.iterators.length - 1 - current.operand]!;
          if (iterator.memory === undefined) break run;
          memory.sp = sp;
          context.ip = current;
          context = iterator;
          memory = iterator.memory;
          stack = memory.stack;
          sp = memory.sp | 0;
          fp = memory.call.fp | 0;
          current = iterator.ip;
          continue;
        }

        case Op.Yield: {
          const value = stack[--sp]!;
          current = current.next;
          if (context.parent === undefined) continue;
          memory.sp = sp;
          context.ip = current;
          context = context.parent;
          memory = context.memory!;
          stack = memory.stack;
          sp = memory.sp | 0;
          fp = memory.call.fp | 0;
          stack[sp++] = value;
          current = context.ip.next;
          continue;
        }

        // The cases from here on find two operands, and the code after the switch works on them.
        case Op.Add:
        case Op.Sub:
        case Op.Mul:
        case Op.Div:
        case Op.Mod:
        case Op.Eq:
        case Op.Ne:
        case Op.Lt:
        case Op.Gt:
        case Op.Le:
        case Op.Ge:
          a = stack[sp - 2]!;
          b = stack[sp - 1]!;
          break;

        case Special.LastOperand:
          a = stack[sp - 1]!;
          b = loadedBy(current, stack, fp);
          operator = current.next;
          loads = 1;
          break;

        case Special.BothOperands:
          a = loadedBy(current, stack, fp);
          b = loadedBy(current.next, stack, fp);
          operator = current.next.next;
          loads = 2;
          break;

        default:
          break run;
      }

      if (typeof a !== 'number' || typeof b !== 'number') {
        // A shortcut that has met other values will most likely meet them again.
        current.operation = current.op;
        break;
      }
      if (left <= loads || sp === stack.length) break;
      const {op, next} = operator;
      const slot = (sp + loads - 2) | 0;
      if (op < Op.Eq) {
        const result = calculate(op, a, b);
        if ((result | 0) !== result && !Number.isSafeInteger(result)) break;
        stack[slot] = result;
      } else if (next.operation === Op.JumpFalse && left > loads + 1) {
        sp = slot;
        current = holds(op, a, b) ? next.next : next.target;
        left = (left - loads - 1) | 0;
        continue;
      } else stack[slot] = holds(op, a, b);
      sp = slot + 1;
      current = next;
      left = (left - loads) | 0;
    }

    memory.sp = sp;
    state.context = context;
    state.ip = current;
    state.steps += lap - left;
  }
}

/** Right whenever it is a safe integer. Adding 0 turns JavaScript's -0 into 0. */
function calculate(op: Op, a: number, b: number): number {
  if (op === Op.Add) return a + b;
  if (op === Op.Sub) return a - b;
  return (op === Op.Mul ? a * b : op === Op.Mod ? a % b : Math.trunc(a / b)) + 0;
}

function holds(op: Op, a: number, b: number): boolean {
  if (op === Op.Lt) return a < b;
  if (op === Op.Eq) return a === b;
  return op === Op.Gt ? a > b : op === Op.Le ? a <= b : op === Op.Ge ? a >= b : a !== b;
}
