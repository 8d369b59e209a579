// Loads compiled code, and runs it a few steps at a time, checking the limits on memory and time in between.
import type {Streams} from '../../../core/machine.js';
import type {StopTest} from '../../../core/parts.js';
import {ProgramError} from '../../../core/text/errors.js';
import {STEPS_PER_LAP} from '../../shared/time-slice.js';
import {Op} from '../model/bytecode.js';
import type {Compiled, Instruction} from '../model/instruction.js';
import {Closure} from '../model/values.js';
import {nativesFor} from './built-ins.js';
import {Census} from './census.js';
import {execute} from './execute.js';
import {MAX_BYTES, MAX_MEBIBYTES} from './limits.js';
import type {Globals} from './memory.js';
import {Processor} from './processor.js';
import {findSuperinstructions} from './superinstructions.js';

/** Gives each instruction that names a global that global's cell, and finds the superinstructions. */
export function link(code: readonly Instruction[], globals: Globals): void {
  for (const instruction of code) {
    if (instruction.op === Op.Global || instruction.op === Op.SetGlobal)
      instruction.cell = globals.cell(instruction.name);
  }
  findSuperinstructions(code);
}

/** Gives a processor that is about to run the program's first instruction, with the built-ins in its globals. */
export function loadProgram(program: Compiled, generators: Compiled, streams: Streams): Processor {
  const processor = new Processor(program.code.concat(generators.code), streams);
  const {globals, state} = processor;
  link(state.code, globals);
  for (const native of nativesFor(processor)) globals.cell(native.name).value = native;
  for (const {name, body} of generators.functions) {
    if (name) globals.cell(name).value = new Closure(body[0]!, undefined);
  }
  return processor;
}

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
