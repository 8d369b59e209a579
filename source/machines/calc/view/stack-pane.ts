import {firstFromStart} from '../../../core/text/search.js';
import type {Glossary, Pane, Row} from '../../../core/view.js';
import {
  foldingFrames,
  registerNote,
  STACK_GLOSSARY,
  stackColumns,
  stackRow,
  type StackFrames,
} from '../../shared/stack-pane.js';
import {callName, type CallLookup, type RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {contextName, placeOf, valueCell, wholeValue} from './cells.js';
import {expressionAt} from './expressions.js';
import {stackArea} from './locations.js';

const GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the bytecode instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: the running call's first local. Its arguments are its first locals."],
  [
    'LE',
    "Locals' end: the slot just above the running call's locals, which holds its return address. Above it are results so far.",
  ],
  ...STACK_GLOSSARY,
];

export function stackPane({state, memory}: Processor, callAt: CallLookup, isOnlyContext: boolean): Pane {
  const {sp, fp, le} = memory;
  const pointers = callAt(0) ? {SP: sp, LE: le, FP: fp} : {SP: sp};
  const nameOf = (call: RunningCall): string => (call.isCopy ? `copy of ${callName(call)}` : callName(call));

  /** `position` counts calls from the innermost, and `top` is the highest address of that call's frame. */
  function labelOf(address: number, position: number, top: number): string | undefined {
    const [call, inner] = [callAt(position), callAt(position - 1)];
    if (call && address < call.record.le) return call.code.locals[address - call.record.fp];
    if (call?.record.le === address) return `return to ${placeOf(call.site)}`;
    // A frame that is waiting for a call has given that call its arguments and function.
    return inner ? expressionAt(inner.site, top - address + inner.site.pops) : expressionAt(state.ip, top - address);
  }

  function row(index: number): Row {
    const address = sp - index;
    if (index === 0) return stackRow({address, label: 'free'}, pointers);
    const position = firstFromStart((each) => (callAt(each)?.record.fp ?? 0) <= address);
    const call = callAt(position);
    const value = memory.stack[address]!;
    const top = (callAt(position - 1)?.record.fp ?? sp) - 1;
    const frame = call && {bottom: call.record.fp, top, name: nameOf(call)};
    const location = {area: stackArea(state.context.id), index: address};
    const label = labelOf(address, position, top);
    return stackRow({address, value: valueCell(value), label, location, whole: wholeValue(value), frame}, pointers);
  }

  let outermost = memory.call;
  while (outermost.depth > 1) outermost = outermost.caller;
  const at: StackFrames['at'] = (position) => ({bottom: callAt(position)!.record.fp, name: nameOf(callAt(position)!)});
  return {
    title: 'Stack',
    subtitle: isOnlyContext ? undefined : `of ${contextName(state.context, state)}`,
    note: registerNote({ip: state.ip.address, sp, fp, le}),
    glossary: GLOSSARY,
    role: 'stack',
    columns: stackColumns('value'),
    rowCount: sp + 1,
    row,
    folded: foldingFrames(sp, {count: memory.callDepth(), base: outermost.fp, at}, row),
  };
}
