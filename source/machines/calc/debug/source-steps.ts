// Stepping as the source says: which instructions it speaks of, and what to say of each.
import {say, type Sentence} from '../../../core/text/sentence.js';
import {textOf} from '../../../core/text/source.js';
import {clip, listed} from '../../../core/text/words.js';
import {BYTECODE, Op} from '../model/bytecode.js';
import {callText, excerpt, formatValue, functionName, inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {Closure, Native, nil, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';
import {explain, inBits, saving, type StepRecord} from '../view/explain.js';
import {framePhrase, positionOf} from './shown-values.js';

const ALWAYS_TOLD: readonly Op[] = [Op.Ret, Op.Yield, Op.SetLocal, Op.SetGlobal, Op.Index, Op.Slice, Op.Show, Op.Halt];
const QUOTE_LENGTH = 26;
/** A call's sentence names no more parameters, or captured variables, than this. */
const MOST_NAMED = 6;

const isOperator = ({op}: Instruction): boolean => BYTECODE[op].symbol !== undefined;

/** Whether the next instruction is a step that a reader of the source would see. Loads, jumps and built-ins are not. */
export function isSourceStep({state: {ip, code, context}, memory}: Processor): boolean {
  const [before, top] = [code[ip.address - 1], memory.stack[memory.sp - 1]];
  if (ip.owner.isBuiltIn) return false;
  switch (ip.op) {
    case Op.Call:
      return !(top instanceof Closure && top.code.isBuiltIn);
    // Only a function that is made inside a call captures variables.
    case Op.Function:
      return memory.callDepth() > 0;
    // An operator's sentence has already told which way its result sends the program.
    case Op.JumpFalse:
      return !isOperator(before!);
    // A reader sees -1 as one number, so negating a constant is no step.
    case Op.Neg:
      return before!.op !== Op.Const;
    case Op.Next: {
      const iterator = context.iterators.at(-1 - ip.operand)!;
      return iterator.memory !== undefined && !iterator.ip.owner.isBuiltIn;
    }
    // A return drops its loops' generators too, and is told as a return.
    case Op.Drop:
      return before!.op === Op.Jump && textOf(ip.span) === 'for';
    default:
      return ALWAYS_TOLD.includes(ip.op) || isOperator(ip);
  }
}

export function sourceLabel({op, span, name, iterator}: Instruction): string {
  if (op === Op.Halt || op === Op.Show) return 'end';
  if (iterator) return clip(`${name} <- ${excerpt(iterator)}`, QUOTE_LENGTH);
  // A function's body need not say "return", and its last step is not about the body's own expression.
  return op === Op.Ret && !/^return\b/.test(excerpt(span)) ? 'return' : excerpt(span, QUOTE_LENGTH);
}

const shown = (value: Value | undefined): string => inspect(value ?? nil, 36);

/** Which way a condition sends the program. */
function branching({name, hasElse}: Instruction, condition: Value): Sentence {
  if (name === 'while') return condition === true ? say`so ^runs the loop's body` : say`so ^ends the loop`;
  if (condition === true) return say`so ^enters the if`;
  return hasElse ? say`so ^takes the else` : say`so ^skips the if`;
}

function operating(step: StepRecord, result: Value): Sentence {
  const {op, name, next} = step.instruction;
  const [a = '', b = '', c = ''] = step.taken.map(shown);
  const forms: Partial<Record<Op, string>> = {[Op.Index]: `${a}[${b}]`, [Op.Slice]: `${a}[${b}:${c}]`};
  const expression = forms[op] ?? (step.taken.length === 1 ? name + a : `${a} ${name} ${b}`);
  if (typeof result !== 'boolean') return say`^works out ${expression} = ${shown(result)}${inBits(step, result)}`;
  const outcome = next.op === Op.JumpFalse && isOperator(step.instruction) ? say`, ${branching(next, result)}` : '';
  return say`^finds that ${expression} ^is ${String(result)}${outcome}`;
}

function calling({taken}: StepRecord, result: Value): Sentence | undefined {
  const callee = taken.at(-1);
  if (callee instanceof Native) {
    if (callee.name === 'write') return say`^prints ${shown(formatValue(taken[0]!, 40))}`;
    return callee.name === 'exit'
      ? undefined
      : say`^works out ${callText(callee.name, taken.slice(0, -1))} = ${shown(result)}`;
  }
  const {code, frame} = callee as Closure;
  const passed = taken
    .slice(0, Math.min(code.parameterCount, MOST_NAMED))
    .map((value, at) => `${code.locals[at]} = ${shown(value)}`);
  const given = passed.length > 0 ? ` with ${passed.join(', ')}${code.parameterCount > MOST_NAMED ? ', …' : ''}` : '';
  // `Op.Closure` reads a captured variable.
  const captured = [...new Set(code.body.filter(({op}) => op === Op.Closure).map(({name}) => name))].slice(
    0,
    MOST_NAMED,
  );
  const where =
    frame && captured.length > 0
      ? `; its ${listed(captured)} ${captured.length > 1 ? 'are' : 'is'} in ${framePhrase(frame)}`
      : '';
  return say`^calls ${functionName(callee as Closure)}${given}${where}`;
}

function assigning({instruction, taken: [value = nil], replaced, formerName}: StepRecord): Sentence {
  const {name, iterator} = instruction;
  if (iterator) return say`^sets ${name} to ${shown(value)}, which the generator ^gives`;
  if (formerName) return say`^gives the function ${formerName} the name ${name}`;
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
      return say`^makes ${functionName(result as Closure)}, which ^holds this call's variables as ${framePhrase((result as Closure).frame!)}`;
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
