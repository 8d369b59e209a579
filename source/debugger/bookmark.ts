// Keeps a student's place through a save: the new program runs to the line where the old one stood, on the same pass.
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

/** The new program may take this many more steps to get there, and this many times as many, before it is given up on. */
const PATIENCE = {steps: 1_000_000, factor: 10};

/** A place in a run, with the timeline that it is in. Nothing else may move that timeline from then on. */
export interface Bookmark {
  readonly timeline: Timeline;
  readonly source: Source;
  readonly step: number;
  /** Undefined once the run has ended. */
  readonly span: Span | undefined;
  readonly typedInput: readonly (string | undefined)[];
}

/** Undefined at the first step, where there is no place to keep. */
export function bookmarkOf({timeline, source, machine, narrator}: Session): Bookmark | undefined {
  if (timeline.step === 0 || !source) return undefined;
  const span = timeline.hasNextStep ? (machine.span ?? narrator.last()?.span) : undefined;
  const isInProgram = !timeline.hasNextStep || span?.source === source;
  return isInProgram ? {timeline, source, step: timeline.step, span, typedInput: timeline.typedInput} : undefined;
}

/** The breakpoint for a line. A line that goes on with an earlier one's statement has that line's. */
function placeFor(line: number, {breakpoints}: Machine): StopPoint | undefined {
  for (let earlier = line; earlier >= 1; earlier--) {
    let place: StopPoint | undefined;
    usageProblem(() => (place = breakpoints?.find(String(earlier))));
    if (place?.line === earlier) return place;
  }
  return undefined;
}

/** How often the old run had come to the line, and how many steps ago it last did. */
function* arrivalsAt(line: number, {timeline, step}: Bookmark): Job<{count: number; since: number}> {
  const place = placeFor(line, timeline.machine);
  let [count, latest] = [0, 0];
  timeline.machine.breakpoints?.set(place && new BreakAndWatch([place]));
  yield* timeline.seek(0);
  do {
    if (place?.isNext()) [count, latest] = [count + 1, timeline.step];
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
  const place = placeFor(line, machine);
  let arrivals = 0;
  const hasArrived = (): boolean => place!.isNext() && ++arrivals >= count;
  if (!place || !(yield* stops.onlyAt(place, runUntil(hasArrived, session, bookmark)))) return undefined;

  // The old run may have been part of the way along the line. If as many steps lead to the same code, so is this one.
  const start = timeline.step;
  yield* timeline.seek(start + since);
  const here = machine.span;
  if (since > 0 && !(here && lineOf(here) === line && textOf(here) === textOf(span))) yield* timeline.seek(start);
  return `ran to line ${place.line}${count > 1 ? `, pass ${grouped(count)}` : ''}`;
}

function* returnToEnd(session: Session, bookmark: Bookmark): Job<string | undefined> {
  const {timeline, stops} = session;
  yield* stops.onlyAt(
    undefined,
    runUntil(() => false, session, bookmark),
  );
  return timeline.end === timeline.step ? 'ran to the end' : undefined;
}

/** Takes a session that has just been reloaded to the place where it stood before. */
export function* returnTo(bookmark: Bookmark, session: Session): MoveJob {
  const {span} = bookmark;
  const reloaded = `Reloaded ${session.program.source!.name}`;
  const arrival = yield* span ? returnToLine(span, session, bookmark) : returnToEnd(session, bookmark);
  if (arrival) return `${reloaded}, and ${arrival}.`;
  session.reset();
  return `${reloaded}. It did not get to ${span ? `where you were (the old line ${lineOf(span)})` : 'an end'}, so this is step 0.`;
}
