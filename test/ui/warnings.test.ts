import {expect, test} from 'vitest';
import {KEY, programOf, stepper} from '../support/screen.js';

test('a warning is marked in the code, counted, and listed, and stays', async () => {
  const {text, press} = stepper(programOf('calc', 'x = 1\nfor i <- [1] write(i)'));
  expect(text()).toContain('Warning: line 2: [1] never yields');
  const later = await press('s');
  for (const part of [/^.* 1 warning /, /│!IP→ 2 for/, /Warnings/]) expect(later).toMatch(part);
  expect(await press('1', '1')).toMatch(/\[Warnings\].*\n│ line 2: \[1\] never yields/);
});

test('a warning that a run gives is told only once the run has got there, and Enter goes to its step', async () => {
  const {text, press} = stepper(programOf('vm', 'push 4\npush 7\nstore 0\npop\nhalt'));
  expect(text()).not.toMatch(/warning/i);
  expect(await press('r')).toMatch(/1 warning[^]*Warning: line 3: This stores/);
  expect(await press('1', KEY.down, '\r')).toMatch(/step 3 [^]*Last +store 0/);
  expect(await press('x')).not.toMatch(/warning/i);
});
