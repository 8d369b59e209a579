import {expect, test} from 'vitest';
import {KEY, programOf, stepper} from '../support/screen.js';

const TWO_CLOSURES = `mk = (n) -> (x) -> x + n
low = mk(1)
high = mk(10)
f = (n) -> if n == 0 low(n) else high(n) + f(n - 1)
write(f(2))`;

test('at 80x24 two closures and four calls are all in view, and the empty output is only a title', async () => {
  const screen = await stepper(programOf('calc', TWO_CLOSURES)).press(':break low\r', 'r');
  for (const part of [/#1 mk\(1\) n = 1 /, /#2 mk\(10\) n = 10/, /low\(0\) │/, /f\(0\) │/, /f\(1\) │/, /f\(2\) │/])
    expect(screen).toMatch(part);
  expect(screen).toMatch(/Output: none yet.*\n╰/);
});

test('outer frames fold before any is hidden, and what is hidden is counted', async () => {
  expect(await stepper('factorial.vm').press(':goto 38\r')).toMatch(
    /5–9 +… 5 slots +fact\(4\)[^]*0–4 +… 5 slots +fact\(5\)/,
  );
  expect(await stepper(programOf('vm', 'f: push 1\ncall f 1')).press(':goto 200\r')).toMatch(/… \d+ below/);
});

test('the panes keep their places while a recursion unwinds', async () => {
  const {press} = stepper('factorial.vm', {columns: 120, rows: 50});
  const titleRows = (screen) =>
    ['─ Calls', '─ Output'].map((title) => screen.split('\n').findIndex((row) => row.includes(title)));
  const before = titleRows(await press(':goto 41\r'));
  for (let step = 0; step < 8; step++) expect(titleRows(await press('s'))).toEqual(before);
});

test('z zooms the picked pane, and back', async () => {
  const {press} = stepper('factorial.vm');
  expect(await press(':goto 38\r', '\t', 'z')).not.toContain('Code');
  expect(await press('z')).toContain('Code');
});

test.each([
  ['factorial.vm', /Code.*Stack[^]*IP \d+ +SP \d+ +FP \d+/, 'Calls'],
  ['adder.calc', /Code.*Stack[^]*IP \d+ +SP \d+ +FP \d+/, 'Closure frames'],
  ['evolved.push', /Code.*EXEC[^]*INTEGER/, 'INTEGER'],
])('%s at 60x12 has the code, the stack and the next step, and the rest by Tab', async (file, wanted, other) => {
  const {press} = stepper(file, {columns: 60, rows: 12});
  const screen = await press(':goto 6\r');
  expect(screen).toMatch(wanted);
  expect(screen).toMatch(/ Next {2}\w/);
  expect(await press('\t\t')).toContain(`▸${other}`);
  expect(await press(KEY.escape)).toMatch(wanted);
});
