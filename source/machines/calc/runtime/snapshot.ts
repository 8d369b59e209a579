// Saves and restores the machine. Values are immutable, so none is copied. Globals, contexts and frames are restored
// into the same objects, so that closures which shared a frame before still share it afterwards.
import type {Snapshot} from '../../../core/machine.js';
import {Op} from '../model/bytecode.js';
import {Closure, type Frame} from '../model/values.js';
import {Census} from './census.js';
import {contextsUnder} from './context.js';
import type {Processor, State} from './processor.js';

function save(
  processor: Processor,
  frames: Iterable<Frame>,
  closures: readonly Closure[],
  forOneStep: boolean,
): () => void {
  const names = closures.map(({name}) => name);
  const state = {...processor.state};
  const frameStates = Array.from(frames, (frame) => ({
    frame,
    values: frame.values,
    base: frame.base,
    isLive: frame.isLive,
  }));
  const restorers = [processor.globals.save(), ...processor.contexts.map((context) => context.save(forOneStep))];
  return () => {
    Object.assign(processor.state, state);
    for (const {frame, values, base, isLive} of frameStates)
      [frame.values, frame.base, frame.isLive] = [values, base, isLive];
    closures.forEach((closure, at) => (closure.name = names[at]));
    for (const restorePart of restorers) restorePart();
    processor.spareMemories = [];
  };
}

export function snapshotOf(processor: Processor, maxBytes: number): Snapshot | undefined {
  const {frames, nameable, bytes} = new Census(processor, {bytes: maxBytes});
  return bytes > maxBytes ? undefined : {bytes, restore: save(processor, frames, nameable, false)};
}

/** The live frames that the next step may save. No step changes a frame in any other way. */
export function framesNextStepMaySave({ip: {op, operand}, context}: State): Frame[] {
  if (op === Op.Ret) return context.memory!.liveFrames.slice(-1);
  if (op !== Op.Drop && op !== Op.Show) return [];
  const released = op === Op.Drop ? context.iterators.slice(-operand) : [context];
  return contextsUnder(released).flatMap(({memory}) => memory?.liveFrames ?? []);
}

export function prepareUndo(processor: Processor): () => void {
  const {stack, sp} = processor.memory;
  const top = stack[sp - 1];
  return save(processor, framesNextStepMaySave(processor.state), top instanceof Closure ? [top] : [], true);
}
