import type {Snapshot} from '../../core/machine.js';
import type {Processor} from './processor.js';
import {Reach} from './reach.js';

/**
 * Values never change, so none is copied. What does change (globals, contexts, frames) is written back into the very
 * same objects, so whatever was shared is still shared: a closure and its live frame stay one.
 */
export function snapshotOf(processor: Processor, maxBytes: number): Snapshot | undefined {
  const {frames, bytes} = new Reach(processor, (soFar) => soFar > maxBytes);
  if (bytes > maxBytes) return undefined;
  const state = {...processor.state};
  const frameStates = Array.from(frames, (frame) => ({
    frame,
    values: frame.isLive ? [] : frame.values,
    base: frame.base,
    isLive: frame.isLive,
  }));
  const restorers = [processor.globals.save(), ...processor.contexts.map((context) => context.save())];

  function restore(): void {
    Object.assign(processor.state, state);
    for (const {frame, values, base, isLive} of frameStates)
      [frame.values, frame.base, frame.isLive] = [values, base, isLive];
    // Each memory then points its live frames at its restored stack.
    for (const restorePart of restorers) restorePart();
    processor.spareMemories = [];
  }
  return {bytes, restore};
}
