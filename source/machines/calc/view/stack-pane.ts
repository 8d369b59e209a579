import {firstFromStart} from '../../../core/search.js';
import type {Pane, Row} from '../../../core/view.js';
import {registerNote, stackColumns, stackRow} from '../../shared/stack-pane.js';
import {callName, type CallLookup, type RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {contextName, valueCell, wholeValue} from './cells.js';
import {stackArea} from './locations.js';

function slotLabel(address: number, call: RunningCall | undefined): string {
  if (!call || address > call.record.le) return 'scratch';
  return address === call.record.le ? 'return address' : call.code.locals[address - call.record.fp]!;
}

export function stackPane({state, memory}: Processor, callAt: CallLookup, isAlone: boolean): Pane {
  const {sp, fp, le} = memory;
  const pointers = callAt(0) ? {SP: sp, LE: le, FP: fp} : {SP: sp};

  function row(index: number): Row {
    const address = sp - index;
    if (index === 0) return stackRow({address}, pointers);
    const position = firstFromStart((each) => (callAt(each)?.record.fp ?? 0) <= address);
    const call = callAt(position);
    const value = memory.stack[address]!;
    const frame = call && {
      bottom: call.record.fp,
      top: (callAt(position - 1)?.record.fp ?? sp) - 1,
      name: call.isCopy ? `copy of ${callName(call)}` : callName(call),
    };
    const location = {area: stackArea(state.context.id), index: address};
    return stackRow(
      {address, value: valueCell(value), label: slotLabel(address, call), location, whole: wholeValue(value), frame},
      pointers,
    );
  }

  return {
    title: 'Stack',
    subtitle: isAlone ? undefined : `of ${contextName(state.context)}`,
    note: registerNote({ip: state.ip.address, sp, fp, le}),
    about:
      "Top first. A call's locals run from FP up to LE (locals' end), which holds its return address. Scratch " +
      'values, the results so far, lie between LE and SP. IP is the next instruction.',
    role: 'stack',
    columns: stackColumns('value'),
    rowCount: sp + 1,
    row,
  };
}
