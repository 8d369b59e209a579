import type {Question} from '../../../core/machine.js';
import {region} from '../../../core/view.js';
import {Op} from '../bytecode.js';
import {formatValue, inspect} from '../format.js';
import type {Processor} from '../processor.js';
import {Closure, isArray, typeOf, type Value} from '../values.js';
import type {StepRecord} from './explain.js';
import {variableLocation} from './locations.js';

/** Only values that are short and can be typed are asked for. */
function askingFor(value: Value, topic: string, text: string): Question | undefined {
  const answer = inspect(value, 30);
  const isTypable = typeOf(value) !== 'function' && answer.length < 20 && !answer.includes('…');
  return isTypable ? {topic, text, answer, alsoRight: isArray(value) ? [] : [formatValue(value)]} : undefined;
}

/** What is worth predicting about a step that has just been taken. */
export function question({instruction, taken, saved}: StepRecord, {state, memory}: Processor): Question | undefined {
  const {op, name, operand, owner} = instruction;
  const top = memory.stack[memory.sp - 1] ?? null;
  const landing = String(state.ip.address);
  if (owner.isBuiltIn) return undefined;
  if ((op >= Op.Add && op <= Op.Len) || op === Op.Index || op === Op.Slice) {
    return askingFor(top, 'operator', 'What will be on top of the stack after this step?');
  }
  switch (op) {
    case Op.Closure: {
      const {area, index} = variableLocation(memory.closures!.frame!, operand);
      const asked = askingFor(top, 'closure', `What is the value of the closure variable ${name}?`);
      return asked && {...asked, conceal: [region(area, index)]};
    }
    case Op.JumpFalse:
      return {topic: 'jump', text: 'Which address will IP hold after this step?', answer: landing};
    case Op.Call:
      return taken.at(-1) instanceof Closure
        ? {topic: 'call', text: 'What will SP be after this call?', answer: String(memory.sp)}
        : undefined;
    case Op.Ret:
      return saved[0]
        ? {
            topic: 'saving',
            text: `After this return, will frame #${saved[0].origin!.id} be live or saved?`,
            answer: 'saved',
          }
        : {topic: 'return', text: 'Which address will this return go to?', answer: landing};
    case Op.Local:
    case Op.Const:
      return {topic: 'push', text: 'What will SP be after this step?', answer: String(memory.sp), isFiller: true};
    default:
      return undefined;
  }
}
