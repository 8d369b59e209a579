// Makes compiled code ready to run.
import type {Streams} from '../../../core/machine.js';
import {Op} from '../model/bytecode.js';
import type {Compiled, Instruction} from '../model/instruction.js';
import {Closure} from '../model/values.js';
import {nativesFor} from './built-ins.js';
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
