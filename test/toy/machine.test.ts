// A machine that the source has never heard of gets the stepper, flags, traces and marking.
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {Arguments} from '../../source/commands/arguments.js';
import {helpText} from '../../source/commands/help.js';
import {programFor} from '../../source/commands/load.js';
import {Catalog} from '../../source/core/catalog.js';
import {Source} from '../../source/core/text/source.js';
import {Timeline} from '../../source/debugger/history/timeline.js';
import {traceRows} from '../../source/debugger/trace/rows.js';
import {machines} from '../../source/machines/index.js';
import {conforms} from '../support/conformance.js';
import {stepper} from '../support/screen.js';
import {rpn} from './machine.js';

const catalog = new Catalog([...machines.types, rpn]);
const words = fc.array(fc.constantFrom('0', '2', '3', '7', '+', '*', '/', 'dup', '.'), {size: 'max', maxLength: 30});

describe('conformance', () =>
  conforms(
    rpn,
    words.map((each) => `1 2 3 ${each.join(' ')}`),
  ));

test('is stepped on screen, forwards and back', async () => {
  const {press} = stepper({type: rpn, source: new Source('2 3 + .', 'sum.rpn'), settings: {}});
  expect(await press('sss')).toMatch(/Last +\+ +took 2 and 3, pushed 2 \+ 3 = 5\n Next +\. +prints 5/);
  expect(await press('r')).toContain('halted · step 4 of 4');
  expect(await press('bbb')).toMatch(/Next +3 +pushes 3/);
  expect(await press('n')).toContain('This machine moves only by steps');
  expect(await press(':break 1\r')).toContain('This machine has no breakpoints.');
});

test('is traced, with a flag of its own', async () => {
  const args = new Arguments(['trace', '--machine', 'rpn', '--first', '-4', '--eval', 'dup *'], catalog);
  const rows = [...traceRows(new Timeline(await programFor(args, catalog)), Infinity)];
  expect(rows.map(({stacks}) => stacks.stack)).toEqual([['-4', '-4'], ['16']]);
  expect(helpText(catalog)).toMatch(/--first N +rpn: a number/);
});

test('is marked', () => {
  const text =
    'version: 1\ntitle: T\nmachine: rpn\ntask: T\ncases:\n- {first: 2, expect: {output: 4}}\n- {first: 3, expect: {output: 9}}';
  const exercise = parseExercise(text, 'square.yaml', catalog);
  expect(['dup * .', 'dup + .'].map((answer) => mark(new Source(answer), rpn, exercise).passed)).toEqual([2, 1]);
  expect(() => parseExercise(`${text}\nlimits: {forbid: [dup]}`, 'e.yaml', catalog)).toThrow(
    'does not list its instructions',
  );
});
