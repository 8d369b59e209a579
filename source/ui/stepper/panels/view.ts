import type {Description} from '../../../core/machine.js';
import type {Span} from '../../../core/text/source.js';
import type {Region} from '../../../core/view.js';
import type {Narration} from '../../../debugger/history/narration.js';
import {callsPane} from '../../../debugger/overview/calls-pane.js';
import type {Overview} from '../../../debugger/overview/overview.js';
import type {Session} from '../../../debugger/session.js';
import {codePanel} from './code-panel.js';
import {outputPanel} from './output-panel.js';
import type {Panel} from './panel.js';
import {tablePanel} from './table-panel.js';

/** Everything that the panes show of a session at one moment. It holds until the machine moves. */
export interface View {
  readonly session: Session;
  readonly step: number;
  readonly description: Description;
  readonly overview: Overview | undefined;
  /** The code that runs next, or that is at fault. */
  readonly mark: Span | undefined;
  readonly last: Narration | undefined;
  readonly next: Narration | undefined;
  /** The last step of the run, where it is known. */
  readonly end: number | undefined;
  /** False in a quiz, which must give nothing away. */
  readonly showsFuture: boolean;
  readonly concealed: readonly Region[];
  /** After `:simplify`: the offsets of the code that can go. */
  readonly unneeded?: ReadonlySet<number>;
  /** A glimpse of a run that is going on. */
  readonly isRacing: boolean;
  readonly panels: readonly Panel[];
}

export interface ViewOptions extends Partial<Pick<View, 'showsFuture' | 'concealed' | 'isRacing'>> {
  /** False while a move is under way, which replaying the last step would disturb. */
  readonly mayReplay?: boolean;
}

const TAB_ORDER: readonly Panel['role'][] = ['source', 'stack', 'shelf', 'detail', 'listing', 'output'];

/** The overview catches up at once if it is no further behind than this. */
const STEPS_AT_ONCE = 500;
const AT_ONCE_MS = 200;

export function viewOf(session: Session, overview: Overview | undefined, options: ViewOptions = {}): View {
  const {showsFuture = true, concealed = [], isRacing = false, mayReplay = true} = options;
  const {machine, timeline, narrator, program} = session;
  const {step} = timeline;
  const last = isRacing ? undefined : narrator.last(mayReplay);
  const next = isRacing || !showsFuture ? undefined : narrator.next();
  if (overview && step - overview.covered < STEPS_AT_ONCE) overview.work(AT_ONCE_MS, Math.max(step, STEPS_AT_ONCE));
  const description = machine.describe((location) =>
    overview && step <= overview.covered ? overview.origins.at(location, step) : undefined,
  );
  const mark = session.error?.span ?? machine.span;
  const end = showsFuture && program.source ? (timeline.end ?? overview?.end) : undefined;

  const panels: Panel[] = [];
  const view = {
    session,
    step,
    description,
    overview,
    mark,
    last,
    next,
    end,
    showsFuture,
    concealed,
    isRacing,
    panels,
    unneeded: session.unneeded,
  };
  const breakpointAddresses = new Set(session.stops.places.map(({address}) => address));
  const marks = {
    written: last?.writes ?? [],
    read: next?.reads ?? [],
    concealed,
    breakpointAddresses,
    base: session.base,
  };
  const hasCalls = overview !== undefined && overview.calls.countAt(showsFuture ? overview.covered : step) > 0;
  const panes = [...description.panes, ...(hasCalls ? [callsPane(overview, step)] : [])];
  panels.push(codePanel(view), ...panes.map((pane) => tablePanel(pane, marks)), outputPanel(timeline.output));
  panels.sort((a, b) => TAB_ORDER.indexOf(a.role) - TAB_ORDER.indexOf(b.role));
  return view;
}
