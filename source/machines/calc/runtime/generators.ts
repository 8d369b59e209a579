// Sets up, resumes and drops the iterators of `for` loops. A function that switches context returns
// the next instruction.
import type {Instruction} from '../model/instruction.js';
import type {Value} from '../model/values.js';
import {Context} from './context.js';
import {BYTES} from './limits.js';
import type {Processor, State} from './processor.js';

export function setUpIterator(state: State, instruction: Instruction): void {
  const {context} = state;
  context.iterators.push(new Context(++state.contextsMade, context, instruction.next, undefined));
}

/** The loop waits on its `next` until the iterator yields, and then goes on after it. */
export function resumeIterator(processor: Processor, next: Instruction): Instruction {
  const {state} = processor;
  const {iterators} = state.context;
  const iterator = iterators[iterators.length - 1 - next.operand]!;
  if (iterator.memory === undefined) startIterator(processor, iterator);
  state.context.ip = next;
  state.context = iterator;
  return iterator.ip;
}

function startIterator(processor: Processor, iterator: Context): void {
  iterator.memory = processor.memory.clone(processor.spareMemories.pop());
  // The copy of the top frame is not another call.
  iterator.callsBelow = processor.depth - iterator.memory.callDepth();
  iterator.valuesBelow = processor.state.context.valuesBelow + processor.memory.sp;
  processor.allocate(BYTES.context + BYTES.filledSlot * iterator.memory.sp);
}

export function yieldToLoop(state: State, instruction: Instruction, value: Value): Instruction {
  const {context} = state;
  const loop = context.parent;
  if (loop === undefined) return instruction.next;
  context.ip = instruction.next;
  state.context = loop;
  loop.memory!.push(value);
  return loop.ip.next;
}

export function finishIterator(state: State, instruction: Instruction): Instruction {
  const iterator = state.context;
  iterator.ip = instruction;
  state.context = iterator.parent!;
  return state.context.ip.target;
}

export function dropIterators(processor: Processor, count: number): void {
  const {iterators} = processor.state.context;
  for (let dropped = 0; dropped < count; dropped++) processor.release(iterators.pop()!);
}
