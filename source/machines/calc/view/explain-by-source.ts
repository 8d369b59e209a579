// Puts a step into the words of the source, for a reader who is not following the bytecode.
import {say, type Sentence} from '../../../core/text/sentence.js';
import {clip, listed} from '../../../core/text/words.js';
import {framePhrase, positionOf} from '../debug/shown-values.js';
import {Op} from '../model/bytecode.js';
import {callName, excerpt, formatValue, functionName, inspect} from '../model/format.js';
import {Mark, type Instruction} from '../model/instruction.js';
import {Closure, Native, nil, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';
import {explain, inBits, saving, type StepRecord} from './explain.js';

const QUOTE_LENGTH = 26;
/** A call's sentence names no more parameters, or captured variables, than this. */
const MOST_NAMED = 6;

export function sourceLabel(instruction: Instruction): string {
  const {op, span, name, top} = instruction;
  if (op === Op.Halt || op === Op.Show) return 'end';
  if (instruction.has(Mark.SetsLoopVariable)) return clip(`${name} <- ${excerpt(top!.span)}`, QUOTE_LENGTH);
  // A function's body need not say "return", and its last step is not about the body's own expression.
  return op === Op.Ret && name !== 'return' ? 'return' : excerpt(span, QUOTE_LENGTH);
}

const shown = (value: Value | undefined): string => inspect(value ?? nil, 36);

/** Which way a condition sends the program. */
function branching(jump: Instruction, condition: Value): Sentence {
  if (jump.name === 'while') return condition === true ? say`so ^runs the loop's body` : say`so ^ends the loop`;
  if (condition === true) return say`so ^enters the if`;
  return jump.has(Mark.HasElse) ? say`so ^takes the else` : say`so ^skips the if`;
}

function operating(step: StepRecord, result: Value): Sentence {
  const {op, name, next} = step.instruction;
  const [a = '', b = '', c = ''] = step.taken.map(shown);
  const forms: Partial<Record<Op, string>> = {[Op.Index]: `${a}[${b}]`, [Op.Slice]: `${a}[${b}:${c}]`};
  const expression = forms[op] ?? (step.taken.length === 1 ? name + a : `${a} ${name} ${b}`);
  if (typeof result !== 'boolean') return say`^works out ${expression} = ${shown(result)}${inBits(step, result)}`;
  const outcome = next.op === Op.JumpFalse && !next.has(Mark.SourceStep) ? say`, ${branching(next, result)}` : '';
  return say`^finds that ${expression} ^is ${String(result)}${outcome}`;
}

function calling({taken}: StepRecord, result: Value): Sentence | undefined {
  const callee = taken.at(-1);
  if (callee instanceof Native) {
    if (callee.name === 'write') return say`^prints ${shown(formatValue(taken[0]!, 40))}`;
    return callee.name === 'exit'
      ? undefined
      : say`^works out ${callName(callee, taken.slice(0, -1))} = ${shown(result)}`;
  }
  const {code, frame} = callee as Closure;
  const passed = taken
    .slice(0, Math.min(code.parameterCount, MOST_NAMED))
    .map((value, at) => `${code.locals[at]} = ${shown(value)}`);
  const given = passed.length > 0 ? ` with ${passed.join(', ')}${code.parameterCount > MOST_NAMED ? ', …' : ''}` : '';
  const captured = [...code.scope]
    .flatMap(([name, {outside}]) => (outside === 'closure' ? [name] : []))
    .slice(0, MOST_NAMED);
  const where =
    frame && captured.length > 0
      ? `; its ${listed(captured)} ${captured.length > 1 ? 'are' : 'is'} in ${framePhrase(frame)}`
      : '';
  return say`^calls ${functionName(code)}${given}${where}`;
}

function assigning({instruction, taken: [value = nil], replaced}: StepRecord): Sentence {
  const {name} = instruction;
  if (instruction.has(Mark.SetsLoopVariable)) return say`^sets ${name} to ${shown(value)}, which the generator ^gives`;
  if (value instanceof Closure && value.code.name === name) return say`^defines the function ${name}`;
  return say`^sets ${name} to ${shown(value)}${replaced === nil ? '' : `, in place of ${shown(replaced)}`}`;
}

function sourceSentence(step: StepRecord, {state, memory}: Processor): Sentence | undefined {
  const {instruction, taken, context} = step;
  const result = memory.stack[memory.sp - 1] ?? nil;
  switch (instruction.op) {
    case Op.Call:
      return calling(step, result);
    case Op.Ret:
      return say`^returns ${shown(result)} from ${step.call!} to ${positionOf(state.code[state.ip.address - 1]!)}${saving(step.saved)}`;
    case Op.SetLocal:
    case Op.SetGlobal:
      return assigning(step);
    case Op.Function:
      return say`^makes ${functionName(instruction.target.owner)}, which ^holds this call's variables as ${framePhrase((result as Closure).frame!)}`;
    case Op.JumpFalse:
      return say`^is ${shown(taken[0])}, ${branching(instruction, taken[0]!)}`;
    case Op.Yield:
      return state.context === context
        ? undefined
        : say`^hands ${shown(taken[0])} to the loop on ${positionOf(state.ip)}, and ^pauses`;
    case Op.Next:
      return say`^resumes the generator on ${positionOf(state.code[state.ip.address - 1]!)}, for the next value of ${instruction.name}`;
    case Op.Drop:
      return say`^ends the loop: ${instruction.operand > 1 ? 'a' : 'its'} generator ^has no more values${saving(step.saved)}`;
    case Op.Halt:
      return say`^stops the program`;
    case Op.Show:
      return undefined;
    default:
      return operating(step, result);
  }
}

/** Where the source has nothing of its own to say, the instruction's sentence serves. */
export function explainBySource(step: StepRecord, processor: Processor): Sentence {
  return sourceSentence(step, processor) ?? explain(step, processor);
}
