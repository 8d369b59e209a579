// Puts a step that has just been taken into words.
import {asBits} from '../../../core/text/integers.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import {listed, plural} from '../../../core/text/words.js';
import {contextName, frameName, framePhrase, positionOf} from '../debug/shown-values.js';
import {Op} from '../model/bytecode.js';
import {callName, formatValue, functionName, inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {isInteger, Native, nil, type Closure, type Frame, type Value} from '../model/values.js';
import type {Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';

/** The machine as it was before a step, and the frames that the step saved. */
export interface StepRecord {
  readonly instruction: Instruction;
  readonly context: Context;
  readonly sp: number;
  /** What it took off the stack, top last. */
  readonly taken: readonly Value[];
  /** What the variable that it stores into held. */
  readonly replaced: Value;
  /** For `next`: the iterator had run before. */
  readonly wasStarted: boolean;
  readonly framesCaptured: number;
  /** For `ret`: the call that it ends. */
  readonly call: string | undefined;
  readonly saved: readonly Frame[];
}

const shown = (value: Value | undefined): string => inspect(value ?? nil, 28);
const numbered = (frame: Frame): string => `#${frame.origin!.id}`;

export function saving(frames: readonly Frame[]): Sentence | string {
  const [frame] = frames;
  if (!frame) return '';
  if (frames.length > 1) return say`; frames ${listed(frames.slice(0, 5).map(numbered))} ^go from live to saved`;
  const variables = frame.locals
    .slice(0, 3)
    .map((value, index) => `${frame.origin!.code.locals[index]} = ${inspect(value, 16)}`);
  const keeping = variables.length > 0 ? `, keeping ${variables.join(', ')}` : '';
  return say`; frame ${numbered(frame)} ^turns from live to saved${keeping}`;
}

function calling({instruction, taken}: StepRecord, {memory, state}: Processor): Sentence {
  const callee = taken.at(-1);
  const values = taken.slice(0, -1);
  if (callee instanceof Native) {
    if (callee.name === 'write') return say`^writes ${shown(formatValue(values[0]!, 40))} to the output, ^pushes nil`;
    if (callee.name === 'exit') return say`^stops the program with exit status ${state.exitCode!}`;
    return say`^calls the built-in ${callName(callee, values)}, ^pushes ${shown(memory.stack[memory.sp - 1])}`;
  }
  const {code, frame} = callee as Closure;
  const uses = frame ? say`, and ^puts closure frame ${numbered(frame)} in use` : '';
  const name = callName(code, values);
  return say`^calls ${name}: ^makes a frame at FP ${memory.fp} with return address ${instruction.next.address} (${positionOf(instruction)})${uses}`;
}

function makingFunction({instruction, framesCaptured}: StepRecord, {frame}: Closure): Sentence {
  const made = say`^makes the function ${functionName(instruction.target.owner)}`;
  if (!frame) return made;
  const verb = frame.origin!.id > framesCaptured ? say`^captures` : say`^shares`;
  return say`${made}, which ${verb} the live frame ${numbered(frame)} of ${frameName(frame)}`;
}

function switching(step: StepRecord, {state, memory}: Processor): Sentence {
  const [from, to] = [contextName(step.context, state), contextName(state.context, state)];
  const {op, name} = step.instruction;
  if (op === Op.Iterator)
    return say`^sets up ${contextName(step.context.iterators.at(-1)!, state)} as this loop's generator`;
  if (op === Op.Finish) return say`^finds that ${from} has no more values, so the loop in ${to} ^ends`;
  if (op === Op.Drop) return say`^drops ${plural(step.instruction.operand, 'generator')}${saving(step.saved)}`;
  if (op === Op.Yield) {
    const value = shown(step.taken[0]);
    return state.context === step.context
      ? say`^drops ${value}, as no loop ^is waiting`
      : say`^suspends ${from}, ^hands ${value} to the loop in ${to}`;
  }
  if (step.wasStarted) return say`^switches to ${to} for the next value of ${name}`;
  return say`^starts ${to}${memory.callDepth() > 0 ? ', with a copy of this frame,' : ''} for the first value of ${name}`;
}

/** What a bitwise operator did, in a base that shows it. */
export function inBits({instruction: {op, name}, taken: [a = nil, b = nil]}: StepRecord, result: Value = nil): string {
  if (!isInteger(a) || !isInteger(result)) return '';
  if (op === Op.Shl || op === Op.Shr || op === Op.Flip) return `: ${asBits([a, result]).join(' to ')}`;
  if ((op !== Op.And && op !== Op.Or) || !isInteger(b)) return '';
  const [x, y, z] = asBits([a, b, result]);
  return `: ${x} ${name} ${y} = ${z}`;
}

export function explain(step: StepRecord, processor: Processor): Sentence {
  const {memory, state} = processor;
  const {op, name, operand} = step.instruction;
  const result = memory.stack[memory.sp - 1];
  const top = shown(result);
  const [a = '', b = '', c = ''] = step.taken.slice(0, 3).map(shown);
  const variable = top === name ? `function ${name}` : `${name} = ${top}`;
  switch (op) {
    case Op.Const:
      return say`^puts ${top} on the stack`;
    case Op.Pop:
      return say`^drops ${a}, which nothing ^uses`;
    case Op.Dup:
      return say`^copies ${top}, as it ^is also the statement's value`;
    case Op.Lift:
      return say`^moves ${a} above its ${plural(operand, 'argument')}`;
    case Op.Local:
      return say`^pushes the local ${variable}`;
    case Op.Global:
      return result === nil ? say`^pushes nil, as no global ${name} ^is assigned` : say`^pushes the global ${variable}`;
    case Op.Closure: {
      const frame = memory.closures!.frame!;
      return say`^pushes ${variable} from the ${framePhrase(frame)} of ${frameName(frame)}`;
    }
    case Op.SetLocal:
    case Op.SetGlobal: {
      const was = step.replaced === nil ? '' : `, in place of ${shown(step.replaced)}`;
      const frame = op === Op.SetLocal ? memory.liveFrames.at(-1) : undefined;
      const seen = frame?.depth === memory.callDepth() ? say`; the live frame ${numbered(frame)} ^shows it too` : '';
      const value = a === name ? 'this function' : a;
      return say`^sets the ${op === Op.SetLocal ? 'local' : 'global'} ${name} to ${value}${was}${seen}`;
    }
    case Op.Function:
      return makingFunction(step, result as Closure);
    case Op.Array:
      return say`^takes ${plural(operand, 'value')}, ^pushes ${top}`;
    case Op.Index:
      return say`^takes ${a} and the index ${b}, ^pushes ${top}`;
    case Op.Slice:
      return say`^takes ${a}, ^pushes its items from ${b} up to ${c}: ${top}`;
    case Op.Jump:
      return say`^jumps to ${state.ip.address} (${positionOf(state.ip)})`;
    case Op.JumpFalse:
      return a === 'true'
        ? say`^takes true, so ^goes into the ${name}`
        : say`^takes false, so ^jumps to ${state.ip.address} (${positionOf(state.ip)})`;
    case Op.Call:
      return calling(step, processor);
    case Op.Ret:
      return say`^returns ${a} to ${positionOf(state.code[state.ip.address - 1]!)}${saving(step.saved) || say`, ^drops the frame`}`;
    case Op.Iterator:
    case Op.Next:
    case Op.Yield:
    case Op.Finish:
    case Op.Drop:
      return switching(step, processor);
    case Op.Show:
      return say`^gives ${inspect(step.taken[0]!, 200)} as the value of the typed code`;
    case Op.Halt:
      return say`^stops the machine`;
    case Op.Eq:
    case Op.Ne:
    case Op.Lt:
    case Op.Gt:
    case Op.Le:
    case Op.Ge:
      return say`^takes ${a} and ${b}, ^pushes whether ${a} ${name} ${b}: ${top}`;
    case Op.Neg:
    case Op.Not:
    case Op.Flip:
    case Op.Len:
      return say`^takes ${a}, ^pushes ${name}${a} = ${top}${inBits(step, result)}`;
    case Op.Add:
    case Op.Sub:
    case Op.Mul:
    case Op.Div:
    case Op.Mod:
    case Op.Shl:
    case Op.Shr:
    case Op.And:
    case Op.Or:
      return say`^takes ${a} and ${b}, ^pushes ${a} ${name} ${b} = ${top}${inBits(step, result)}`;
  }
}
