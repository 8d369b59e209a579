// Watches one step being taken, to tell which words it read and wrote.
import type {Effect, Observation} from '../../../core/step.js';
import {CallStack} from '../debug/call-stack.js';
import type {Listing} from '../debug/listing.js';
import {callName} from '../debug/state.js';
import {causeOf} from '../debug/warnings.js';
import type {Code} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {addressUsed, MEMORY, wordsRead, wordsWritten} from '../runtime/accesses.js';
import type {PortableVm} from '../runtime/vm.js';
import {explain, nameOfWordUsed, type StepRecord} from './explain.js';
import {question} from './questions.js';

/** Where the word that a step wrote came from, as the stack pane says beside it. */
function originOf(step: StepRecord, name: string, listing: Listing): string {
  const {instruction, isTyped, call, address, ip} = step;
  const {opcode, operand, definition} = instruction;
  const {loads, stores} = definition ?? {};
  if (loads === 'arg' || loads === 'local')
    return `copy of ${(isTyped ? undefined : listing.slotName(loads, Number(operand), ip)) ?? `${loads} ${operand}`}`;
  if (loads === 'top') return 'copy from dup';
  if (loads) return `copy of ${nameOfWordUsed(step, listing) ?? `mem[${address}]`}`;
  const author = isTyped ? 'typed code' : listing.isLibraryAt(ip) ? 'the library' : listing.positionOf(ip);
  if (stores) return `stored by ${author}`;
  if (opcode === Opcode.Reserve) return `reserved by ${author}`;
  if (opcode === Opcode.Push) return `pushed by ${author}`;
  if (opcode === Opcode.Read || opcode === Opcode.ReadChar) return 'from the input';
  return opcode === Opcode.Swap ? 'moved by swap' : `result of ${call ?? name}`;
}

/** Observes the instruction at `at` in `code`: the program's next, or one that was typed. */
export function observe(vm: PortableVm, listing: Listing, code: Code, at: number, text: () => string): Observation {
  const {processor, ip, sp, fp} = vm;
  const {memory} = processor;
  const instruction = code.at(at, undefined);
  const {text: name, description} = code.instructionAt(at) ?? {};
  const address = addressUsed(processor, instruction) ?? 0;
  const [a, b, replaced] = [memory.peek(sp - 2), memory.peek(sp - 1), memory.peek(address)];
  const frames = instruction.isReturn ? new CallStack(processor, listing) : undefined;
  const call = frames?.pointer(0) === undefined ? undefined : callName(0, frames, listing);
  const step: StepRecord = {
    instruction,
    description,
    isTyped: code !== listing.code,
    call,
    address,
    replaced,
    ip,
    sp,
    fp,
    a,
    b,
    tagOfB: memory.tagAt(sp - 1),
  };
  const written = wordsWritten(processor, instruction);
  const {loads, stores} = instruction.definition ?? {};
  const original = loads ? address : stores || instruction.isReturn ? sp - instruction.pops : undefined;
  return {
    text,
    name,
    reads: wordsRead(processor, instruction),
    isContinuation: listing.sourceMap && !listing.steps.at(instruction)?.isCounted,
    finish(): Effect {
      const [given] = processor.stepWarnings;
      return {
        writes: instruction.isAdded ? vm.runner.written : [written],
        explain: () => ({...explain(step, given?.message, processor, listing), warningCause: causeOf(given?.warning)}),
        copiedFrom: original === undefined ? undefined : {area: MEMORY, index: original},
        origin: () => originOf(step, name!, listing),
        question: () => question(step, processor),
      };
    },
  };
}
