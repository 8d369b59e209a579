// A picture of a session at one moment. Nothing in it changes, so drawing it can neither move the machine nor see it move.
import type {Warning} from '../core/machine.js';
import type {StopPoint} from '../core/parts.js';
import type {Program} from '../core/program.js';
import type {Indexing} from '../core/state.js';
import type {ProgramError} from '../core/text/errors.js';
import type {Source, Span} from '../core/text/source.js';
import type {Pane} from '../core/view.js';
import {viewOf, type View} from '../panes/builder.js';
import type {Narration} from './history/narration.js';
import type {Status} from './history/timeline.js';
import type {Echo} from './history/transcript.js';
import {CALLS_TITLE, callsPane} from './overview/calls-pane.js';
import type {Extent} from './overview/extents.js';
import type {PassInView} from './overview/loop-passes.js';
import type {Overview} from './overview/overview.js';
import {panesForQuestion} from './question-view.js';
import type {SessionCases} from './session-cases.js';
import type {Display, Session} from './session.js';

/** How much of the end of the output a moment keeps. */
const OUTPUT_LENGTH = 100_000;
/** The overview catches up at once if it is no further behind than this. */
const STEPS_AT_ONCE = 500;
const AT_ONCE_MS = 200;
/** The width that the tree of calls is taken to need, as it is not measured. */
const CALLS_WIDTH = 28;

/** What the overview has learnt by running ahead. It only adds records, so a moment can share them without a copy. */
export interface Ahead extends Pick<Overview, 'runs' | 'depths' | 'covered' | 'isComplete' | 'end'> {
  readonly passes: readonly PassInView[];
  readonly hasLoops: boolean;
  /** The variables that the running call has used as indices so far. */
  readonly indexings: readonly Indexing[];
  /** By title: how large each pane gets. */
  readonly extents: ReadonlyMap<string, Extent>;
}

export interface Moment extends Display {
  readonly program: Program;
  /** The code as it is shown. */
  readonly source: Source | undefined;
  readonly step: number;
  /** The last step of the run, where it is known. */
  readonly end: number | undefined;
  readonly status: Status;
  /** What the machine and the open case add to the status line. */
  readonly note: string | undefined;
  readonly exitCode: number | undefined;
  readonly error: ProgramError | undefined;
  /** If not, `error` says why, and the machine is an empty one. */
  readonly isLoaded: boolean;
  readonly isEdited: boolean;
  readonly canStep: boolean;
  readonly hasPast: boolean;
  /** See `Session.typoRemedy`. */
  readonly typoRemedy: string | undefined;
  /** The machine can be stepped by source, whether or not it is now. */
  readonly hasSourceSteps: boolean;
  readonly description: View;
  /** The code that runs next, or that is at fault. */
  readonly mark: Span | undefined;
  readonly last: Narration | undefined;
  readonly next: Narration | undefined;
  /** `text` is only the end of a long output. */
  readonly output: {readonly text: string; readonly length: number; readonly lineFeeds: number};
  /** The parts of the output that are typed input. */
  readonly echoes: readonly Echo[];
  readonly breakpoints: readonly Pick<StopPoint, 'line' | 'address'>[];
  readonly warnings: readonly Warning[];
  readonly ahead: Ahead | undefined;
  /** False in a quiz and on a slide that asks, which must give nothing away of the steps to come. */
  readonly showsFuture: boolean;
  /** A run is going on, so there is no last or next step to tell. */
  readonly isRunning: boolean;
}

export interface MomentOptions extends Partial<Pick<Moment, 'showsFuture' | 'isRunning'>> {
  /** False while a move is under way, which replaying the last step would disturb. */
  readonly mayReplay?: boolean;
  readonly cases?: SessionCases;
}

function aheadOf(overview: Overview, step: number, showsFuture: boolean): Ahead {
  const {runs, depths, covered, isComplete, end, calls} = overview;
  const passes = step <= covered ? overview.passes.at(step) : [];
  const callCount = calls.countAt(showsFuture ? covered : step);
  return {
    ...{runs, depths, covered, isComplete, end},
    passes: showsFuture ? passes : passes.map((pass) => ({...pass, total: undefined})),
    indexings: step <= covered ? overview.indexings.at(calls.innermostAt(step), step) : [],
    hasLoops: !overview.passes.isEmpty,
    extents: new Map(overview.extents.largest).set(CALLS_TITLE, {
      rows: callCount,
      width: CALLS_WIDTH,
      bareWidth: CALLS_WIDTH,
    }),
  };
}

/** Calls is the first tab behind the stack. */
function withCalls(panes: readonly Pane[], calls: Pane): Pane[] {
  return panes.toSpliced(panes.findIndex(({place}) => place === 'stack') + 1, 0, calls);
}

/** It may take steps and take them back, to tell the last and the next. */
export function momentOf(session: Session, overview: Overview | undefined, options: MomentOptions = {}): Moment {
  const {showsFuture = true, isRunning = false, mayReplay = true, cases} = options;
  const {machine, timeline, narrator, program, display, loadError} = session;
  // A fault is in the step that comes next.
  const error = showsFuture ? session.error : loadError;
  const {step} = timeline;
  const last = isRunning ? undefined : narrator.last(mayReplay);
  // When stepping by source, the next step may lie a few instructions on, and only its narration says which code it runs.
  const next = isRunning || !(showsFuture || display.isBySource) ? undefined : narrator.next();
  if (overview && step - overview.covered < STEPS_AT_ONCE) overview.work(AT_ONCE_MS, Math.max(step, STEPS_AT_ONCE));
  const output = timeline.transcript.log;
  const {isBySource, asking} = display;
  const own = overview?.describe(machine, isBySource) ?? viewOf(machine.describe({isBySource}));
  const ofRun = overview && machine.calls ? withCalls(own.panes, callsPane(overview, step)) : own.panes;
  const panes = cases ? [...ofRun, cases.pane] : ofRun;
  const notes = [loadError ? undefined : machine.reading?.note, cases?.note].filter(Boolean);
  return {
    ...display,
    // What can go for one input may be needed for another, or after an edit.
    unneeded:
      !timeline.isEdited && display.unneeded?.input === (machine.inputs?.text() ?? '') ? display.unneeded : undefined,
    program,
    source: session.source,
    step,
    end: showsFuture && program.source ? (timeline.end ?? overview?.end) : undefined,
    status: session.status === 'error' && !error ? 'paused' : session.status,
    note: notes.length > 0 ? notes.join(' · ') : undefined,
    exitCode: machine.outcome && machine.summarise(0, 0).exitCode,
    error,
    isLoaded: !loadError,
    isEdited: program.source !== undefined && timeline.isEdited,
    canStep: (timeline.hasNextStep && !error) || timeline.undoneEdit !== undefined,
    hasPast: step > 0 || timeline.editsHere.length > 0,
    typoRemedy: session.typoRemedy,
    hasSourceSteps: machine.sourceSteps !== undefined,
    description: {...own, panes: asking ? panesForQuestion(panes, asking) : panes},
    mark: error?.span ?? next?.span ?? machine.span ?? own.tokens?.builtBy,
    last,
    next: showsFuture ? next : undefined,
    output: {text: output.latest(OUTPUT_LENGTH), length: output.length, lineFeeds: output.lineFeeds},
    echoes: timeline.transcript.echoes,
    breakpoints: session.stops.points.map(({line, address}) => ({line, address})),
    warnings: (machine.warnings ?? []).filter((each) => (each.step === undefined ? showsFuture : each.step <= step)),
    ahead: overview && aheadOf(overview, step, showsFuture),
    showsFuture,
    isRunning,
  };
}
