import type {Location, Pane, RowPosition, Section} from '../../../core/view.js';
import type {NameOf} from '../model/format.js';
import {Closure, isArray, type Frame, type Value} from '../model/values.js';
import {callChain} from '../runtime/call-chain.js';
import type {Census} from '../runtime/census.js';
import type {Processor} from '../runtime/processor.js';
import {frameName, paperValue, valueRow} from './cells.js';
import {variableLocation} from './locations.js';

/** How many calls, frames and items of an array are looked through for the functions that hold a frame. */
const MOST_SEARCHED = 100;
const LONGEST_NAME = 18;

/** The variables that the reader can see, nearest first. */
function* variablesInView(processor: Processor, frames: readonly Frame[]): Generator<[string, Value]> {
  yield* processor.ownGlobals();
  let count = 0;
  for (const {code, record, stack} of callChain(processor)) {
    if (count++ === MOST_SEARCHED) break;
    for (const [index, name] of code.locals.entries()) yield [name, stack[record.fp + index]!];
  }
  for (const frame of frames.slice(-MOST_SEARCHED)) {
    for (const [index, value] of frame.locals.entries())
      yield [`#${frame.origin!.id}.${frame.origin!.code.locals[index]}`, value];
  }
}

/** For each frame, the first variable whose function holds it. */
function findHolders(variables: Iterable<[string, Value]>): Map<Frame, string> {
  const holders = new Map<Frame, string>();
  function note(name: string, value: Value): void {
    if (value instanceof Closure && value.frame && !holders.has(value.frame)) holders.set(value.frame, name);
  }
  for (const [name, value] of variables) {
    note(name, value);
    if (isArray(value)) value.slice(0, MOST_SEARCHED).forEach((item, index) => note(`${name}[${index}]`, item));
  }
  return holders;
}

/** Long arguments are left out, as the frame's own rows have them. */
function briefName(frame: Frame, nameOf: NameOf): string {
  const name = frameName(frame, nameOf);
  return name.length <= LONGEST_NAME ? name : `${frame.origin!.name}(…)`;
}

/** A frame as it is at one step. */
interface FrameCopy {
  readonly frame: Frame;
  readonly isLive: boolean;
  readonly locals: readonly Value[];
  /** Where its first local is. */
  readonly first: Location;
}

export function framesPane(processor: Processor, census: Census | undefined, nameOf: NameOf): Pane {
  const frames = [...(census?.frames ?? [])].sort((a, b) => a.origin!.id - b.origin!.id);
  const copies = frames.map((frame): FrameCopy => ({
    frame,
    isLive: frame.isLive,
    locals: frame.locals,
    first: variableLocation(frame, 0),
  }));
  const holders = findHolders(frames.length > 0 ? variablesInView(processor, frames) : []);
  const {closures, stack, sp} = processor.memory;
  const [inUse, top] = [closures?.frame, stack[sp - 1]];
  // A function on top of the stack has just been made, or is about to be called.
  const followed = inUse ?? (top instanceof Closure ? top.frame : undefined);

  function section(index: number): Section {
    const {frame, isLive, locals, first} = copies[index]!;
    const {id, code} = frame.origin!;
    const use = frame === inUse ? ', in use' : holders.has(frame) ? `, in ${holders.get(frame)}` : '';
    return {
      title: `#${id} ${briefName(frame, nameOf)}`,
      state: frame === inUse ? 'current' : undefined,
      tag: {text: (isLive ? 'live' : 'saved') + use, tone: isLive ? 'good' : 'warning'},
      rowCount: locals.length,
      row: (local) => ({
        ...valueRow(code.locals[local], locals[local]!, {...first, index: first.index + local}, nameOf),
        indent: 2,
      }),
      variables: 'all',
    };
  }

  function find({area, index}: Location): RowPosition | undefined {
    const section = copies.findIndex(
      ({first, locals}) => first.area === area && first.index <= index && index < first.index + locals.length,
    );
    return section < 0 ? undefined : {section, row: index - copies[section]!.first.index};
  }

  function onPaper({frame: {origin}, isLive, locals}: FrameCopy): string {
    const variables = locals.map((value, index) => `${origin!.code.locals[index]} = ${paperValue(value)}`);
    return `#${origin!.id} ${isLive ? 'live' : 'saved'}: ${variables.join(', ')}`;
  }

  return {
    title: 'Closure frames',
    place: 'names',
    note: census && !census.isWhole ? 'not all' : undefined,
    nouns: ['variable', 'frame'],
    sectionCount: frames.length,
    section,
    current: Math.max(0, followed && frames.includes(followed) ? frames.indexOf(followed) : frames.length - 1),
    find,
    glossary: [
      [
        'Closure frames',
        'The frames that functions have captured, numbered #1, #2 and so on, with their variables. "in f" says that the function in f holds the frame, and #3.f is the f of frame #3.',
      ],
      ['live, saved', 'A frame is live while its call runs, and saved once that call has returned.'],
      ['in use', 'The running function reads its closure variables from this frame.'],
      ['λ adder(10)', 'A function that has no name, known by the call that made it.'],
    ],
    onPaper: {
      how: 'Each frame that a function has captured, numbered in order, as "#1 live: name = value". It is live while its call runs, and saved once that call has returned.',
      items: () => copies.map(onPaper),
    },
  };
}
