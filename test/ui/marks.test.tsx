import {expect, test, vi, onTestFinished} from 'vitest';
import {hostFiles} from '../../source/host/files.js';
import {machines} from '../../source/machines/index.js';
import {IsAsciiContext} from '../../source/ui/components/toned.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {layOut} from '../../source/ui/stepper/panes/layout.js';
import {StepperScreen} from '../../source/ui/stepper/stepper-screen.js';
import {programOf, show, stepper} from '../support/screen.js';

const calc = (text, size?) => stepper(programOf('calc', text), size);
const push = (text, size?) => stepper(programOf('push', text), size);

test('a bar crosses the running line, and the running code is marked in it', () => {
  const moment = openForStepping(programOf('vm', 'push 1\nhalt')).publish();
  const {drawing, width} = layOut(moment, {columns: 80, rows: 20})[0][0];
  const bars = drawing.rows.map(({line}) => line.filter(({bar}) => bar));
  const textOf = (line) => line.map(({text}) => text).join('');
  expect(bars.slice(0, 2).map((line) => textOf(line).length)).toEqual([width - 1, 0]);
  expect(textOf(bars[0].filter(({isMarked}) => isMarked))).toBe('push 1');
});

test('there are carets only without colour', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('NO_COLOR', '');
  expect(calc('x = 1 + 2').text()).not.toContain('^');
  vi.stubEnv('NO_COLOR', '1');
  expect(calc('x = 1 + 2').text()).toContain('^^^');
});

test('a line that has run once has no count', async () => {
  const screen = await calc('x = 0\nwhile x < 3 {\n  x = x + 1\n}', {columns: 120, rows: 30}).press('G');
  expect(screen.match(/\d+×(?! runs so far)/g)).toEqual(['4×', '3×']);
});

test('LE is in the legend, and a return address is written as an address', async () => {
  expect(await calc('f = (n) -> n + 1\nf(1)').press(':break f\r', 'r')).toMatch(/LE→ +\d+ +@\d+[^]*LE→ end of locals/);
});

test.each([
  ['g = () -> {\n  yield 1\n  yield 2\n}', /g\(\) yielded 1, 2 /],
  ['h = () -> yield 1\ng = () -> {\n  h()\n  yield 2\n}', /g\(\) yielded 1, 2 .*\n.*h\(\) yielded 1 /],
  ['g = () -> for i <- fromto(0, 9) yield i', /g\(\) yielded 0, 1, 2, 3, 4, 5, … /],
  ['g = () -> 5', /g\(\) +│/],
])('Calls has what a generator yielded, and no result: %j', async (text, wanted) => {
  expect(await calc(`${text}\nfor x <- g() write(x)`).press('G', 'c')).toMatch(wanted);
});

test('in Calls, only depth indents a name', async () => {
  const screen = await calc('a = () -> 1\nb = () -> 2\nf = () -> a() + b()\nf()').press(':break b\r', 'r', 'c');
  const columns = ['f()', 'a() = 1', 'b()'].map((name) =>
    screen
      .split('\n')
      .find((row) => row.includes(name))
      .indexOf(name),
  );
  expect(columns.map((column) => column - columns[0])).toEqual([0, 2, 2]);
});

test("a callee does not show its caller's pass", async () => {
  const {press} = calc('f = (n) -> {\n  i = 0\n  while i < n {\n    f(n - 1)\n    i = i + 1\n  }\n}\nf(2)');
  expect(await press(':break 4\r', 'r')).toContain('pass 1 of 2 in f(2)');
  expect(await press(':break 2\r', 'r')).not.toContain('pass');
});

test('the hints are few, and offer d only where there is something to draw', async () => {
  const hintsOf = (screen) => screen.split('\n').at(-1).trim().split('  ');
  const {press} = stepper('adder.calc', {columns: 200, rows: 30});
  expect(hintsOf(await press('s'))).toHaveLength(9);
  expect(hintsOf(await press('s'))).toContain('d diagram');
  expect(hintsOf(await press('d'))).toContain('d close diagram');
  expect(await calc('x = 1').press('s')).not.toContain('d diagram');
});

test('Push: a list that never runs has one mark, and a stack that is only named is shown', async () => {
  const screen = await push('( EXEC.POP ( 7 ( 8 9 ) SEVEN )\nBOOLEAN.NOT )').press('s');
  expect(screen).toContain('†( 7 ( 8 9 ) SEVEN )');
  expect(screen).toMatch(/BOOLEAN ─+ 0/);
  expect(screen).not.toContain('FLOAT');
});

test.each([60, 70, 80, 100])('Push: at %i columns no name is split', async (columns) => {
  const screen = await push('( 1 ( BOOLEAN.FROMINTEGER ) 2 INTEGER.STACKDEPTH )', {columns, rows: 30}).press('s');
  const names = screen.match(/BOOLEAN\.[A-Z]*…?/g).filter((name) => !name.endsWith('…'));
  expect(new Set(names)).toEqual(new Set(['BOOLEAN.FROMINTEGER']));
});

test('Push: zoom wraps a program of one long line afresh', async () => {
  const lists = Array.from({length: 30}, (_, at) => `( ${at} INTEGER.DUP INTEGER.+ )`);
  const {press} = push(`( ${lists.join(' ')} )`);
  expect(await press('s')).not.toContain(lists[29]);
  const screen = await press('z');
  for (const list of lists) expect(screen).toContain(list);
});

test("in ASCII, only the program's own text has other characters", async () => {
  const live = openForStepping(programOf('calc', `x = ["é → ×"]\nwrite(x[0]) ; ─ ${'λ'.repeat(80)}`));
  const {press} = show(
    <IsAsciiContext value>
      <StepperScreen live={live} files={hostFiles(machines)} />
    </IsAsciiContext>,
    {columns: 80, rows: 12},
  );
  const screen = await press('G');
  expect(screen).toMatch(/x = \["é → ×"\][^]*; ─ λ[^]*\| é → × /);
  for (const each of [screen, await press('d'), await press('?')])
    expect(each.replace(/é → ×|; ─|λ/g, '')).toMatch(/^\p{ASCII}+$/u);
});
