import {lineOf} from '../../../core/text/source.js';
import type {Cell, Pane, Row} from '../../../core/view.js';
import {Op} from '../model/bytecode.js';
import type {Context} from '../runtime/context.js';
import type {Processor, State} from '../runtime/processor.js';
import {contextName, excerpt, placeOf, TYPED_SOURCE} from './cells.js';

/** The line at which a context is stopped. In a built-in, a line number would mean nothing, so it gives the text. */
function stoppedAt({ip, memory, parent}: Context, state: State): string {
  // A generator that has yielded waits just after its `yield`.
  const before = state.code[ip.address - 1];
  const at = parent && memory && before?.op === Op.Yield && before.next === ip ? before : ip;
  return at.owner.isBuiltIn ? excerpt(at.span.source.lineSpan(lineOf(at.span))).trim() : placeOf(at);
}

/** The loops that led to the running context, each with the generator that it has asked for a value. */
function waitsFor(running: Context): Map<Context, Context> {
  const asked = new Map<Context, Context>();
  for (let each = running; each.parent; each = each.parent) asked.set(each.parent, each);
  return asked;
}

export function generatorsPane({state}: Processor, contexts: readonly Context[]): Pane {
  const asked = waitsFor(state.context);

  function stateOf(context: Context): string {
    if (context === state.context) return 'running';
    if (!context.memory) return 'not started';
    if (context.ip.op === Op.Finish && context.memory.callDepth() <= 1 && !asked.has(context)) return `finished`;
    const other = asked.get(context) ?? context.parent;
    return `at ${stoppedAt(context, state)}, waits for ${other ? contextName(other, state) : TYPED_SOURCE}`;
  }

  function rows(context: Context, width: number): Row[] {
    const isRunning = context === state.context;
    const name: Cell = {text: `${isRunning ? '▸' : ' '} ${contextName(context, state)}`, tone: 'name'};
    const said: Cell = {text: stateOf(context), tone: isRunning ? 'good' : 'plain'};
    const lines =
      name.text.length + said.text.length + 3 <= width
        ? [[name, said]]
        : [[name], [{...said, text: `    ${said.text}`}]];
    return lines.map((cells) => ({isHeading: true, cells}));
  }

  const folded: Pane['folded'] = (width) => {
    if (contexts.length > MAX_WRAPPED) return whole;
    const all = contexts.flatMap((context) => rows(context, width));
    return {rowCount: all.length, row: (index) => all[index]!};
  };
  const whole = {
    rowCount: contexts.length,
    anchor: contexts.indexOf(state.context),
    row: (index: number): Row => rows(contexts[index]!, Infinity)[0]!,
  };
  return {
    title: 'Generators',
    glossary: [
      [
        'Generators',
        'Each for loop runs its generator on a stack of its own, and they take turns. Each is stopped at a line: a loop until its generator yields, a generator until its loop wants another value.',
      ],
    ],
    role: 'detail',
    weight: 6,
    columns: [],
    ...whole,
    folded,
  };
}

/** With more generators than this, each keeps to one row. */
const MAX_WRAPPED = 50;
