// Gives a fault its place, its call stack and, where the program shows it, its real cause.

import type {Warning} from '../../../core/machine.js';
import type {ProgramError} from '../../../core/text/errors.js';
import {foldCalls} from '../../shared/call-stack.js';
import {PRINT_ADVICE} from '../language/habits.js';
import {Opcode} from '../model/instructions.js';
import type {Processor} from '../runtime/processor.js';
import {Frames} from './frames.js';
import type {Listing} from './listing.js';

/** Rewrites an error's message or hint where the fault is the late effect of a common mistake. */
function explainCause(
  error: ProgramError,
  {registers: {ip, reachedFrom}, warnings}: Processor,
  listing: Listing,
  frames: Frames,
): void {
  const {code} = listing;
  const cameFrom = code.decoded[reachedFrom ?? -1];
  const callLackingArguments = [...warnings].find(([address]) => code.decoded[address]?.opcode === Opcode.Call);
  if (code.length === 0) {
    error.message = 'The program has no instructions.';
    error.hint = 'The shortest that does something is `push 1 / print 1 / halt`.';
  } else if (
    error.kind === 'stack-underflow' &&
    code.decoded[ip]?.opcode === Opcode.Print &&
    code.decoded[ip].operand > 1
  ) {
    error.hint = PRINT_ADVICE;
  } else if (callLackingArguments && ['bad-jump', 'bad-opcode', 'bad-address', 'no-frame'].includes(error.kind)) {
    error.hint = `The cause is on ${listing.placeOf(callLackingArguments[0])}. ${callLackingArguments[1]} So its ret overwrote the frame below.`;
  } else if (ip === code.length && frames.count > 0 && !cameFrom?.isReturn) {
    error.message = `The code ends inside the call ${frames.name(0)}.`;
    error.hint = 'A function ends with `ret`, which returns the word on top. Is one missing?';
  }
}

export function diagnose(error: ProgramError, processor: Processor, listing: Listing): ProgramError {
  const {ip, reachedFrom} = processor.registers;
  const frames = new Frames(processor, listing);
  error.span = listing.spanAt(ip) ?? listing.spanAt(reachedFrom ?? -1);
  error.callStack = foldCalls(
    Array.from({length: frames.count}, (_, frame) => frame),
    (frame) => `${frames.name(frame)}, ${frames.origin(frame)}`,
  );
  explainCause(error, processor, listing, frames);
  return error;
}

/** Warns of a load or store at a label. Code is kept apart from memory, so neither can reach what is written there. */
export function labelWarnings({assembly: {statements, symbols}, code}: Listing): Warning[] {
  return statements.flatMap(({address, opcode, operands: [operand]}) => {
    const {loads, stores} = (opcode === undefined ? undefined : code.decoded[address]!.definition) ?? {};
    if ((loads ?? stores) !== 'mem' || !symbols.get(operand!.text.toLowerCase())?.isLabel) return [];
    const {text} = operand!;
    return [
      {
        span: operand,
        message: `${text} labels a place in the code, which load and store cannot reach: they use memory. For a variable, write \`.const ${text} 100\` and store its first value.`,
      },
    ];
  });
}
