import {grouped} from '../../../core/text/words.js';
import type {Pane, Section} from '../../../core/view.js';
import {valueRow} from '../../../panes/rows.js';
import {contextName, paperStack, positionOf} from '../debug/shown-values.js';
import type {ValueReader} from '../debug/value-reader.js';
import {Op} from '../model/bytecode.js';
import {callsIn} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import type {Processor, State} from '../runtime/processor.js';

/** With more generators than this, only the newest are listed. */
const MOST_LISTED = 200;

function progressOf(context: Context, {context: running, code}: State, isWaiting: boolean): string {
  if (context === running) return 'running';
  if (!context.memory) return 'not started';
  if (isWaiting) return context.ip.owner.isBuiltIn ? 'waits' : `waits on ${positionOf(context.ip)}`;
  if (context.ip.op === Op.Finish) return 'finished';
  // A generator that has yielded is just after its `yield`.
  return context.ip.owner.isBuiltIn ? 'paused' : `paused on ${positionOf(code[context.ip.address - 1]!)}`;
}

const HOW_ON_PAPER = [
  'A for loop runs its generator with its own stack, ip, fp and le. The other columns are for whichever is running.',
  'This one is for those that are not, as "g1 at 38, fp 0, le 2: its stack", where "at" is its own ip.',
  'The program is "main", and generators are numbered in the order that they are made.',
  '"iterator" makes one, "g1 new at" the address after the "iterator".',
  '"next" stops the loop at that "next" and runs the generator from its own ip.',
  'A new generator begins with an empty stack, or, if its loop is in a function, with a copy of that stack from fp up: fp is then 0, and le moves down by as much.',
  '"yield" stops the generator at the address after the "yield", and the loop goes on after its "next", with the value pushed on its stack.',
  '"finish" pops a value and stops the generator at that "finish", and the loop goes on at the A of its "next", with nothing pushed.',
  '"drop" removes generators.',
].join(' ');

/** A context that is not running. */
function onPaper({id, parent, ip, memory}: Context): string {
  const name = parent ? `g${id}` : 'main';
  if (!memory) return `${name} new at ${ip.address}`;
  return `${name} at ${ip.address}, fp ${memory.fp}, le ${memory.le}: ${paperStack(memory) || '–'}`;
}

export function generatorsPane(processor: Processor, reader: ValueReader, isForPaper: boolean): Pane {
  const {state} = processor;
  const all = processor.contexts.filter(({parent}) => parent);
  const generators = all.slice(-MOST_LISTED);
  const waiting = new Set<Context>();
  for (let loop = state.context.parent; loop; loop = loop.parent) waiting.add(loop);

  const sections = generators.map((context): Section => {
    const [call] = callsIn(context);
    const own = call && !call.isCopy && !call.code.isBuiltIn ? call : undefined;
    const variables = own ? reader.call(own).variables! : [];
    return {
      title: contextName(context, state),
      state: context === state.context ? 'current' : waiting.has(context) ? 'waiting' : undefined,
      tag: {text: progressOf(context, state, waiting.has(context)), tone: 'faint'},
      rowCount: variables.length,
      row: (local) => ({...valueRow(variables.at(local)!), indent: 2}),
      variables: 'all',
    };
  });
  // Writing out every stack takes too long to do for each screen.
  const stopped = isForPaper ? processor.contexts.filter((each) => each !== state.context).map(onPaper) : [];
  return {
    title: 'Generators',
    place: 'stack',
    note: all.length > MOST_LISTED ? `the newest of ${grouped(all.length)}` : undefined,
    nouns: ['variable', 'generator'],
    sectionCount: sections.length,
    section: (index) => sections[index]!,
    current: Math.max(0, generators.indexOf(state.context)),
    onPaper: {how: HOW_ON_PAPER, items: () => stopped},
    glossary: [
      [
        'Generators',
        'Each for loop runs its generator on a stack of its own, and they take turns. A loop waits until its generator yields, and a generator is paused until its loop wants another value.',
      ],
    ],
  };
}
