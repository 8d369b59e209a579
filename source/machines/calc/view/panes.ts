import {lineOf, textOf} from '../../../core/text/source.js';
import type {Pane} from '../../../core/view.js';
import {functionTitle, instructionNote, instructionText} from '../language/listing.js';
import {BYTECODE} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import {callLookup} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import {valueCell, wholeValue} from './cells.js';
import {framesPane} from './frames-pane.js';
import {generatorsPane} from './generators-pane.js';
import {globalArea} from './locations.js';
import {stackPane} from './stack-pane.js';

/** The code of the function that is running. */
function bytecodePane({state: {ip, isHalted}}: Processor): Pane {
  const {body, isBuiltIn} = ip.owner;
  return {
    title: 'Bytecode',
    note: isBuiltIn ? `built-in ${ip.owner.name}` : functionTitle(ip.owner),
    role: 'listing',
    weight: 2,
    columns: [
      {minWidth: 3},
      {heading: 'addr', align: 'right', minWidth: 2},
      {shrinkPriority: 1, minWidth: 12},
      {shrinkPriority: 2},
    ],
    glossary: [['Bytecode', 'The instructions that the running function was compiled to. One step runs one of them.']],
    rowCount: body.length,
    anchor: ip.address - body[0]!.address,
    row(index) {
      const instruction = body[index]!;
      const isNext = instruction === ip && !isHalted;
      return {
        cells: [
          {text: isNext ? 'IP→' : '', tone: 'pointer'},
          {text: String(instruction.address), tone: 'faint'},
          {text: instructionText(instruction), tone: isNext ? 'strong' : 'plain'},
          {text: instructionNote(instruction), tone: 'faint'},
        ],
        instruction: {address: instruction.address, name: BYTECODE[instruction.op].name},
        whole: () => instructionText(instruction, true),
      };
    },
  };
}

function globalsPane(processor: Processor): Pane {
  const globals = processor.ownGlobals();
  return {
    title: 'Globals',
    glossary: [
      [
        'Globals',
        'The variables assigned outside any function. "(x) -> … with #1" is a function that holds closure frame #1.',
      ],
    ],
    role: 'detail',
    columns: [
      {shrinkPriority: 1, minWidth: 6},
      {isValue: true, shrinkPriority: 2},
    ],
    rowCount: globals.length,
    row(index) {
      const [name, value] = globals[index]!;
      return {
        cells: [{text: name, tone: 'name'}, valueCell(value)],
        location: {area: globalArea(name), index: 0},
        whole: wholeValue(value),
      };
    },
    rowOf: ({area}) => globals.findIndex(([name]) => globalArea(name) === area),
    onPaper: {
      how: 'Each variable assigned outside any function, as name = value.',
      items: () => globals.map(([name, value]) => `${name} = ${wholeValue(value)()}`),
    },
    whenEmpty: 'none yet',
  };
}

/** The source of the built-in generator that is running. */
function builtInPane({owner, span}: Instruction): Pane {
  const first = span.source.lineAt(span.source.text.indexOf(`${owner.name} =`));
  return {
    title: 'Built-in',
    subtitle: owner.name,
    role: 'listing',
    weight: 2,
    columns: [{minWidth: 1}, {shrinkPriority: 1}],
    rowCount: span.source.lineAt(owner.body.at(-1)!.span.end - 1) - first + 1,
    anchor: lineOf(span) - first,
    row(index) {
      const isNext = first + index === lineOf(span);
      const text = textOf(span.source.lineSpan(first + index));
      return {
        cells: [
          {text: isNext ? '▸' : '', tone: 'pointer'},
          {text, tone: isNext ? 'strong' : 'plain'},
        ],
      };
    },
  };
}

export function panesOf(processor: Processor, hasInnerFunctions: boolean): Pane[] {
  const callAt = callLookup(processor);
  const {contexts} = processor;
  return [
    ...(processor.state.ip.owner.isBuiltIn ? [builtInPane(processor.state.ip)] : []),
    bytecodePane(processor),
    stackPane(processor, callAt, contexts.length === 1),
    ...(hasInnerFunctions || processor.state.framesCaptured > 0 ? [framesPane(processor, callAt)] : []),
    ...(contexts.length > 1 ? [generatorsPane(processor, contexts)] : []),
    globalsPane(processor),
  ];
}
