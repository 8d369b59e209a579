// The life of a `for` loop's iterators. The switches between them and the loop are in quick-steps.ts.
import type {Instruction} from '../language/bytecode.js';
import {Context} from './context.js';
import type {Processor} from './processor.js';

export function setUpIterator({state}: Processor, instruction: Instruction): Instruction {
  const {context} = state;
  context.iterators.push(new Context(++state.contextsMade, context, instruction.next, undefined));
  return instruction.target;
}

/** Gives the iterator of a `next` its memory, when it is first asked for a value. */
export function startIterator(processor: Processor, {operand}: Instruction): void {
  const iterator = processor.state.context.iterators.at(-1 - operand)!;
  iterator.memory = processor.memory.clone(processor.spareMemories.pop());
  // The copy of the top frame is not another call.
  iterator.callsBelow = processor.depth - iterator.memory.callDepth();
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
