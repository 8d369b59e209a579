import type {DescribeOptions, Description} from '../../../core/machine.js';
import {
  oneSection,
  type Glossary,
  type Location,
  type Pane,
  type Row,
  type RowPosition,
  type Section,
} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {
  freeSlot,
  MOST_VARIABLES,
  MOST_WAITING,
  pointersAt,
  registerNote,
  STACK_GLOSSARY,
} from '../../shared/stack-pane.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {Frames, headerWord, type MachineState} from './frames.js';
import type {Listing} from './listing.js';
import {withPointee} from './memory-names.js';
import {memoryPane, wordCell} from './memory-pane.js';

const GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: where the running call's own values begin. Its arguments are found by counting down from FP."],
  ...STACK_GLOSSARY,
  ['101 → arr[1]', 'The value is 101, and the program uses it as the address of arr[1].'],
  ["caller's FP", 'What FP was before the call, to be put back by ret.'],
  ['argument count', 'How many arguments the call was given, so that ret can drop them.'],
];

/** Copies the data, the stack and the stored words, which is all of memory that the panes show. */
function copyOf({registers, memory}: Processor, stored: readonly number[]): MachineState {
  const stack = memory.words.slice(0, Math.max(registers.sp, registers.fp, 0));
  const above = new Map(stored.map((address) => [address, memory.peek(address)]));
  return {
    registers: {...registers},
    memory: {
      size: memory.size,
      stackBase: memory.stackBase,
      peek: (address) => stack[address] ?? above.get(address) ?? 0,
    },
  };
}

/** A slot's name, and what it is for, if it has a purpose beyond holding a result so far. */
function slotLabel(address: number, word: Int, frames: Frames, listing: Listing): Pick<Row, 'name' | 'note'> {
  const frame = frames.owning(address);
  const isMain = frames.pointer(frame) === undefined;
  const fp = frames.pointer(frame) ?? listing.assembly.data.words.length;
  const header = headerWord(fp, address);
  if (header) return {note: header === 'return address' ? `return to ${listing.placeOf(Number(word))}` : header};
  const kind = address < fp ? 'arg' : 'local';
  const number = address - (kind === 'arg' ? frames.bottom(frame) : fp);
  const scope = frames.scope(frame);
  const name = scope === undefined ? undefined : listing.slotName(kind, number, scope);
  if (name) return {name, note: `${kind} ${number}`};
  if (kind === 'arg' || (scope !== undefined && number < listing.localCount(scope))) return {name: `${kind} ${number}`};
  // The main program may keep variables at the bottom of the stack. A call's slots are its own, wherever they lie.
  return {name: isMain ? listing.memoryNames.nameOf(address) : undefined};
}

function stackPane(
  {registers: {sp, fp}, memory}: MachineState,
  frames: Frames,
  listing: Listing,
  {originOf}: DescribeOptions,
): Pane {
  const pointers = {SP: sp, FP: fp};
  // A frame that has been popped into still shows, up to its FP.
  const free = Math.max(sp, frames.pointer(0) ?? 0);
  const bottomOf = (frame: number): number =>
    frames.pointer(frame) === undefined ? memory.stackBase : frames.bottom(frame);
  const topOf = (frame: number): number => (frame === 0 ? free : bottomOf(frame - 1));

  function slotRow(address: number): Row {
    const [word, location] = [memory.peek(address), {area: MEMORY, index: address}];
    const {name, note} = slotLabel(address, word, frames, listing);
    const [pointee, former] = [frames.pointeeAt(address), frames.formerValue(address)];
    const change = former === undefined ? undefined : `was ${former}`;
    const remarks = [pointee && `address of ${pointee}`, change].filter((each) => each !== undefined).join(', ');
    const brief = `${name} = ${withPointee(word, pointee)}${change ? ` (${change})` : ''}`;
    const value = wordCell(word, address < sp ? 'strong' : 'faint');
    return {
      pointers: pointersAt(address, pointers),
      address,
      name,
      value,
      note: remarks || (name ? note : (note ?? originOf?.(location))),
      brief: name && remarks ? brief : undefined,
      location,
    };
  }

  function frameSection(frame: number): Section {
    const [bottom, top] = [bottomOf(frame), topOf(frame)];
    const site = frame > 0 ? frames.callSite(frame - 1) : undefined;
    const isMain = frames.pointer(frame) === undefined;
    const addresses = Array.from({length: Math.min(top - bottom, MOST_VARIABLES)}, (_, offset) => bottom + offset);
    const place = frame === 0 ? 'running' : site === undefined ? undefined : listing.placeOf(site);
    return {
      title: isMain ? 'top level' : frames.name(frame),
      state: frame === 0 ? 'current' : 'waiting',
      tag: place === undefined || (isMain && frame === 0) ? undefined : {text: place, tone: 'faint'},
      rowCount: top - bottom,
      row: (offset) => slotRow(top - 1 - offset),
      variables: addresses
        .filter((address) => slotLabel(address, 0, frames, listing).name)
        .map((address) => top - 1 - address),
    };
  }

  function find({index: address}: Location): RowPosition | undefined {
    if (address < memory.stackBase || address >= free) return undefined;
    const frame = frames.owning(address);
    return {section: frame + 1, row: topOf(frame) - 1 - address};
  }

  return {
    title: 'Stack',
    place: 'stack',
    note: registerNote({sp, fp}),
    glossary: GLOSSARY,
    nouns: ['slot', 'call'],
    sectionCount: frames.count + 2,
    section: (index) => (index === 0 ? freeSlot(free, pointers) : frameSection(index - 1)),
    current: 1,
    pinned: [{section: 0, row: 0}, ...[sp, fp].flatMap((index) => find({area: MEMORY, index}) ?? [])],
    find,
    growsUpwards: true,
  };
}

/** Only a program with raw words needs one: otherwise the source is its own listing. */
function disassemblyPane(ip: number, listing: Listing): Pane {
  function row(index: number): Row {
    const address = listing.starts[index]!;
    return {
      pointers: address === ip ? ['IP'] : [],
      address,
      value: {text: listing.textAt(address), tone: address === ip ? 'strong' : 'plain'},
      instruction: listing.code.instructionAt(address)?.text ?? '.word',
    };
  }
  const rowCount = listing.hasRawWords ? listing.starts.length : 0;
  return {
    title: 'Disassembly',
    place: 'code',
    whenBehind: 'opens',
    nouns: ['instruction'],
    ...oneSection({rowCount, row}),
    pinned: rowCount > 0 ? [{section: 0, row: Math.max(0, listing.rowOf(ip))}] : [],
  };
}

export function describe(processor: Processor, listing: Listing, options: DescribeOptions): Description {
  const {ip, sp} = processor.registers;
  const stored = processor.memory.storedFrom(sp);
  const state = copyOf(processor, stored);
  const frames = new Frames(state, listing);
  const callers = Array.from({length: Math.min(frames.count, MOST_WAITING)}, (_, frame) => frame);
  const sites = [...callers, ...(frames.count > 0 ? [frames.count - 1] : [])].map((frame) => frames.callSite(frame));
  const scope = frames.scope(0);
  return {
    panes: [
      disassemblyPane(ip, listing),
      stackPane(state, frames, listing, options),
      memoryPane(state, listing, stored),
    ],
    ip,
    running: scope === undefined ? undefined : listing.spanOfFunction(scope),
    waiting: sites.flatMap((site) => (site === undefined ? undefined : listing.spanAt(site)) ?? []),
    addressOfLine: (line) => listing.addressOfLine(line),
  };
}
