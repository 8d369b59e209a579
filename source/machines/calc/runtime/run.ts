// Calls the run loop for a few steps at a time, and checks the limits on memory and time in between.
import type {StopTest} from '../../../core/parts.js';
import {ProgramError} from '../../../core/text/errors.js';
import {STEPS_PER_LAP} from '../../shared/time-slice.js';
import {Census} from './census.js';
import {execute} from './execute.js';
import {MAX_BYTES, MAX_MEBIBYTES} from './limits.js';
import type {Processor} from './processor.js';

/** Much of what was allocated is garbage by now, and only a census can tell how much. */
function checkMemory(processor: Processor): void {
  const {bytes} = new Census(processor, {bytes: MAX_BYTES});
  if (bytes > MAX_BYTES) {
    throw new ProgramError('too-large', `The program's values are over the limit of ${MAX_MEBIBYTES} MiB.`, {
      hint: 'Look for a value that grows without end.',
    });
  }
  processor.state.bytesUntilCensus = Math.max(MAX_BYTES - bytes, MAX_BYTES / 10);
}

/**
 * Takes up to `count` steps. It returns early at a breakpoint, after slow steps, or with the step that ends typed
 * code.
 */
export function runSteps(processor: Processor, count: number, stops?: StopTest): void {
  const {state, timeSlice} = processor;
  const limit = state.steps + count;
  const {interruptions} = state;
  timeSlice.reset();
  while (!state.isHalted && state.steps < limit && state.interruptions === interruptions) {
    if (stops?.shouldStop()) return;
    if (state.bytesUntilCensus < 0) checkMemory(processor);
    const lapEnd = Math.min(limit, state.steps + STEPS_PER_LAP);
    execute(processor, lapEnd - state.steps, stops);
    if (state.steps < lapEnd && timeSlice.isOver()) return;
  }
}
