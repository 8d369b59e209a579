// Typed code runs at the top level, in a context of its own, while the program waits where it was.
import type {Source} from '../../../core/text/source.js';
import {inspect} from '../model/format.js';
import type {Instruction} from '../model/instruction.js';
import type {Value} from '../model/values.js';
import {Context} from './context.js';
import {Memory} from './memory.js';
import type {Processor} from './processor.js';

/** The source name of an exercise's call. The call is run as if it had been typed when the program ended. */
export const CALL_SOURCE = 'the call';

export function beginTypedCode(processor: Processor, source: Source, code: readonly Instruction[]): void {
  const {state} = processor;
  const typed = new Context(++state.contextsMade, undefined, code[0]!, new Memory(processor.globals));
  state.context.ip = state.ip;
  state.interruptions = [
    ...state.interruptions,
    {typed, entry: state.typed.length, resume: state.context, wasHalted: state.isHalted},
  ];
  state.typed = [...state.typed, {source}];
  state.code = state.code.concat(code);
  state.context = typed;
  state.ip = typed.start;
  state.isHalted = false;
  // Typed code may be what frees the memory of a program that has used it up.
  state.bytesUntilCensus = Math.max(state.bytesUntilCensus, 0);
}

/** Drops the stack of the newest typed code, keeping the globals, and goes back to what it interrupted. */
export function leaveTypedCode(processor: Processor, result: string, value?: Value): Instruction {
  const {state} = processor;
  const {typed, entry, resume, wasHalted} = state.interruptions.at(-1)!;
  processor.release(typed);
  state.interruptions = state.interruptions.slice(0, -1);
  state.typed = state.typed.with(entry, {...state.typed[entry]!, result, value});
  state.context = resume;
  state.isHalted = wasHalted;
  return (state.ip = resume.ip);
}

export function endTypedCode(processor: Processor): Instruction {
  processor.shouldPause = true;
  const value = processor.memory.pop();
  // Only the value of an exercise's call is needed later. Other values are not kept, so that their memory can be freed.
  const isCall = processor.state.typed[processor.state.interruptions.at(-1)!.entry]!.source.name === CALL_SOURCE;
  return leaveTypedCode(processor, inspect(value, 1000), isCall ? value : undefined);
}
