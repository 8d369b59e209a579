// What the screen shows of calc, beyond the panes that are made from its state.
import type {DescribeOptions, Description} from '../../../core/machine.js';
import {oneSection, type Glossary, type Pane, type Row} from '../../../core/view.js';
import {paperStack, paperValue} from '../debug/shown-values.js';
import {readState} from '../debug/state.js';
import {ValueReader} from '../debug/value-reader.js';
import {instructionNote, instructionText} from '../language/listing.js';
import {BYTECODE} from '../model/bytecode.js';
import {functionName} from '../model/format.js';
import type {Frame} from '../model/values.js';
import {Census} from '../runtime/census.js';
import type {Processor} from '../runtime/processor.js';
import {generatorsPane} from './generators-pane.js';

/** Limits on the search for frames, so that drawing stays quick however much a program holds. */
const SEARCHED = {lists: 5000, calls: 1000};

const GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the bytecode instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: the running call's first local. Its arguments are its first locals."],
  [
    'LE',
    "Locals' end: the slot just above the running call's locals, which holds its return address. Above it are results so far.",
  ],
  [
    'generator',
    'Each has a stack of its own, so its addresses begin again at 0, with a copy of the frame that its loop is in.',
  ],
];

/** The code of the function that is running. */
function bytecodePane({state: {ip, isHalted}}: Processor): Pane {
  const {body, isBuiltIn, locals, parent} = ip.owner;
  function row(index: number): Row {
    const instruction = body[index]!;
    const isNext = instruction === ip && !isHalted;
    return {
      pointers: isNext ? ['IP'] : [],
      address: instruction.address,
      value: {text: instructionText(instruction), tone: isNext ? 'strong' : 'plain'},
      note: instructionNote(instruction),
      instruction: BYTECODE[instruction.op].name,
      whole: () => instructionText(instruction, true),
    };
  }
  return {
    title: 'Bytecode',
    place: 'code',
    note: parent ? `${isBuiltIn ? 'built-in ' : ''}${functionName(ip.owner)}` : 'top level',
    preface: parent && `locals: ${locals.join(', ') || 'none'}`,
    nouns: ['instruction'],
    ...oneSection({rowCount: body.length, row}),
    pinned: [{section: 0, row: ip.address - body[0]!.address}],
    glossary: [
      [
        'Bytecode',
        'The instructions that the running function was compiled to. Step numbers count them. With this tab in front, s and b move by one instruction; otherwise, by one thing that the source says.',
      ],
    ],
  };
}

function frameOnPaper({origin, isLive, locals}: Frame): string {
  const variables = locals.map((value, index) => `${origin!.code.locals[index]} = ${paperValue(value)}`);
  return `#${origin!.id} ${isLive ? 'live' : 'saved'}: ${variables.join(', ')}`;
}

function notesForPaper(processor: Processor, census: Census): Description['notes'] {
  const stack = [paperStack(processor.memory)];
  const frames = [...census.frames].sort((a, b) => a.origin!.id - b.origin!.id).map(frameOnPaper);
  const globals = processor.ownGlobals().map(([name, value]) => `${name} = ${paperValue(value)}`);
  return {
    frames: {
      glossary: GLOSSARY,
      onPaper: {
        how: 'Write a string in quotes, and any function as "function". A return address is the address after its call, and a return puts fp and le back as they were.',
        items: () => stack,
      },
    },
    captured: {
      onPaper: {
        how: 'Each frame that a function has captured, numbered in order, as "#1 live: name = value". It is live while its call runs, and saved once that call has returned.',
        items: () => frames,
      },
    },
    globals: {onPaper: {how: 'Each variable assigned outside any function, as name = value.', items: () => globals}},
  };
}

export function describe(processor: Processor, {isBySource = false, isForPaper = false}: DescribeOptions): Description {
  const census = new Census(processor, SEARCHED);
  const reader = new ValueReader(census.frames);
  const {state, ip} = readState(processor, census, reader, isBySource);
  return {
    state,
    notes: isForPaper ? notesForPaper(processor, census) : {frames: {glossary: GLOSSARY}},
    panes: [bytecodePane(processor), generatorsPane(processor, reader, isForPaper)],
    ip: ip.address,
    typed: processor.state.typed,
  };
}
