import {describe, expect, test} from 'vitest';
import {KEY, pasted, programOf, stepper} from '../support/screen.js';

const lastRow = (screen) => screen.split('\n').at(-1).trim();

describe('a paste', () => {
  test.each([pasted, (text) => text])('at a code prompt runs line by line, however long one takes', async (send) => {
    const {press, sees, exited} = stepper(programOf('calc'));
    await press(send('a = 1\r\rwhile a < 100000 a = a + 1\rsq = (n) -> {\r\tn * n\r}\rsq(a)\r'));
    await sees(/= 10000000000/);
    expect(exited).not.toHaveBeenCalled();
  });

  test('with a mistake in it runs the rest, and names the line', async () => {
    const screen = await stepper(programOf('vm')).press(pasted('push 1\n; a comment\npusj 2\npush 3\n'));
    expect(screen).toMatch(/SP 2[^]*In "pusj 2": There is no instruction/);
  });

  test.each([pasted, (text) => text])('at an input prompt is input', async (send) => {
    const {press, terminal} = stepper(programOf('calc', 'write(read() + read())'));
    expect(await press('r', send('Ann\rEve\r'))).toMatch(/│ Ann [^]*│ Eve /);
    expect(terminal.suspendTerminal).not.toHaveBeenCalled();
  });

  test('anywhere else is ignored, with a note', async () => {
    const {press, exited} = stepper('factorial.vm');
    expect(await press(pasted('sssq'))).toMatch(/step 0[^]*paste was ignored/);
    expect(await press(':', pasted('goto 3\nquit\n'))).toMatch(/step 0[^]*paste was ignored/);
    expect(await press(pasted('goto 3'), '\r')).toContain('step 3');
    expect(exited).not.toHaveBeenCalled();
  });
});

describe("the empty machine's prompt", () => {
  test('stays after an empty line', async () => {
    expect(await stepper(programOf('calc')).press('a = 1\r', '\r', 'x = 2\r', 'a + x\r')).toContain('= 3');
  });

  test.each([
    ['calc', 'while true 1'],
    ['push', 'EXEC.Y ( )'],
  ])('%s: Ctrl-C stops code, then clears the line, then quits', async (machine, endless) => {
    const {send, press, sees, exited} = stepper(programOf(machine));
    await send(`${endless}\r`);
    await sees(/running/);
    expect(await press('\u0003')).toContain('Stopped.');
    expect(lastRow(await press('abc', '\u0003'))).toBe(`${machine}»`);
    expect(exited).not.toHaveBeenCalled();
    await send('\u0003');
    expect(exited).toHaveBeenCalled();
  });

  test('help and quit do what they say, unless they are variables', async () => {
    const {press, exited} = stepper(programOf('calc'));
    expect(await press('help\r')).toContain('Instruction pointer');
    expect(await press(KEY.escape, 'help = 41\r', 'help\r')).toMatch(/= 41[^]*= 41/);
    await press('quit\r');
    expect(exited).toHaveBeenCalled();
  });

  test('completes variables, keywords and built-ins, and no bytecode', async () => {
    const {press} = stepper(programOf('calc'));
    expect(lastRow(await press('count = 1\r', '1+co\t'))).toBe('calc» 1+count');
    expect(await press('\u0015w\t')).toMatch(/while +write/);
  });

  test.each([
    [`abc${KEY.left.repeat(4)}X`, 'Xabc'],
    [`😀${KEY.left}a`, 'a😀'],
    [`a👨‍👩‍👧e\u0301${KEY.backspace}${KEY.backspace}`, 'a'],
    ['abc\u001B[H\u001B[3~\u001B[Fd', 'bcd'],
    ['one two\u001BbX\u001BfY', 'one XtwoY'],
    ['one two three\u001B[1;5D\u0017', 'one three'],
    ['one two\u001B\u007F\u0001X\u0005Y', 'Xone Y'],
    [`one two${KEY.left}\u000B${KEY.left}\u0015\u001Bx`, 'w'],
  ])('edits %j into %j', async (keys, line) => {
    expect(lastRow(await stepper(programOf('calc')).press(keys))).toBe(`calc» ${line}`);
  });

  test('keeps the cursor in view on a long line', async () => {
    const {press} = stepper(programOf('calc'));
    expect(lastRow(await press(`start${'-'.repeat(200)}end`))).toMatch(/…-+end$/);
    expect(lastRow(await press('\u0001'))).toMatch(/start-+…$/);
  });
});

test('every match is shown when Tab cannot choose', async () => {
  expect(await stepper(programOf('push')).press('CODE.\t')).toMatch(
    /\d+ matches[^]*CODE\.DISCREPANCY[^]*CODE\.INSTRUCTIONS/,
  );
});
