import type {Question} from '../../../core/machine.js';
import {Opcode} from '../opcodes.js';
import type {Processor} from '../runtime/processor.js';
import {isArithmetic, type StepRecord} from './explain.js';

/** What is worth predicting about a step that has just been taken. */
export function question(step: StepRecord, processor: Processor): Question | undefined {
  const asked = wordFor(step, processor);
  return asked && {...asked, expects: 'number'};
}

function wordFor({opcode}: StepRecord, {registers: {ip, sp, fp}, memory}: Processor): Question | undefined {
  const top = {text: 'What will be on top of the stack after this step?', answer: String(memory.peek(sp - 1))};
  switch (opcode) {
    case Opcode.JumpIfZero:
    case Opcode.JumpIfNotZero:
      return {topic: 'jump', text: 'Which address will IP hold after this step?', answer: String(ip)};
    case Opcode.Call:
      return {topic: 'call', text: 'What will FP be after this call?', answer: String(fp)};
    case Opcode.Return:
    case Opcode.ReturnMany:
      // Returns are asked about in two ways, taking turns as a recursion unwinds.
      return sp % 2 === 0 && fp > 0
        ? {topic: 'unwind', text: 'What will SP be after this return?', answer: String(sp)}
        : {topic: 'return', text: 'Which address will this return go to?', answer: String(ip)};
    case Opcode.LoadArg:
    case Opcode.LoadLocal:
    case Opcode.Load:
    case Opcode.LoadIndirect:
      return {topic: 'load', ...top};
    case Opcode.Swap:
    case Opcode.Not:
    case Opcode.Equal:
    case Opcode.LessThan:
      return {topic: 'arithmetic', ...top};
    case Opcode.Push:
    case Opcode.Dup:
      return {topic: 'push', text: 'What will SP be after this step?', answer: String(sp), isFiller: true};
    default:
      return opcode !== undefined && isArithmetic(opcode) ? {topic: 'arithmetic', ...top} : undefined;
  }
}
