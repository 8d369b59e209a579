// Saves and restores the machine. Values are immutable, so none is copied. Globals, contexts and frames are restored
// into the same objects, so that closures which shared a frame before still share it afterwards.
import type {Snapshot} from '../../../core/machine.js';
import {Op} from '../model/bytecode.js';
import type {GlobalCell} from '../model/instruction.js';
import {nil, type Frame} from '../model/values.js';
import {Census} from './census.js';
import {contextsUnder} from './context.js';
import type {Processor, State} from './processor.js';

/** One step can change no global but the one that its instruction names. */
function saveCell(cell: GlobalCell = {value: nil}): () => void {
  const {value} = cell;
  return () => (cell.value = value);
}

function save(processor: Processor, frames: Iterable<Frame>, forOneStep: boolean): () => void {
  const state = {...processor.state};
  const frameStates = Array.from(frames, (frame) => ({
    frame,
    values: frame.values,
    base: frame.base,
    isLive: frame.isLive,
  }));
  const restorers = processor.contexts.map((context) => context.save(forOneStep));
  restorers.push(forOneStep ? saveCell(state.ip.cell) : processor.globals.save());
  return () => {
    Object.assign(processor.state, state);
    for (const {frame, values, base, isLive} of frameStates)
      [frame.values, frame.base, frame.isLive] = [values, base, isLive];
    for (const restorePart of restorers) restorePart();
    processor.spareMemories = [];
  };
}

export function snapshotOf(processor: Processor, maxBytes: number): Snapshot | undefined {
  const {frames, bytes} = new Census(processor, {bytes: maxBytes});
  return bytes > maxBytes ? undefined : {bytes, restore: save(processor, frames, false)};
}

/** The live frames that the next step may save. No step changes a frame in any other way. */
export function framesNextStepMaySave({ip: {op, operand}, context}: State): Frame[] {
  if (op === Op.Ret) return context.memory!.liveFrames.slice(-1);
  if (op !== Op.Drop && op !== Op.Show) return [];
  const released = op === Op.Drop ? context.iterators.slice(-operand) : [context];
  return contextsUnder(released).flatMap(({memory}) => memory?.liveFrames ?? []);
}

export function prepareUndo(processor: Processor): () => void {
  return save(processor, framesNextStepMaySave(processor.state), true);
}
