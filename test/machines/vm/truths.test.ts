// What the screen says of calls, passes and warnings must hold for any program and any edits.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {ProgramError, UsageError} from '../../../source/core/text/errors.js';
import {finish} from '../../../source/debugger/history/job.js';
import {Timeline} from '../../../source/debugger/history/timeline.js';
import {NO_CALL} from '../../../source/debugger/overview/call-tree.js';
import {Overview} from '../../../source/debugger/overview/overview.js';
import {carelessVmPrograms, seeded, vmEdits, vmPrograms} from '../../support/programs.js';
import {editOf, frameTitles, sourceOf, vm} from './load.js';

const LAST_STEP = 70;
const programs = fc.oneof({weight: 4, arbitrary: carelessVmPrograms}, vmPrograms);
const edits = fc.array(fc.tuple(fc.nat(8), vmEdits), {maxLength: 4});

const timelineOf = (text) =>
  new Timeline({type: vm, source: sourceOf(text), settings: {maxSteps: LAST_STEP}, input: 'abc'}, {spacing: 16});

/** Makes each edit some steps after the one before, unless it is refused. */
function edited(text, plan) {
  const timeline = timelineOf(text);
  for (const [steps, edit] of plan) {
    finish(timeline.seek(timeline.step + steps));
    try {
      timeline.record(edit, (machine) => editOf(machine, edit));
    } catch (error) {
      if (!(error instanceof ProgramError || error instanceof UsageError)) throw error;
    }
  }
  return timeline;
}

function overviewOf(text, timeline) {
  const ahead = timelineOf(text);
  ahead.copyEditsOf(timeline);
  const overview = new Overview(ahead, ahead.machine.reading?.source);
  overview.work(Infinity);
  return overview;
}

function atEachStep(timeline, look) {
  finish(timeline.seek(0));
  const seen = [look()];
  while (timeline.advance(1)) seen.push(look());
  return seen;
}

test('the running calls are the frames on the stack', () => {
  let callsSeen = 0;
  const property = fc.property(programs, edits, (text, plan) => {
    const timeline = edited(text, plan);
    const {calls} = overviewOf(text, timeline);
    atEachStep(timeline, () => {
      const {step, machine} = timeline;
      const running = [];
      for (let call = calls.innermostAt(step); call !== NO_CALL; call = calls.parentOf(call))
        running.push(calls.callAt(call, step).name);
      expect([step, running]).toEqual([step, frameTitles(machine)]);
      callsSeen += running.length;
    });
  });
  fc.assert(property, seeded(100));
  expect(callsSeen).toBeGreaterThan(0);
});

test('a pass is never past its total, and the total is a pass that is shown', () => {
  let totals = 0;
  const property = fc.property(programs, edits, (text, plan) => {
    const {passes, end} = overviewOf(text, edited(text, plan));
    const shown = Array.from({length: end + 1}, (_, step) => passes.at(step)).flat();
    for (const {number, total, span, call} of shown.filter(({total}) => total !== undefined)) {
      totals++;
      expect(number).toBeLessThanOrEqual(total);
      if (plan.length === 0) expect(shown).toContainEqual({span, number: total, total, item: undefined, call});
    }
  });
  fc.assert(property, seeded(100));
  expect(totals).toBeGreaterThan(0);
});

test('the warnings and frames at a step are the same however it is reached', () => {
  let warned = 0;
  const property = fc.property(programs, edits, fc.array(fc.nat(LAST_STEP), {minLength: 4}), (text, plan, targets) => {
    const look = ({machine}) => ({
      warnings: machine.warnings.map(({span, step, message}) => [span?.start, step, message]),
      frames: frameTitles(machine),
    });
    const [stepped, jumped] = [edited(text, plan), edited(text, plan)];
    const expected = atEachStep(stepped, () => look(stepped));
    for (const target of targets) {
      finish(jumped.seek(target));
      jumped.peek();
      expect(look(jumped)).toEqual(expected[jumped.step]);
    }
    for (const [, step] of expected.at(-1).warnings.filter(([, step]) => step !== undefined)) {
      warned++;
      expect(expected[step].warnings.length).toBe(expected[step - 1].warnings.length + 1);
    }
    jumped.reset();
    expect(look(jumped)).toEqual(look(timelineOf(text)));
  });
  fc.assert(property, seeded(80));
  expect(warned).toBeGreaterThan(0);
});
