import type {CallLog, Follower} from '../../../core/parts.js';
import {clip, listed} from '../../../core/text/words.js';
import {Opcode} from '../model/instructions.js';
import type {Processor} from '../runtime/processor.js';
import {Frames} from './frames.js';
import type {Listing} from './listing.js';

/** The words that a return has just left on the stack, as "3 and 2". */
export function resultsOf({registers, memory}: Processor, count: number): string {
  const shown = Array.from({length: Math.min(count, 40)}, (_, index) =>
    String(memory.peek(registers.sp - count + index)),
  );
  return count === 0 ? 'nothing' : clip(listed(shown));
}

export function followCalls(log: CallLog, processor: Processor, listing: Listing): Follower {
  return (isEdit) => {
    if (isEdit) return undefined;
    const {opcode, isReturn, pops} = listing.code.at(processor.registers.ip, undefined);
    if (opcode === Opcode.Call) return () => log.enter(new Frames(processor, listing).name(0));
    return isReturn ? () => log.leave(resultsOf(processor, pops)) : undefined;
  };
}
