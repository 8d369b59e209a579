// Makes the panes of any machine from its state, and puts those that are its own among them.
import type {Description, PaneNotes} from '../core/machine.js';
import {firstOf, type State} from '../core/state.js';
import type {Span} from '../core/text/source.js';
import type {Pane} from '../core/view.js';
import {closureFramesPane} from './closure-frames.js';
import {stackPane, type OriginOf} from './stack.js';
import {globalsPane, memoryPane} from './variables.js';

/** How many of the innermost calls have their lines marked as waiting. */
const MOST_WAITING = 64;

/** A description with all that the screen needs of it. */
export interface View extends Description {
  /** The same panes at every step. One with no sections is not in use. */
  readonly panes: readonly Pane[];
  /** The source of the running function, to keep in view if it fits. */
  readonly running?: Span;
  /** The source of the calls that have not yet returned: the innermost ones, and the outermost. */
  readonly waiting?: readonly Span[];
}

function withNotes(pane: Pane, {glossary = [], onPaper}: PaneNotes = {}): Pane {
  return {...pane, glossary: [...glossary, ...(pane.glossary ?? [])], onPaper};
}

function waitingCalls({frames}: State): Span[] {
  const callers = firstOf(frames, MOST_WAITING).slice(1);
  if (frames.length > MOST_WAITING) callers.push(frames.at(frames.length - 1)!);
  return callers.flatMap(({span}) => span ?? []);
}

export function viewOf(description: Description, originOf?: OriginOf): View {
  const {state, panes: own = [], notes = {}} = description;
  if (!state) return {...description, panes: own};
  const {memory, captured, globals} = state;
  const followed = state.frames.at(state.current ?? 0)!;
  const panes = [
    ...own.filter(({place}) => place === 'code'),
    withNotes(stackPane(state, originOf), notes.frames),
    ...own.filter(({place}) => place !== 'code'),
  ];
  if (memory) panes.push(withNotes(memoryPane(memory, state.heap, followed), notes.memory));
  if (captured) panes.push(withNotes(closureFramesPane(state, captured), notes.captured));
  if (globals) panes.push(withNotes(globalsPane(globals), notes.globals));
  return {...description, panes, running: followed.body, waiting: waitingCalls(state)};
}
