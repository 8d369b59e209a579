// The run loop. Most steps are quick ones; at each of the others it finds the code that does the work.
import {Op} from '../language/bytecode.js';
import {perform} from '../perform.js';
import {takeQuickSteps} from '../quick-steps.js';
import {Special} from '../shortcuts.js';
import {call, returnFromCall} from './calls.js';
import {startIterator} from './generators.js';
import type {Processor} from './processor.js';

/** Takes up to `count` steps, and stops before an instruction that has a breakpoint planted in it. */
export function execute(processor: Processor, count: number): void {
  const {state} = processor;
  const lastStep = state.steps + count;
  while (!processor.shouldPause) {
    takeQuickSteps(state, lastStep);
    const {ip: stalled, context} = state;
    const {operation} = stalled;
    const memory = context.memory!;
    if (state.steps === lastStep || operation === Special.Breakpoint) return;
    if (operation === Op.Call) state.ip = call(processor, memory, stalled);
    else if (operation === Op.Ret) state.ip = returnFromCall(processor, memory);
    else if (operation === Op.Next || memory.sp === memory.stack.length) {
      // These only clear the way, and the step is tried again.
      if (operation === Op.Next) startIterator(processor, stalled);
      else memory.stack.push(null);
      continue;
    } else state.ip = perform(processor, memory, stalled);
    state.steps++;
  }
}
