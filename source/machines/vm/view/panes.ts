import type {Pane, Row} from '../../../core/view.js';
import {registerNote, stackColumns, stackRow} from '../../shared/stack-pane.js';
import {MEMORY} from '../runtime/footprint.js';
import {HEADER_SIZE} from '../runtime/instructions.js';
import type {Processor} from '../runtime/processor.js';
import {Frames} from './frames.js';
import type {Listing} from './listing.js';

function slotLabel(address: number, frames: Frames, listing: Listing, isOperandPair: boolean, sp: number): string {
  const header = frames.headerWord(address);
  if (header) return header;
  const frame = frames.owning(address);
  const fp = frames.pointer(frame) ?? 0;
  const kind = address < fp ? 'arg' : 'local';
  const number = address - (kind === 'arg' ? frames.bottom(frame) : fp);
  const name = listing.slotName(kind, number, frames.entry(frame));
  if (name) return `${kind} ${number}: ${name}`;
  if (kind === 'arg' || number < listing.localCount(frames.entry(frame))) return `${kind} ${number}`;
  if (isOperandPair && address >= sp - 2) return address === sp - 1 ? 'operand b' : 'operand a';
  return listing.slotName('mem', address, 0) ?? 'temporary';
}

function stackPane({registers: {ip, sp, fp}, memory}: Processor, listing: Listing, frames: Frames): Pane {
  // A frame that has been popped into still shows, up to its FP.
  const top = Math.max(sp, frames.pointer(0) ?? 0);
  const isOperandPair = listing.code.decoded[ip]?.pops === 2;

  function row(index: number): Row {
    const address = top - index;
    if (address === top) return stackRow({address}, {SP: sp, FP: fp});
    const frame = frames.owning(address);
    const extent = (): {bottom: number; top: number; name: string} => ({
      bottom: frames.bottom(frame),
      top: frame === 0 ? top - 1 : Math.max(frames.bottom(frame - 1), frames.pointer(frame)! - HEADER_SIZE) - 1,
      name: frames.name(frame),
    });
    const slot = {
      address,
      value: {text: String(memory.peek(address)), tone: address < sp ? 'strong' : 'faint'} as const,
      label: slotLabel(address, frames, listing, isOperandPair, sp),
      location: {area: MEMORY, index: address},
      frame: frame < frames.count ? extent() : undefined,
    };
    return stackRow(slot, {SP: sp, FP: fp});
  }

  return {
    title: 'Stack',
    note: registerNote({ip, sp, fp}),
    about:
      'Address, word and purpose, top first. IP is the next instruction, SP the next free word, and FP the ' +
      "start of the running call's own words. A bracket holds one call.",
    role: 'stack',
    columns: stackColumns('label'),
    rowCount: top + 1,
    row,
  };
}

function framesPane(frames: Frames): Pane {
  return {
    title: 'Frames',
    about: 'The running calls, innermost first.',
    note: frames.count > 0 ? String(frames.count) : undefined,
    role: 'detail',
    columns: [{shrinkPriority: 1, minWidth: 8}, {}],
    rowCount: frames.count,
    row: (frame) => ({cells: [{text: frames.name(frame), tone: 'name'}, {text: frames.origin(frame)}]}),
    whenEmpty: 'no call is running',
  };
}

function memoryPane({memory}: Processor, listing: Listing, addresses: readonly number[]): Pane {
  return {
    title: 'Memory',
    about: 'The words that the program has stored above the stack.',
    role: 'detail',
    columns: [{align: 'right'}, {align: 'right', isValue: true}, {shrinkPriority: 1}],
    rowCount: addresses.length,
    row(index) {
      const address = addresses[index]!;
      return {
        cells: [
          {text: String(address), tone: 'faint'},
          {text: String(memory.peek(address)), tone: 'strong'},
          {text: ` ${listing.slotName('mem', address, 0) ?? ''}`},
        ],
        location: {area: MEMORY, index: address},
      };
    },
    rowOf: ({area, from}) => (area === MEMORY ? addresses.indexOf(from) : -1),
  };
}

function disassemblyPane(ip: number, listing: Listing): Pane {
  return {
    title: 'Disassembly',
    role: 'listing',
    weight: 2,
    columns: [{minWidth: 3}, {align: 'right'}, {shrinkPriority: 1}],
    rowCount: listing.starts.length,
    anchor: Math.max(0, listing.rowOf(ip)),
    row(index) {
      const address = listing.starts[index]!;
      return {
        cells: [
          {text: address === ip ? 'IP→' : '', tone: 'pointer'},
          {text: String(address), tone: 'faint'},
          {text: listing.textAt(address), tone: address === ip ? 'strong' : 'plain'},
        ],
        instruction: {address, name: listing.code.instructionAt(address)?.text ?? '.word'},
      };
    },
  };
}

export function panesOf(processor: Processor, listing: Listing): Pane[] {
  const frames = new Frames(processor, listing);
  const stored = processor.memory.storedFrom(processor.registers.sp);
  return [
    ...(listing.hasRawWords ? [disassemblyPane(processor.registers.ip, listing)] : []),
    stackPane(processor, listing, frames),
    ...(stored.length > 0 ? [memoryPane(processor, listing, stored)] : []),
    framesPane(frames),
  ];
}
