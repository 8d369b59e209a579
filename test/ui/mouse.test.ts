import {expect, test} from 'vitest';
import {programOf, stepper} from '../support/screen.js';

/** Where some text is on the screen, as the terminal counts: from 1. */
function positionOf(screen, text) {
  const rows = screen.split('\n');
  const row = rows.findIndex((each) => each.includes(text));
  expect(row, text).toBeGreaterThanOrEqual(0);
  return `${rows[row].indexOf(text) + 1};${row + 1}`;
}

const click = (screen, text) => `\u001B[<0;${positionOf(screen, text)}M\u001B[<0;${positionOf(screen, text)}m`;

test('a click brings a tab forward, and calc then steps by instruction', async () => {
  const {text, press} = stepper('adder.calc');
  expect(await press(click(text(), 'Bytecode'), 's')).toMatch(/step 1 [^]*\[Bytecode\]/);
  expect(await press(click(text(), 'Calls'))).toMatch(/\[Bytecode\].*\[Calls\]/);
  expect(await press(click(text(), 'Code'), 's')).toMatch(/\[Code\][^]*defined the function adder/);
});

test('a click picks a row, which Enter then follows back', async () => {
  const {press} = stepper('factorial.vm');
  const screen = await press(':goto 14\r');
  expect(await press(click(screen, 'return to line 17'), '\r')).toMatch(/Last +call fact 1 +called fact\(4\)/);
});

test("a click picks an item of one of Push's stacks", async () => {
  const {press} = stepper(programOf('push', '111 222 333 TRUE'));
  const screen = await press('r');
  expect(await press(click(screen, '222  '), '\r')).toMatch(/Last +222 /);
});

test('a click on the margin sets a breakpoint, and another clears it', async () => {
  const {text, press} = stepper('factorial.vm');
  const margin = click(text(), '10 @');
  expect(await press(margin)).toMatch(/● +10 @[^]*Breakpoint 1: line 10/);
  expect(await press(margin)).not.toContain('●');
});

test('a click on the depth graph goes there', async () => {
  const {text, press} = stepper('factorial.vm');
  const first = click(text(), '┃');
  expect(await press(click(text(), '▁ max'))).toContain('step 53 of 53');
  expect(await press(first)).toContain('step 0 of 53');
});

test('the wheel scrolls the pane under it, even if its report comes in pieces', async () => {
  const {press} = stepper(programOf('calc', 'for i <- fromto(100, 200) write(toa(i) + "\\n")'));
  const screen = await press('r');
  const up = `\u001B[<64;${positionOf(screen, '195')}M`;
  expect(screen).not.toContain('│ 170');
  expect(await press(up.repeat(8), up.slice(0, 5), up.slice(5))).toContain('│ 170');
});
