// Calling functions, and making them.
import type {Instruction} from '../model/instruction.js';
import {Closure, Native, nil, type Value} from '../model/values.js';
import {describeValue, tooManyCalls, typeFault, wrongArity} from './faults.js';
import {BYTES, MAX_CALLS} from './limits.js';
import type {Memory} from './memory.js';
import type {Processor} from './processor.js';

/** Pops a function, makes its frame from the arguments below, and gives the instruction that comes next. */
export function call(processor: Processor, memory: Memory, site: Instruction): Instruction {
  const callee = memory.stack[memory.sp - 1]!;
  if (!(callee instanceof Closure)) return callNative(processor, memory, site, callee);
  const {parameterCount, locals} = callee.code;
  if (site.operand !== parameterCount) throw wrongArity(site.name, parameterCount, site.operand);
  if (processor.state.context.callsBelow + memory.call.depth >= MAX_CALLS) throw tooManyCalls();
  memory.sp--;
  memory.pushFrame(parameterCount, locals.length);
  memory.call.callee = callee;
  memory.call.site = site;
  memory.call.id = ++processor.state.callsMade;
  if (callee.code.assignsParameter === true) rememberArguments(memory, parameterCount);
  memory.pushClosure(callee.frame);
  memory.push(site.next.address);
  processor.allocate(BYTES.call + BYTES.filledSlot * locals.length);
  return callee.entry;
}

function rememberArguments({call, stack}: Memory, count: number): void {
  call.originalArguments = stack.slice(call.fp, call.fp + count);
}

function callNative(processor: Processor, memory: Memory, site: Instruction, callee: Value): Instruction {
  if (!(callee instanceof Native))
    throw typeFault(`Cannot call ${site.name || 'this'}: it is ${describeValue(callee)}, not a function.`, callee);
  if (site.operand !== callee.parameterCount) throw wrongArity(site.name, callee.parameterCount, site.operand);
  const argument = site.operand > 0 ? memory.stack[memory.sp - 2]! : nil;
  const result = callee.run(argument);
  memory.sp -= site.operand + 1;
  memory.push(processor.countNewValue(result));
  processor.pauseIfSlow(argument);
  return site.next;
}

/** The new function captures the frame of the running call, if there is one. */
export function makeFunction(processor: Processor, memory: Memory, instruction: Instruction): Closure {
  const {state} = processor;
  const frame = memory.top();
  if (frame && !frame.origin) {
    const {owner: code} = instruction;
    const {originalArguments} = memory.call;
    frame.origin = {
      id: ++state.framesCaptured,
      code,
      contextId: state.context.id,
      fp: memory.fp,
      arguments: originalArguments ?? memory.stack.slice(memory.fp, memory.fp + code.parameterCount),
    };
  }
  processor.allocate(BYTES.frame);
  return new Closure(instruction.target, frame);
}
