// What the machine says of a step that is legal, but almost surely a bug.
import type {Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import type {Processor} from './processor.js';

export function warnOfPopBelowFrame(processor: Processor, instruction: Decoded): void {
  const advice = instruction.isReturn
    ? 'Push a result before it.'
    : 'Arguments are not on top of the stack: copy them there with loadarg.';
  processor.warn(instruction, {
    kind: 'pop-below-frame',
    describe: () => `${instruction.definition!.mnemonic} pops below FP, into the frame's own header. ${advice}`,
  });
}

export function warnOfStoreIntoStack(processor: Processor, store: Decoded, address: Int): void {
  processor.hasStoredIntoStack = true;
  processor.warn(store, {
    kind: 'store-into-stack',
    describe: () =>
      `This stores into address ${address}, which is in the live stack, and overwrites what is there. Keep variables at 100 and up.`,
  });
}

/** Loading a word of the stack by its address is fair, unless the program had stored a variable there. */
export function warnIfVariableOverwritten(processor: Processor, load: Decoded): void {
  // After a store into the stack, the warning that was given then names the real cause.
  if (processor.hasStoredIntoStack || !processor.memory.wasStoredTo(Number(load.operand))) return;
  processor.warn(load, {
    kind: 'variable-overwritten',
    describe: () =>
      `The stack has grown over address ${load.operand}, so what was stored there is gone. Keep variables at 100 and up.`,
  });
}

export function warnOfTooFewArguments(processor: Processor, call: Decoded, found: number): void {
  const count = call.argumentCount;
  const pushed = found > 0 ? `only ${found}` : 'none';
  const verb = found > 1 ? 'were' : 'was';
  processor.warn(call, {
    kind: 'too-few-arguments',
    describe: () =>
      `This call says that it has ${count} argument${count === 1 ? '' : 's'}, but ${pushed} ${verb} pushed.`,
  });
}
