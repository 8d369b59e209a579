// Questions about closures that go beyond a step's own result: which frame is captured, used, shared or still live.
import {callText} from '../../../core/call-text.js';
import type {Question} from '../../../core/step.js';
import {listed} from '../../../core/text/words.js';
import {frameName} from '../debug/shown-values.js';
import {Op} from '../model/bytecode.js';
import {inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import {Closure, type Frame, type Value} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';
import type {StepRecord} from './explain.js';
import {askingAboutFrame, askingFor} from './questions.js';

const LONGEST_CALL = 20;
const MOST_CHOICES = 4;

/** A frame goes by its number, or by its call with or without the names of the parameters. */
function spellingsOf(frame: Frame): string[] {
  const {id, code, arguments: given} = frame.origin!;
  const values = given.map((value) => inspect(value, LONGEST_CALL));
  return [`#${id}`, String(id), frameName(frame), ...(code.name ? [callText(code.name, values, code.locals)] : [])];
}

/** A frame has no number until it is captured, so this asks for its call, where that can be typed. */
function aboutCapture({frame}: Closure): Question[] {
  if (!frame) return [];
  const answer = frameName(frame);
  if (answer.length > LONGEST_CALL || !/^\w+\([^…>λ]*\)$/.test(answer)) return [];
  const text = 'Which frame will this function capture? Name its call, in the form f(1, 2).';
  return [{topic: 'closure', variant: 'capture', text, answer, alsoRight: spellingsOf(frame)}];
}

function aboutCall({frame, code}: Closure): Question[] {
  const read = code.body.find(({op}) => op === Op.Closure);
  if (!frame || !read) return [];
  const which: Question = {
    topic: 'closure',
    variant: 'frame in use',
    text: `Which frame will this call read ${read.name} from? Give its number.`,
    answer: `#${frame.origin!.id}`,
    alsoRight: spellingsOf(frame),
  };
  const text = `What is ${read.name} in the frame that this call will use?`;
  const what = askingFor(frame.locals[read.operand]!, 'closure', text);
  return what ? [which, {...what, variant: 'variable in use'}] : [which];
}

/** The globals, or the running call's locals: whichever `store` has just set one of. */
function variablesBeside(store: Instruction, processor: Processor): Map<string, Value> {
  const {stack, fp} = processor.memory;
  if (store.op === Op.SetGlobal) return new Map(processor.ownGlobals());
  return new Map(store.owner.locals.map((name, at) => [name, stack[fp + at]!]));
}

function aboutSharing(store: Instruction, stored: Closure, processor: Processor): Question[] {
  if (!stored.frame) return [];
  const others = [...variablesBeside(store, processor)]
    .flatMap(([name, value]) => (value instanceof Closure && value.frame && value !== stored ? {name, value} : []))
    // Answers are read without case, "none" is one of them, and "q" leaves the quiz.
    .filter(({name}) => !/^(none|q)$/i.test(name))
    .slice(-MOST_CHOICES);
  const expects = [...others.map(({name}) => name), 'none'];
  if (others.length === 0 || new Set(expects.map((name) => name.toLowerCase())).size < expects.length) return [];
  const [answer = 'none', ...alsoRight] = others
    .filter(({value}) => value.frame === stored.frame)
    .map(({name}) => name);
  const text = `Which function will share a frame with ${store.name} after this step: ${listed(expects, 'or')}?`;
  return [{topic: 'closure', variant: 'sharing', text, answer, alsoRight, expects}];
}

/** For a step that has just been taken. A run that captures no frame has none. */
export function frameQuestions({instruction, taken, saved}: StepRecord, processor: Processor): Question[] {
  const {state, memory} = processor;
  const {op, owner} = instruction;
  const operand = taken.at(-1) ?? null;
  if (owner.isBuiltIn) return [];
  switch (op) {
    case Op.Function:
      return aboutCapture(memory.stack[memory.sp - 1] as Closure);
    case Op.Call:
      // With only one frame there is nothing to choose between.
      return operand instanceof Closure && state.framesCaptured > 1 ? aboutCall(operand) : [];
    case Op.SetLocal:
    case Op.SetGlobal: {
      const stored = op === Op.SetGlobal ? instruction.cell!.value : memory.stack[memory.fp + instruction.operand];
      return stored instanceof Closure ? aboutSharing(instruction, stored, processor) : [];
    }
    case Op.Ret:
      // If only the returns that save a frame were asked about, the answer would always be "saved".
      return saved.length === 0 ? memory.liveFrames.slice(-1).map(askingAboutFrame) : [];
    default:
      return [];
  }
}
