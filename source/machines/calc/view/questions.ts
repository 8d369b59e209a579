import {region} from '../../../core/location.js';
import type {Question} from '../../../core/step.js';
import {variableLocation} from '../debug/locations.js';
import {frameName} from '../debug/shown-values.js';
import {BYTECODE, Op} from '../model/bytecode.js';
import {formatValue, inspect} from '../model/format.js';
import {Closure, isArray, typeOf, type Frame, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';
import type {StepRecord} from './explain.js';

/** Only values that are short and can be typed are asked for. */
export function askingFor(value: Value, topic: string, text: string): Question | undefined {
  const answer = inspect(value, 30);
  const isTypable = typeOf(value) !== 'function' && answer.length < 20 && !answer.includes('…');
  return isTypable ? {topic, text, answer, alsoRight: isArray(value) ? [] : [formatValue(value)]} : undefined;
}

function askingForNumber(answer: number, topic: string, text: string): Question {
  return {topic, text, answer: String(answer), expects: 'number'};
}

export function askingAboutFrame(frame: Frame): Question {
  const answer = frame.isLive ? 'live' : 'saved';
  const text = `After this step, will the frame of ${frameName(frame)} be live or saved?`;
  return {topic: 'closure', variant: answer, text, answer, expects: ['live', 'saved']};
}

/** What is worth predicting about a step that has just been taken. */
export function question({instruction, taken, saved}: StepRecord, {state, memory}: Processor): Question | undefined {
  const {op, name, operand, owner} = instruction;
  const top = memory.stack[memory.sp - 1] ?? null;
  if (owner.isBuiltIn) return undefined;
  if (BYTECODE[op].symbol || op === Op.Index || op === Op.Slice) {
    return askingFor(top, 'operator', 'What will be on top of the stack after this step?');
  }
  switch (op) {
    case Op.Closure: {
      const {area, index} = variableLocation(memory.closures!.frame!, operand);
      const asked = askingFor(top, 'closure', `What is the value of the closure variable ${name}?`);
      return asked && {...asked, conceal: [region(area, index)]};
    }
    case Op.JumpFalse:
      return askingForNumber(state.ip.address, 'jump', 'Which address will IP hold after this step?');
    case Op.Call:
      return taken.at(-1) instanceof Closure
        ? askingForNumber(memory.fp, 'call', 'What will FP be after this call?')
        : undefined;
    case Op.Function: {
      const {frame} = top as Closure;
      return frame && askingAboutFrame(frame);
    }
    case Op.Ret:
      return saved[0]
        ? askingAboutFrame(saved[0])
        : askingForNumber(state.ip.address, 'return', 'Which address will this return go to?');
    case Op.Local:
    case Op.Const:
      return {...askingForNumber(memory.sp, 'push', 'What will SP be after this step?'), isFiller: true};
    default:
      return undefined;
  }
}
