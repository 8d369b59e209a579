import type {DescribeOptions, Description} from '../../../core/machine.js';
import {oneSection, type Location, type Pane, type Row, type RowPosition} from '../../../core/view.js';
import {functionTitle, instructionNote, instructionText} from '../language/listing.js';
import {BYTECODE} from '../model/bytecode.js';
import type {NameOf} from '../model/format.js';
import {Closure, type Value} from '../model/values.js';
import {userInstruction} from '../runtime/call-chain.js';
import {Census} from '../runtime/census.js';
import type {Processor} from '../runtime/processor.js';
import {paperStack, paperValue, valueRow} from './cells.js';
import {framesPane} from './frames-pane.js';
import {generatorsPane} from './generators-pane.js';
import {globalArea} from './locations.js';
import {describeStack} from './stack-pane.js';

/** Limits on the search for frames, so that drawing stays quick however much a program holds. */
const SEARCHED = {lists: 5000, calls: 1000};

const STACK_ON_PAPER =
  'Write a string in quotes, and any function as "function". A return address is the address after its call, and a return puts fp and le back as they were.';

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
    note: isBuiltIn ? `built-in ${ip.owner.name}` : functionTitle(ip.owner),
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

function globalsPane(processor: Processor, nameOf: NameOf): Pane {
  // A function that is written out under its name says less than a value that the program has worked out.
  const isDefinition = ([name, value]: [string, Value]): boolean =>
    value instanceof Closure && value.code.name === name;
  const own = processor.ownGlobals();
  const values = own.filter((each) => !isDefinition(each));
  const globals = [...values, ...own.filter(isDefinition)];
  const row = (index: number): Row => {
    const [name, value] = globals[index]!;
    return valueRow(name, value, {area: globalArea(name), index: 0}, nameOf);
  };
  function find({area}: Location): RowPosition | undefined {
    const index = globals.findIndex(([name]) => globalArea(name) === area);
    return index < 0 ? undefined : {section: 0, row: index};
  }
  return {
    title: 'Globals',
    place: 'names',
    whenBehind: 'joins',
    nouns: ['function'],
    ...oneSection({rowCount: globals.length, row, variables: [...values.keys()]}),
    find,
    glossary: [
      [
        'Globals',
        'The variables assigned outside any function. "holds #1" marks a function that holds closure frame #1.',
      ],
    ],
    onPaper: {
      how: 'Each variable assigned outside any function, as name = value.',
      items: () => own.map(([name, value]) => `${name} = ${paperValue(value)}`),
    },
  };
}

export function describe(processor: Processor, {isBySource = false, isForPaper = false}: DescribeOptions): Description {
  const {typed, framesCaptured} = processor.state;
  const census = new Census(processor, SEARCHED);
  // A function may be given its name at a later step.
  const names = new Map(census.nameable.map((closure) => [closure, closure.name]));
  const nameOf: NameOf = (closure) => (names.has(closure) ? names.get(closure) : closure.name);
  const {pane: stack, ip, waiting} = describeStack(processor, nameOf, isBySource);
  const stackOnPaper = isForPaper ? [paperStack(processor.memory)] : [];
  return {
    panes: [
      bytecodePane(processor),
      {...stack, onPaper: {how: STACK_ON_PAPER, items: () => stackOnPaper}},
      generatorsPane(processor, nameOf, isForPaper),
      framesPane(processor, framesCaptured > 0 ? census : undefined, nameOf),
      globalsPane(processor, nameOf),
    ],
    ip: ip.address,
    running: userInstruction(processor).owner.span,
    waiting,
    typed,
  };
}
