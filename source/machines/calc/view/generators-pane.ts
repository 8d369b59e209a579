import {grouped} from '../../../core/text/words.js';
import type {Location, Pane, Section} from '../../../core/view.js';
import {Op} from '../model/bytecode.js';
import type {NameOf} from '../model/format.js';
import {callsIn} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {Processor, State} from '../runtime/processor.js';
import {contextName, placeOf, valueRow} from './cells.js';
import {stackArea} from './locations.js';

/** With more generators than this, only the newest are listed. */
const MOST_LISTED = 200;

function progressOf(context: Context, {context: running, code}: State, isWaiting: boolean): string {
  if (context === running) return 'running';
  if (!context.memory) return 'not started';
  if (isWaiting) return context.ip.owner.isBuiltIn ? 'waits' : `waits on ${placeOf(context.ip)}`;
  if (context.ip.op === Op.Finish) return 'finished';
  // A generator that has yielded is just after its `yield`.
  return context.ip.owner.isBuiltIn ? 'paused' : `paused on ${placeOf(code[context.ip.address - 1]!)}`;
}

export function generatorsPane(processor: Processor, nameOf: NameOf): Pane {
  const {state} = processor;
  const all = processor.contexts.filter(({parent}) => parent);
  const generators = all.slice(-MOST_LISTED);
  const waiting = new Set<Context>();
  for (let loop = state.context.parent; loop; loop = loop.parent) waiting.add(loop);

  const sections = generators.map((context): Section => {
    const [call] = callsIn(processor, context);
    const own = call && !call.isCopy && !call.code.isBuiltIn ? call : undefined;
    const locals = own?.stack.slice(own.record.fp, own.record.le) ?? [];
    const location = (local: number): Location => ({area: stackArea(context.id), index: own!.record.fp + local});
    return {
      title: contextName(context, state),
      state: context === state.context ? 'current' : waiting.has(context) ? 'waiting' : undefined,
      tag: {text: progressOf(context, state, waiting.has(context)), tone: 'faint'},
      rowCount: locals.length,
      row: (local) => ({...valueRow(own!.code.locals[local], locals[local]!, location(local), nameOf), indent: 2}),
      variables: 'all',
    };
  });
  return {
    title: 'Generators',
    place: 'stack',
    note: all.length > MOST_LISTED ? `the newest of ${grouped(all.length)}` : undefined,
    nouns: ['variable', 'generator'],
    sectionCount: sections.length,
    section: (index) => sections[index]!,
    current: Math.max(0, generators.indexOf(state.context)),
    glossary: [
      [
        'Generators',
        'Each for loop runs its generator on a stack of its own, and they take turns. A loop waits until its generator yields, and a generator is paused until its loop wants another value.',
      ],
    ],
  };
}
