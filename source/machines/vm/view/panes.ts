// What the screen shows of this machine, beyond the panes that are made from its state.
import {namedText} from '../../../core/call-text.js';
import type {DescribeOptions, Description} from '../../../core/machine.js';
import {firstOf, type Frame, type State, type Variable} from '../../../core/state.js';
import {oneSection, type Glossary, type Pane, type Row} from '../../../core/view.js';
import type {Listing} from '../debug/listing.js';
import type {MemoryNames} from '../debug/memory-names.js';
import {stateOf} from '../debug/state.js';
import type {Processor} from '../runtime/processor.js';
import {assemblyPane} from './assembly-pane.js';

const MOST_ON_PAPER = 100;

const STACK_GLOSSARY: Glossary = [
  ['IP', 'Instruction pointer: the address of the instruction that runs next.'],
  ['SP', 'Stack pointer: the next free slot, just above the top value.'],
  ['FP', "Frame pointer: where the running call's own values begin. Its arguments are found by counting down from FP."],
  ['101 → arr[1]', 'The value is 101, and it was worked out from arr: it is the address of arr[1].'],
  ["caller's FP", 'What FP was before the call, to be put back by ret.'],
  ['argument count', 'How many arguments the call was given, so that ret can drop them.'],
];

const SOURCE_GLOSSARY: Glossary = [
  ['p → node#2', 'p points to node#2, which is the second block that was allocated on the heap.'],
  ['?', 'A value that was never set.'],
  ['temporary', 'A word that the compiler keeps a result in.'],
];

const MEMORY_GLOSSARY: Glossary = [
  ['Memory', 'The words under .data, and those that the program has stored above the stack, with its names for them.'],
  [
    'arr[2]',
    'The word 2 past arr, which is a label under .data or a constant that the program adds to for loadi or storei. A folded array lists its items from arr[0].',
  ],
];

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

function memoryOnPaper({registers, memory}: Processor): Pane['onPaper'] {
  const data = Array.from({length: memory.stackBase}, (_, address) => address);
  const addresses = [...data.filter((address) => memory.peek(address) !== 0), ...memory.storedFrom(registers.sp)];
  const items = addresses.map((address) => `${address} = ${memory.peek(address)}`);
  return {
    how: `Each word ${memory.stackBase > 0 ? 'of the data that is not 0, and each ' : ''}that has been stored above the stack, as address = value. Every other word is 0.`,
    items: () => items,
  };
}

/** By source, a worksheet has the variables by their names. */
function variablesOnPaper({frames, memory = [], heap = []}: State): Description['notes'] {
  const written = ({name, value}: Variable): string => namedText(name, value.text);
  function frameOnPaper({name, arguments: passed, variables = []}: Frame): string[] {
    const own = firstOf(variables, MOST_ON_PAPER).map(written).join(', ');
    return own ? [`${name}: ${own}`] : passed ? [name] : [];
  }
  const blocks = firstOf(heap, MOST_ON_PAPER).filter(({fate}) => !fate);
  return {
    frames: {
      glossary: STACK_GLOSSARY,
      onPaper: {
        how: 'Each running call with its variables, outermost first, as "main: x = 1; f: n = 3, p → x". Write ? for a value that was never set.',
        items: () => firstOf(frames, MOST_ON_PAPER).reverse().flatMap(frameOnPaper),
      },
    },
    memory: {
      onPaper: {
        how: 'The global variables, and the blocks on the heap that have not been freed, numbered as they are allocated.',
        items: () => [...memory, ...blocks].map(written),
      },
    },
  };
}

export function describe(
  processor: Processor,
  listing: Listing,
  names: MemoryNames,
  {isForPaper, isBySource = false}: DescribeOptions,
): Description {
  const {ip} = processor.registers;
  const state = stateOf(processor, listing, names, isBySource);
  return {
    state,
    notes:
      listing.sourceMap && isForPaper
        ? variablesOnPaper(state)
        : {
            frames: {glossary: listing.sourceMap ? [...STACK_GLOSSARY, ...SOURCE_GLOSSARY] : STACK_GLOSSARY},
            memory: {glossary: MEMORY_GLOSSARY, onPaper: isForPaper ? memoryOnPaper(processor) : undefined},
          },
    panes: [listing.sourceMap ? assemblyPane(processor.registers, listing) : disassemblyPane(ip, listing)],
    ip,
    addressOfLine: listing.sourceMap ? undefined : (line) => listing.addressOfLine(line),
  };
}
