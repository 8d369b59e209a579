// The Closure frames pane: a section for each frame that a function has captured.
import {callText} from '../core/call-text.js';
import type {Location} from '../core/location.js';
import {firstOf, isCompound, type CapturedFrames, type Frame, type State, type Value} from '../core/state.js';
import type {Glossary, Pane, RowPosition, Section} from '../core/view.js';
import {frameTitles, setVariables, slotOf, valueRow} from './rows.js';

/** How many calls, frames and items of an array are looked through for the functions that hold a frame. */
const MOST_SEARCHED = 100;
/** Longer arguments are left out of a title, as the frame's rows have them. */
const LONGEST_CALL = 18;

const GLOSSARY: Glossary = [
  [
    'Closure frames',
    'The frames that functions have captured, numbered #1, #2 and so on, with their variables. "in f" says that the function in f holds the frame, and #3.f is the f of frame #3.',
  ],
  ['live, saved', 'A frame is live while its call runs, and saved once that call has returned.'],
  ['in use', 'The running function reads its closure variables from this frame.'],
];

/** The number of the frame that a value holds, if it is a function that has captured one. */
function heldBy(value: Value | undefined): number | undefined {
  return value?.kind === 'reference' && value.target.kind === 'function'
    ? value.target.closesOver?.capture?.id
    : undefined;
}

/** For each frame's number, the first variable whose function holds it. */
function findHolders({frames, globals = []}: State, captured: readonly Frame[]): Map<number | undefined, string> {
  const holders = new Map<number | undefined, string>();
  function note(name: string, value: Value): void {
    if (!holders.has(heldBy(value))) holders.set(heldBy(value), name);
  }
  function search(name: string, value: Value): void {
    note(name, value);
    if (isCompound(value))
      firstOf(value.parts, MOST_SEARCHED).forEach((item, at) => note(`${name}[${at}]`, item.value));
  }
  for (const {name, value} of globals) search(name, value);
  for (const {variables = []} of firstOf(frames, MOST_SEARCHED))
    for (const {name, value} of firstOf(variables, Infinity)) search(name, value);
  for (const {variables = [], capture} of captured.slice(-MOST_SEARCHED))
    for (const {name, value} of firstOf(variables, Infinity)) search(`#${capture!.id}.${name}`, value);
  return holders;
}

export function closureFramesPane(state: State, {frames, isWhole}: CapturedFrames): Pane {
  const running = state.frames.at(0)!;
  const inUse = running.closesOver?.capture?.id;
  // A function on top of the stack has just been made, or is about to be called.
  const followed = inUse ?? heldBy(running.slots.at(running.slots.length - 1)?.value);
  const current = frames.findIndex(({capture}) => capture!.id === followed);
  let holders: ReturnType<typeof findHolders> | undefined;

  function section(index: number): Section {
    const frame = frames[index]!;
    const {id, isLive} = frame.capture!;
    const {variables = []} = frame;
    const call = callText(
      frame.name,
      frame.arguments!.map(({value}) => value.text),
    );
    const {shortTitle} = frameTitles(frame);
    const holder = (holders ??= findHolders(state, frames)).get(id);
    const detail = id === inUse ? 'in use' : holder && `in ${holder}`;
    return {
      title: `#${id} ${call.length <= LONGEST_CALL ? call : shortTitle}`,
      shortTitle: `#${id} ${shortTitle}`,
      state: id === inUse ? 'current' : undefined,
      tag: {text: isLive ? 'live' : 'saved', detail, tone: isLive ? 'strong' : 'plain'},
      rowCount: variables.length,
      row: (row) => ({...valueRow({...frame.slots.at(row), ...variables.at(row)!}), indent: 2}),
      variables: setVariables(variables),
    };
  }

  function find(location: Location): RowPosition | undefined {
    const section = frames.findIndex((frame) => slotOf(frame, location) !== undefined);
    return section < 0 ? undefined : {section, row: slotOf(frames[section]!, location)!};
  }

  return {
    title: 'Closure frames',
    place: 'names',
    note: isWhole ? undefined : 'not all',
    nouns: ['variable', 'frame'],
    sectionCount: frames.length,
    section,
    current: current >= 0 ? current : Math.max(0, frames.length - 1),
    find,
    glossary: GLOSSARY,
  };
}
