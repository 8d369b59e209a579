import {existsSync} from 'node:fs';
import {createElement} from 'react';
import stringWidth from 'string-width';
import {expect, onTestFinished, test, vi} from 'vitest';
import {bundledPrograms} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {entriesOf} from '../../source/ui/picker/entries.js';
import {PickerScreen} from '../../source/ui/picker/picker-screen.js';
import {folderWith} from '../support/files.js';
import {KEY, show} from '../support/screen.js';

function pickerAmong(files, size) {
  const before = process.cwd();
  process.chdir(folderWith(files));
  onTestFinished(() => process.chdir(before));
  return show(createElement(PickerScreen, {catalog: machines}), size);
}

test('every bundled program has its place in the order', () => {
  const offered = entriesOf(machines).flatMap(({path}) => path ?? []);
  expect(offered.length).toBeGreaterThan(40);
  expect(offered.sort()).toEqual(bundledPrograms(machines).sort());
});

test.each([
  [60, 12],
  [80, 24],
  [160, 45],
])('at %i by %i it offers the course and each language, and previews the choice', async (columns, rows) => {
  const {text, press} = pickerAmong({}, {columns, rows});
  expect(text()).toMatch(/▸ The course[^]*hello.vm[^]*swap.c[^]*adder.calc[^]*arithmetic.push[^]*input.vm/);
  const screen = await press(KEY.down, KEY.down);
  expect(screen).toContain('int kept = *p;');
  expect(
    screen
      .split('\n')
      .slice(1, -1)
      .map((row) => stringWidth(row)),
  ).toEqual(Array(rows - 2).fill(columns));
});

test("it begins on the user's own program, opens it, and filters", async () => {
  const {press, text} = pickerAmong({'mine.calc': '; My own\nwrite(1)'});
  expect(text()).toMatch(/write\(1\)[^]*This folder[^]*▸ mine.calc/);
  expect(await press('\r')).toContain('mine.calc · calc');
  expect(await press(KEY.escape)).toContain('Pick a program');
  expect(await press('/quit')).toContain('nothing matches');
  expect(await press('\u0015😀', KEY.backspace, 'curry\r')).toContain('currying.calc · calc');
});

test('the preview takes empty, huge and unreadable programs', async () => {
  const files = {'a.vm': '', 'b.push': '1 '.repeat(200_000), 'c.calc': 'x\u001B[2Jy', 'd.c': '\0\0\0\0\u0001'};
  const {press} = pickerAmong(files);
  expect(await press(KEY.down)).toContain('1 1 1 1');
  expect(await press(KEY.down)).not.toContain('\u001B[2J');
  expect(await press(KEY.down)).toContain('▸ d.c');
});

test('the course is set out only when it is chosen, and Esc comes back', async () => {
  const {press, text} = pickerAmong({});
  expect(existsSync('stackstep-course')).toBe(false);
  await press('\r');
  await vi.waitFor(() => expect(text()).toContain('Which operand is on top?'), {timeout: 30_000});
  expect(existsSync('stackstep-course/01-operand-order.vm')).toBe(true);
  expect(await press(KEY.escape)).toContain('Pick a program');
});
