// `for` and `yield`: switching between a loop's context and its iterators'. Each gives the instruction that comes next.
import type {Instruction} from './bytecode.js';
import {Context} from './context.js';
import type {Processor} from './processor.js';

export function setUpIterator({state}: Processor, instruction: Instruction): Instruction {
  const {context} = state;
  context.iterators.push(new Context(++state.contextsMade, context, instruction.next, undefined));
  return instruction.target;
}

/** The loop waits on this instruction until the iterator yields or finishes. */
export function resumeIterator(processor: Processor, instruction: Instruction): Instruction {
  const {state} = processor;
  const loop = state.context;
  const iterator = loop.iterators[loop.iterators.length - 1 - instruction.operand]!;
  if (!iterator.memory) startIterator(processor, iterator);
  loop.ip = instruction;
  state.context = iterator;
  return iterator.ip;
}

function startIterator(processor: Processor, iterator: Context): void {
  iterator.memory = processor.memory.clone(processor.spareMemories.pop());
  // The copy of the top frame is not another call.
  iterator.callsBelow = processor.depth - iterator.memory.callDepth();
}

export function yieldValue({state}: Processor, instruction: Instruction): Instruction {
  const iterator = state.context;
  const value = iterator.memory!.pop();
  const loop = iterator.parent;
  if (!loop) return instruction.next;
  iterator.ip = instruction.next;
  loop.memory!.push(value);
  state.context = loop;
  return loop.ip.next;
}

export function finishIterator({state}: Processor, instruction: Instruction): Instruction {
  const iterator = state.context;
  iterator.memory!.pop();
  iterator.ip = instruction;
  state.context = iterator.parent!;
  return state.context.ip.target;
}

export function dropIterators(processor: Processor, instruction: Instruction): Instruction {
  const {iterators} = processor.state.context;
  for (let count = 0; count < instruction.operand; count++) processor.release(iterators.pop()!);
  return instruction.next;
}
