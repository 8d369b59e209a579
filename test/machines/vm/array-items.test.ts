// Item n of these arrays holds 10 + n, so a name that is one out shows beside its value.
import {describe, expect, test} from 'vitest';
import {Debugger} from '../../../source/index.js';
import {programOf, stepper} from '../../support/screen.js';

const FILL = 'push 10|store arr|push 11|store 101|push 12|store 102';

describe.each([
  ['under .data', '.data|before: .word 7|arr: .word 10 11 12|after: .word 8|.text', 0],
  ['at a constant', `.const arr 100|${FILL}`, 6],
])('an array %s', (_, setup, setupSteps) => {
  describe.each([0, 1, 2])('item %i', (index) => {
    const text = `${setup}|push arr|push ${index}|add|loadi|halt`.replaceAll('|', '\n');
    const [name, value] = [`arr[${index}]`, 10 + index];

    test('has one name in sentences and in print', () => {
      const debug = new Debugger(text, {machine: 'vm'});
      debug.goto(setupSteps + 3);
      expect(debug.explain()).toEqual({
        last: expect.stringContaining(`the address of ${name}`),
        next: expect.stringContaining(`${name} = ${value}`),
      });
      expect(debug.print(name)).toBe(String(value));
    });

    test('has that name in the Stack and Memory panes', async () => {
      const {press} = stepper(programOf('vm', text), {columns: 100, rows: 28});
      const screen = await press(`:goto ${setupSteps + 3}\r`);
      const panes = screen.split('\n').filter((line) => line.startsWith('│'));
      expect(panes).toContainEqual(expect.stringContaining(`address of ${name}`));
      expect(panes).toContainEqual(expect.stringMatching(`arr\\[${index}\\] += +${value}`));
    });
  });
});
