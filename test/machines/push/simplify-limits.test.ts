import {expect, test} from 'vitest';
import {Source} from '../../../source/core/text/source.js';
import {pushType} from '../../../source/machines/push/machine.js';

function simplified(text, settings = {}, input = '') {
  const search = pushType.evolution.simplifier.simplify(new Source(text), [{settings, input}], []);
  let step = search.next();
  while (!step.done) step = search.next();
  return {...step.value, notices: step.value.notices.join(' ')};
}

test('a program that never ends is left as it is', () => {
  const {before, after, notices} = simplified(`( ${'1 INTEGER.POP '.repeat(300)} EXEC.Y ( 1 ) )`);
  expect(after).toBe(before);
  expect(notices).toMatch(/still running after 100,000 steps.*--max-steps/);
});

test('a program that meets its limit is simplified by what it has then', () => {
  const {program, notices} = simplified('( 5 INTEGER.POP EXEC.Y ( 1 ) )', {maxSteps: 50});
  expect(program).toBe('1');
  expect(notices).toContain('meets its limit of 50 steps on 1 input');
  expect(simplified('("a" exec_y (1))').notices).toContain('limit of 2,000 steps');
});

test('a program that halts gets no note, but for an input that it cannot read', () => {
  expect(simplified('( 1 2 INTEGER.+ )').notices).toBe('');
  expect(simplified('( 1 2 INTEGER.+ )', {}, '7').notices).toContain('unread');
});

test('a setup that never ends is named', () => {
  expect(simplified('( 1 2 )', {setup: 'EXEC.Y ( )', maxSteps: 50}).notices).toContain(
    'The setup meets the step limit',
  );
});
