// The steps that a trace, a worksheet or a quiz is made of.
import type {Effect, Observation} from '../../core/step.js';
import type {Span} from '../../core/text/source.js';
import {finish} from './job.js';
import type {Timeline} from './timeline.js';

/** Whether those are the steps of the source, and not of the machine. */
export const isToldBySource = ({machine}: Timeline): boolean => machine.sourceSteps?.isPrimary ?? false;

/** Takes the next of them, but goes no further than step `last`. Undefined if there is none. */
export function takeToldStep<Result>(
  timeline: Timeline,
  last: number,
  use: (observation: Observation, effect: Effect, span: Span | undefined) => Result,
): Result | undefined {
  const {machine} = timeline;
  const isBySource = isToldBySource(timeline);
  while (isBySource && timeline.step < last && !machine.sourceSteps!.isNext() && !timeline.isMidStep)
    if (!timeline.advance(1)) return undefined;
  if (timeline.step >= last) return undefined;
  const {span} = machine;
  const useWithSpan = (observation: Observation, effect: Effect): Result => use(observation, effect, span);
  return isBySource ? finish(timeline.advanceBySource(useWithSpan, last)) : timeline.advanceObserved(useWithSpan);
}
