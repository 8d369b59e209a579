import type {Question} from '../../../core/step.js';
import type {Int} from '../../shared/int64.js';
import {Opcode} from '../model/instructions.js';
import type {Processor} from '../runtime/processor.js';
import type {StepRecord} from './explain.js';

/** What is worth predicting about a step that has just been taken. */
export function question({instruction}: StepRecord, {registers, memory}: Processor): Question | undefined {
  const {ip, sp, fp} = registers;
  const {opcode, definition, pops, isReturn, isCall} = instruction;
  const ask = (topic: string, text: string, answer: Int): Question => ({
    topic,
    text,
    answer: String(answer),
    expects: 'number',
  });
  if (opcode === Opcode.JumpIfZero || opcode === Opcode.JumpIfNotZero)
    return ask('jump', 'Which address will IP hold after this step?', ip);
  if (isCall) return ask('call', 'What will FP be after this call?', fp);
  if (opcode === Opcode.Push || opcode === Opcode.Dup)
    return {...ask('push', 'What will SP be after this step?', sp), isFiller: true};
  if (isReturn) {
    // Returns are asked about in two ways, taking turns as a recursion unwinds.
    return sp % 2 === 0 && fp > memory.stackBase
      ? {...ask('return', 'What will SP be after this return?', sp), variant: 'unwind'}
      : ask('return', 'Which address will this return go to?', ip);
  }
  const askForTop = (topic: string): Question =>
    ask(topic, 'What will be on top of the stack after this step?', memory.peek(sp - 1));
  // Nobody could work out where a block will be, or what a word that was never set holds.
  if (definition?.usesHeap || memory.tagAt(sp - 1)?.kind === 'unset') return undefined;
  if (definition?.loads) return askForTop('load');
  return pops > 0 && definition?.pushes ? askForTop('arithmetic') : undefined;
}
