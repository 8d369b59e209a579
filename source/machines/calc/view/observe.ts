// Watches one step being taken, to tell which values it read and wrote.
import {region, type Region} from '../../../core/location.js';
import type {Effect, Observation} from '../../../core/step.js';
import {savedArea, slotOf, stackArea, variableOf} from '../debug/locations.js';
import {instructionText} from '../language/listing.js';
import {BYTECODE, Op} from '../model/bytecode.js';
import {Mark} from '../model/instruction.js';
import {Closure, nil, type Frame} from '../model/values.js';
import {callsIn, titleOf} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {framesNextStepMaySave} from '../runtime/snapshot.js';
import {explainBySource, sourceLabel} from './explain-by-source.js';
import {explain, type StepRecord} from './explain.js';
import {frameQuestions} from './frame-questions.js';
import {question} from './questions.js';

function stackWrites({instruction, context, sp, taken, wasStarted}: StepRecord, {state, memory}: Processor): Region[] {
  const area = stackArea(state.context.id);
  const {op} = instruction;
  if (op === Op.Next) return wasStarted ? [] : [region(area, 0, memory.sp)];
  if (op === Op.Ret || (op === Op.Yield && state.context !== context)) return [region(area, memory.sp - 1)];
  if (state.context !== context) return [];
  // The arguments of a call stay where they are, and become its first locals.
  const isNewFrame = op === Op.Call && taken.at(-1) instanceof Closure;
  return [{area, from: isNewFrame ? sp - 1 : sp - taken.length, to: memory.sp}];
}

export function observe(processor: Processor, isBySource: boolean): Observation {
  const {ip: instruction, context, framesCaptured} = processor.state;
  const {op, operand} = instruction;
  const {stack, sp, fp, le} = processor.memory;
  const taken = stack.slice(sp - instruction.pops, sp);
  const variable = variableOf(instruction, processor);
  const touched = variable ? [region(variable.area, variable.index)] : [];
  const isStore = op === Op.SetLocal || op === Op.SetGlobal;
  const mayBeSaved = framesNextStepMaySave(processor.state);
  const area = stackArea(context.id);
  const saved: Frame[] = [];
  const [call] = op === Op.Ret ? callsIn(context) : [];
  const record: StepRecord = {
    call: call && isBySource ? titleOf(call) : undefined,
    saved,
    instruction,
    context,
    sp,
    taken,
    framesCaptured,
    replaced: op === Op.SetLocal ? stack[fp + operand]! : (instruction.cell?.value ?? nil),
    wasStarted: op === Op.Next && context.iterators.at(-1 - operand)!.memory !== undefined,
  };

  function finish(): Effect {
    for (const frame of mayBeSaved) if (!frame.isLive) saved.push(frame);
    return {
      writes: [
        ...stackWrites(record, processor),
        ...(isStore ? touched : []),
        ...saved.map((frame) => region(savedArea(frame), 0, frame.length)),
      ],
      explain: () => ({sentence: (isBySource ? explainBySource : explain)(record, processor)}),
      question: () => question(record, processor),
      otherQuestions: () => frameQuestions(record, processor),
      movedFrom(location) {
        const frame = saved.find((each) => savedArea(each) === location.area);
        if (frame) return slotOf(frame, location.index);
        return op === Op.Next ? {area, index: fp + location.index} : undefined;
      },
    };
  }

  const isContinuation = !instruction.has(Mark.CountsAsRun);
  const reads = [region(area, sp - taken.length, taken.length), ...(isStore ? [] : touched)];
  if (op === Op.Ret || op === Op.Dup) reads.push(region(area, op === Op.Ret ? le : sp - 1));
  const text = (isWhole?: boolean): string =>
    isBySource ? sourceLabel(instruction) : instructionText(instruction, isWhole);
  return {text, name: BYTECODE[op].name, reads, isContinuation, finish};
}
