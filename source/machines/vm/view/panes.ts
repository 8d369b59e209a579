import type {Cell, Glossary, Location, Pane, Row, Tone} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {foldingFrames, registerNote, STACK_GLOSSARY, stackColumns, stackRow} from '../../shared/stack-pane.js';
import {HEADER_SIZE} from '../model/instructions.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {Frames} from './frames.js';
import type {Listing} from './listing.js';

const GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: where the running call's own values begin. Its arguments are found by counting down from FP."],
  ...STACK_GLOSSARY,
  ["caller's FP", 'What FP was before the call, to be put back by ret.'],
  ['argument count', 'How many arguments the call was given, so that ret can drop them.'],
];

const wordCell = (word: Int, tone: Tone): Cell => ({text: String(word), integer: word, tone});

/** What a slot is for, if it has a purpose beyond holding a result so far. */
function slotLabel(address: number, word: Int, frames: Frames, listing: Listing): string | undefined {
  const header = frames.headerWord(address);
  if (header) return header === 'return address' ? `return to ${listing.placeOf(Number(word))}` : header;
  const frame = frames.owning(address);
  const fp = frames.pointer(frame) ?? 0;
  const kind = address < fp ? 'arg' : 'local';
  const number = address - (kind === 'arg' ? frames.bottom(frame) : fp);
  const name = listing.slotName(kind, number, frames.entry(frame));
  if (name) return `${kind} ${number}: ${name}`;
  if (kind === 'arg' || number < listing.localCount(frames.entry(frame))) return `${kind} ${number}`;
  return listing.slotName('mem', address, 0);
}

type OriginOf = (location: Location) => string | undefined;

function stackPane(processor: Processor, listing: Listing, originOf?: OriginOf): Pane {
  const {ip, sp, fp} = processor.registers;
  const frames = new Frames(processor, listing);
  // If the program has popped below FP, the frame is still shown up to its FP.
  const top = Math.max(sp, frames.pointer(0) ?? 0);

  function row(index: number): Row {
    const address = top - index;
    if (address === top) return stackRow({address, label: 'free'}, {SP: sp, FP: fp});
    const [word, location] = [processor.memory.peek(address), {area: MEMORY, index: address}];
    const frame = frames.owning(address);
    const extent = (): {bottom: number; top: number; name: string} => ({
      bottom: frames.bottom(frame),
      top: frame === 0 ? top - 1 : Math.max(frames.bottom(frame - 1), frames.pointer(frame)! - HEADER_SIZE) - 1,
      name: frames.name(frame),
    });
    const slot = {
      address,
      value: wordCell(word, address < sp ? 'strong' : 'faint'),
      label: slotLabel(address, word, frames, listing) ?? originOf?.(location),
      location,
      frame: frame < frames.count ? extent() : undefined,
    };
    return stackRow(slot, {SP: sp, FP: fp});
  }

  return {
    title: 'Stack',
    note: registerNote({ip, sp, fp}),
    glossary: GLOSSARY,
    role: 'stack',
    columns: stackColumns('label'),
    rowCount: top + 1,
    row,
    folded: foldingFrames(
      top,
      {
        count: frames.count,
        base: frames.count > 0 ? frames.bottom(frames.count - 1) : 0,
        at: (frame) => ({bottom: frames.bottom(frame), name: frames.name(frame)}),
      },
      row,
    ),
  };
}

function memoryPane({memory}: Processor, listing: Listing, addresses: readonly number[]): Pane {
  return {
    title: 'Memory',
    glossary: [
      ['Memory', 'The words that the program has stored above the stack, with the names that it uses for them.'],
    ],
    role: 'detail',
    columns: [
      {heading: 'addr', align: 'right'},
      {heading: 'value', align: 'right', isValue: true},
      {shrinkPriority: 1},
    ],
    rowCount: addresses.length,
    row(index) {
      const address = addresses[index]!;
      return {
        cells: [
          {text: String(address), tone: 'faint'},
          wordCell(memory.peek(address), 'strong'),
          {text: ` ${listing.slotName('mem', address, 0) ?? ''}`},
        ],
        location: {area: MEMORY, index: address},
      };
    },
    rowOf: ({area, from}) => (area === MEMORY ? addresses.indexOf(from) : -1),
    onPaper: {
      how: 'Each word that has been stored above the stack, as address = value. Every other word is 0.',
      items: () => addresses.map((address) => `${address} = ${memory.peek(address)}`),
    },
  };
}

function disassemblyPane(ip: number, listing: Listing): Pane {
  return {
    title: 'Disassembly',
    role: 'listing',
    weight: 2,
    columns: [{minWidth: 3}, {heading: 'addr', align: 'right'}, {shrinkPriority: 1}],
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

export function panesOf(processor: Processor, listing: Listing, originOf?: OriginOf): Pane[] {
  const stored = processor.memory.storedFrom(processor.registers.sp);
  return [
    ...(listing.hasRawWords ? [disassemblyPane(processor.registers.ip, listing)] : []),
    stackPane(processor, listing, originOf),
    ...(stored.length > 0 ? [memoryPane(processor, listing, stored)] : []),
  ];
}
