// The instructions that are not quick steps. Every check comes before any change.
import {Op, type Instruction} from './language/bytecode.js';
import {noteBulk} from './pacing.js';
import {makeFunction} from './runtime/calls.js';
import {described, nilAssignment, typeFault} from './runtime/faults.js';
import {dropIterators, finishIterator, setUpIterator} from './runtime/generators.js';
import type {Memory} from './runtime/memory.js';
import {applyBinary, applyUnary, itemAt, sliceOf} from './runtime/operators.js';
import type {Processor} from './runtime/processor.js';
import {endTypedCode} from './runtime/typed-code.js';
import type {Value} from './runtime/values.js';
import {loadedBy} from './shortcuts.js';

/** Returns the instruction that comes next. */
export function perform(processor: Processor, memory: Memory, instruction: Instruction): Instruction {
  const {op, operand, name} = instruction;
  const {stack, sp} = memory;
  switch (op) {
    case Op.Function:
      return makeFunction(processor, memory, instruction);
    case Op.Iterator:
      return setUpIterator(processor, instruction);
    case Op.Finish:
      return finishIterator(processor, instruction);
    case Op.Drop:
      return dropIterators(processor, instruction);
    case Op.Show:
      return endTypedCode(processor);
    case Op.Halt:
      processor.state.isHalted = processor.shouldPause = true;
      return instruction;

    // The first step of a shortcut that could not be taken whole.
    case Op.Global:
    case Op.Const:
    case Op.Local:
      return replace(memory, 0, loadedBy(instruction, stack, memory.fp), instruction);

    // These stall only when they must fault.
    case Op.SetLocal:
    case Op.SetGlobal:
      throw nilAssignment(name);
    case Op.JumpFalse:
      throw typeFault(`${name} needs true or false, but got ${described(stack[sp - 1]!)}.`, stack[sp - 1]!);

    case Op.Lift: {
      const callee = stack[sp - 1 - operand]!;
      for (let slot = sp - 1 - operand; slot < sp - 1; slot++) stack[slot] = stack[slot + 1]!;
      return replace(memory, 1, callee, instruction);
    }
    case Op.Array:
      return replace(memory, operand, stack.slice(sp - operand, sp), instruction);
    case Op.Index:
      return replace(memory, 2, itemAt(stack[sp - 2]!, stack[sp - 1]!), instruction);
    case Op.Slice: {
      const slice = sliceOf(stack[sp - 3]!, stack[sp - 2]!, stack[sp - 1]!);
      noteBulk(processor, slice);
      return replace(memory, 3, slice, instruction);
    }
    case Op.Neg:
    case Op.Not:
    case Op.Flip:
    case Op.Len:
      return replace(memory, 1, applyUnary(op, stack[sp - 1]!, name), instruction);
    default: {
      const result = applyBinary(op, stack[sp - 2]!, stack[sp - 1]!, name);
      noteBulk(processor, op === Op.Add ? result : stack[sp - 1]!);
      return replace(memory, 2, result, instruction);
    }
  }
}

function replace(memory: Memory, count: number, result: Value, instruction: Instruction): Instruction {
  memory.sp -= count;
  memory.push(result);
  return instruction.next;
}
