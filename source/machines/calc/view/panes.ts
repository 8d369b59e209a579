import {lineOf, textOf} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import type {Pane} from '../../../core/view.js';
import {BYTECODE, Op} from '../language/bytecode.js';
import {functionTitle, instructionNote, instructionText} from '../language/listing.js';
import {callLookup} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';
import {contextName, valueCell, wholeValue} from './cells.js';
import {framesPane} from './frames-pane.js';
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
    columns: [{minWidth: 3}, {align: 'right', minWidth: 2}, {shrinkPriority: 1, minWidth: 12}, {shrinkPriority: 2}],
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
      };
    },
  };
}

function globalsPane(processor: Processor): Pane {
  const globals = processor.ownGlobals();
  return {
    title: 'Globals',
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
    whenEmpty: 'none yet',
  };
}

function contextState(context: Context, running: Context, waiting: ReadonlySet<Context>): string {
  if (context === running) return 'running';
  if (!context.memory) return 'not started';
  if (context.ip.op === Op.Finish) return 'finished';
  return waiting.has(context) ? 'waiting' : 'suspended';
}

function contextsPane({state}: Processor, contexts: readonly Context[]): Pane {
  const waiting = new Set<Context>();
  for (let loop = state.context.parent; loop; loop = loop.parent) waiting.add(loop);
  return {
    title: 'Contexts',
    about: 'Each iterator of a for loop runs in a context with a stack of its own.',
    note: String(contexts.length),
    role: 'detail',
    columns: [{minWidth: 1}, {}, {shrinkPriority: 1}],
    rowCount: contexts.length,
    anchor: contexts.indexOf(state.context),
    row(index) {
      const context = contexts[index]!;
      const isRunning = context === state.context;
      // The instruction before an iterator's first is the `iterator` that made it.
      const {span} = state.code[context.start.address - 1] ?? context.start;
      const source = `${clip(textOf(span), 60)}, line ${lineOf(span)}`;
      return {
        cells: [
          {text: isRunning ? '▸' : '', tone: 'pointer'},
          {text: context.parent ? String(context.id) : '', tone: 'name'},
          {text: context.parent ? source : contextName(context)},
        ],
        tag: {text: contextState(context, state.context, waiting), tone: isRunning ? 'good' : 'faint'},
      };
    },
  };
}

export function panesOf(processor: Processor, hasInnerFunctions: boolean): Pane[] {
  const callAt = callLookup(processor);
  const {contexts} = processor;
  return [
    bytecodePane(processor),
    stackPane(processor, callAt, contexts.length === 1),
    framesPane(processor, callAt, hasInnerFunctions || processor.state.framesCaptured > 0 ? 2 : 0),
    ...(contexts.length > 1 ? [contextsPane(processor, contexts)] : []),
    globalsPane(processor),
  ];
}
