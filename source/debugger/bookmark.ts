// After a save, the new program runs to the line where the old one stood, on the same pass.
import type {Machine} from '../core/machine.js';
import type {StopPoint} from '../core/parts.js';
import {usageProblem} from '../core/text/errors.js';
import {movedLine} from '../core/text/moved-line.js';
import {lineOf, textOf, type Source, type Span} from '../core/text/source.js';
import {grouped} from '../core/text/words.js';
import type {Job} from './history/job.js';
import type {Timeline} from './history/timeline.js';
import type {MoveJob} from './moves.js';
import type {Session} from './session.js';
import {BreakAndWatch} from './stop-test.js';

/** The search gives up after a multiple of the old run's steps, plus some more. */
const PATIENCE = {steps: 1_000_000, factor: 10};

/** A position in a run, with the timeline that it is in. Nothing else may move that timeline from then on. */
export interface Bookmark {
  readonly timeline: Timeline;
  readonly source: Source;
  readonly step: number;
  /** Undefined once the run has ended. */
  readonly span: Span | undefined;
  readonly typedInput: readonly (string | undefined)[];
}

/** Undefined at the first step, where there is no position to keep. */
export function bookmarkOf({timeline, source, machine, narrator}: Session): Bookmark | undefined {
  if (timeline.step === 0 || !source) return undefined;
  const span = timeline.hasNextStep ? (machine.span ?? narrator.last()?.span) : undefined;
  const isInProgram = !timeline.hasNextStep || span?.source === source;
  return isInProgram ? {timeline, source, step: timeline.step, span, typedInput: timeline.typedInput} : undefined;
}

/** The stop point for a line. If the line continues a statement, it is that of the line where the statement begins. */
function pointFor(line: number, {breakpoints}: Machine): StopPoint | undefined {
  for (let earlier = line; earlier >= 1; earlier--) {
    let point: StopPoint | undefined;
    usageProblem(() => (point = breakpoints?.find(String(earlier))));
    if (point?.line === earlier) return point;
  }
  return undefined;
}

/** How often the old run had come to the line, and how many steps ago it last did. */
function* arrivalsAt(line: number, {timeline, step}: Bookmark): Job<{count: number; since: number}> {
  const point = pointFor(line, timeline.machine);
  let [count, latest] = [0, 0];
  timeline.machine.breakpoints?.set(point && new BreakAndWatch([point]));
  yield* timeline.seek(0);
  do {
    if (point?.isNext()) [count, latest] = [count + 1, timeline.step];
    yield;
  } while (timeline.step < step && timeline.advance(step - timeline.step, true));
  return {count, since: step - latest};
}

/** Runs the new program, giving it the input that the old one was given, until `hasArrived`. Returns whether it did. */
function* runUntil(hasArrived: () => boolean, {timeline}: Session, {step, typedInput}: Bookmark): Job<boolean> {
  const last = PATIENCE.factor * step + PATIENCE.steps;
  const unread = [...typedInput];
  for (let hasMoved = true; !(hasMoved && hasArrived()); yield) {
    if (timeline.obstacle === 'input' && unread.length > 0) timeline.recordInput(unread.shift());
    else if (!hasMoved || timeline.step >= last) return false;
    hasMoved = timeline.advance(last - timeline.step, true);
  }
  return true;
}

function* returnToLine(span: Span, session: Session, bookmark: Bookmark): Job<string | undefined> {
  const {timeline, machine, stops} = session;
  const {count, since} = yield* arrivalsAt(lineOf(span), bookmark);
  const line = movedLine(lineOf(span), bookmark.source, session.source!);
  const point = pointFor(line, machine);
  let arrivals = 0;
  const hasArrived = (): boolean => point!.isNext() && ++arrivals >= count;
  if (!point || !(yield* stops.onlyAt(point, runUntil(hasArrived, session, bookmark)))) return undefined;

  // The old run may have stopped in the middle of the line. Go as many steps on, if that leads to the same code.
  const start = timeline.step;
  yield* timeline.seek(start + since);
  const here = machine.span;
  if (since > 0 && !(here && lineOf(here) === line && textOf(here) === textOf(span))) yield* timeline.seek(start);
  return `ran to line ${point.line}${count > 1 ? `, pass ${grouped(count)}` : ''}`;
}

function* returnToEnd(session: Session, bookmark: Bookmark): Job<string | undefined> {
  const {timeline, stops} = session;
  yield* stops.onlyAt(
    undefined,
    runUntil(() => false, session, bookmark),
  );
  return timeline.end === timeline.step ? 'ran to the end' : undefined;
}

/** Takes a session that has just been reloaded to where it stood before. */
export function* returnTo(bookmark: Bookmark, session: Session): MoveJob {
  const {span} = bookmark;
  const reloaded = `Reloaded ${session.program.source!.name}`;
  const arrival = yield* span ? returnToLine(span, session, bookmark) : returnToEnd(session, bookmark);
  if (arrival) return `${reloaded}, and ${arrival}.`;
  session.reset();
  return `${reloaded}. It did not get to ${span ? `where you were (the old line ${lineOf(span)})` : 'an end'}, so this is step 0.`;
}
