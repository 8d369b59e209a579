import type {Summary} from '../../core/machine.js';
import {lineOf} from '../../core/text/source.js';
import type {Narration} from '../history/narration.js';
import type {Timeline} from '../history/timeline.js';
import {isToldBySource, takeToldStep} from '../history/told-steps.js';

/** One step, with the state that it left. An edit has a row too, numbered as the step it was made after. */
export interface TraceRow {
  readonly step: number;
  /** The source line of the instruction, where it has one. */
  readonly line?: number;
  readonly instruction: string;
  readonly explanation: string;
  readonly registers: Record<string, number>;
  /** Bottom first. */
  readonly stacks: Record<string, string[]>;
  /** What this step wrote. */
  readonly output: string;
  /** A stack or value was cut. */
  readonly truncated?: true;
}

export const TRACE_ITEMS = 100;
const TRACE_LENGTH = 1000;

export const traceSummary = (timeline: Timeline): Summary =>
  timeline.machine.summarise(TRACE_ITEMS, TRACE_LENGTH, true);

/** Steps a timeline on from where it is, up to step `last`. */
export function* traceRows(timeline: Timeline, last: number): Generator<TraceRow> {
  let written = timeline.step === 0 ? 0 : timeline.output.length;

  function row(
    instruction: string,
    {sentence, warning}: Pick<Narration, 'sentence' | 'warning'>,
    line?: number,
  ): TraceRow {
    const {registers, stacks, isTruncated} = traceSummary(timeline);
    const output = timeline.output.since(written);
    written = timeline.output.length;
    const explanation = sentence.present + (warning ? `. Warning: ${warning}` : '');
    return {
      step: timeline.step,
      line,
      instruction,
      explanation,
      registers,
      stacks,
      output,
      ...(isTruncated && {truncated: true}),
    };
  }

  for (;;) {
    for (const {narration} of timeline.editsHere) if (narration) yield row(narration.instruction, narration);
    const first = timeline.step;
    const next = takeToldStep(timeline, last, (observation, effect, span) => {
      const {sentence, warning} = effect.explain();
      // By source, a warning may come from fetching the step's operands.
      const found = isToldBySource(timeline)
        ? timeline.machine.warnings?.find(({step = 0}) => step > first)
        : undefined;
      return row(observation.text(), {sentence, warning: warning ?? found?.message}, span && lineOf(span));
    });
    if (!next) return;
    yield next;
  }
}
