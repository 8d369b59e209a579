import {beforeEach, describe, expect, test} from 'vitest';
import {KEY, programOf, stepper} from '../support/screen.js';

const LARGE = {columns: 120, rows: 40};

// Looking ahead gives up by the clock. It runs slowly here, so that the computer's speed decides no test.
beforeEach(() => {
  const now = performance.now.bind(performance);
  const start = now();
  performance.now = () => start + (now() - start) / 20;
  return () => delete performance.now;
});

describe('the timeline', () => {
  test('is there from the first frame, and follows edits and resets', async () => {
    const {text, press} = stepper('factorial.vm');
    expect(text()).toMatch(/┃[▁-█]+ max 30 +paused · step 0 of 53/);
    expect(await press('s', ':set top 1\r')).toContain('step 1 of 17');
    expect(await press('x')).toContain('step 0 of 53');
  });

  test('of a long run is found in the background, and no count is shown for steps that were not looked at', async () => {
    const {text, press} = stepper(programOf('vm', 'push 300000\nl: push 1\nsub\ndup\njnz l\nhalt'));
    await expect.poll(text, {timeout: 240_000}).toMatch(/step 0 of 1200002/);
    expect(await press(':goto 9\r')).toMatch(/sub +2×/);
    expect(await press('r')).not.toContain('×');
  }, 300_000);

  test('is left out while the program waits for input, which looking ahead never asks for', async () => {
    const {text, press} = stepper('input.vm');
    expect(text()).toMatch(/paused · step 0\n/);
    expect(await press('r', '3 0\r', 'u')).toMatch(/step 0 of \d+/);
  });
});

test('values say where they came from, and calls what they returned', async () => {
  const {press} = stepper('factorial.vm');
  const screen = await press(':goto 45\r');
  for (const part of ['result of fact(2)', 'copy of n', 'return to line 17']) expect(screen).toContain(part);
  expect(screen).toMatch(/17 @25 +mul /);
  expect(await press('c')).toMatch(/▸ fact\(5\)[^]* {4}▸ fact\(3\)[^]* {6}fact\(2\) = 2[^]*fact\(0\) = 1/);
  expect(await press(KEY.down, '\r')).toMatch(/Last .*called fact\(2\)/);
});

test('calc names a value by its expression, and a frame by its arguments as passed', async () => {
  const text = 'high = (n) -> n * 2\nf = (n) -> high(n) + high(1)\n';
  expect(await stepper(programOf('calc', `${text}f(4)`)).press(':break high\r', 'r', 'r', '\t', KEY.pageDown)).toMatch(
    / 8 +high\(n\)/,
  );
  const loop = stepper(programOf('calc', 'for i <- fromto(0, 9) i'));
  expect(await loop.press('1', ':break yield\r', 'r', 'r', 'r')).toMatch(/fromto\(a=0, b=9\)[^]*a = 2/);
});

test('a vm frame keeps its name when storarg changes an argument', async () => {
  const {press} = stepper(programOf('vm', 'push 7\ncall f 1\ncall f 1\nhalt\nf: push 1\nstorarg 0\npush 2\nret'));
  expect(await press('ssss')).toMatch(/▸ f\(7\)[^]*arg 0 = 1/);
  expect(await press('sssss')).toMatch(/▸ f\(2\)[^]*arg 0 = 1/);
});

test('Push shows the pass of each loop, and marks no-ops and code that never runs', async () => {
  const loops = stepper(
    programOf('push', 'TWICE EXEC.DEFINE ( 2 EXEC.DO*TIMES FLOAT.+ )\n4 EXEC.DO*COUNT TWICE'),
    LARGE,
  );
  expect(await loops.press(':break FLOAT.+\r', ...'rrrrrr', 'c')).toMatch(
    /▸ pass 3: EXEC.DO\*COUNT.*\n.*▸ TWICE.*\n.*pass 1: .*\n.*▸ pass 2: EXEC.DO\*TIMES/,
  );
  const {press, text} = stepper(programOf('push', '( FLOAT.+ TRUE EXEC.IF 1 2 )'));
  expect(text()).toContain('( FLOAT.+ TRUE EXEC.IF 1 †2 )');
  expect(text()).not.toContain('seed');
  expect(await press('ss')).toContain('( ∅FLOAT.+ TRUE');
});

test('in buggy.vm, Enter leads from the wrong output to the store that caused it', async () => {
  const {press} = stepper('buggy.vm');
  expect(await press('r', '\u001B[Z', '\r')).toMatch(/Last +print 1/);
  expect(await press('\r')).toMatch(/Last +load total/);
  expect(await press('\r')).toMatch(/Last +store total/);
  expect(await press('\r')).toMatch(/Last +add/);
  expect(await press('\r')).toContain('values marked ◂');
  expect(await press('\r')).toMatch(/Last +store temp/);
});

test('Enter on a line goes to its last run; / and :N find lines', async () => {
  const {press} = stepper('factorial.vm');
  expect(await press(':goto 45\r', '/MUL\r', '\r')).toMatch(/step 43 [^]*last time that line 17 ran/);
  expect(await press(':5\r', '\r')).toContain('line 5 has not run');
  expect(await press('/ret\r', '/\r')).toMatch(/› +18 /);
  expect(await press('/nothing\r')).toContain('is not in the code');
});

test(':format changes integers, and bitwise steps are told in bits', async () => {
  const {press} = stepper(programOf('vm', 'push 12\npush 10\nand\nhalt'));
  expect(await press('ss')).toMatch(/0b1100 and 0b1010 =\s+0b1000/);
  expect(await press(':format hex\r', ':print top\r')).toMatch(/0xa[^]*0xc[^]*top = 0xa/);
  expect(await press(':f b\r')).toMatch(/0b1010[^]*0b1100/);
});

test('? begins with the registers', async () => {
  expect(await stepper('adder.calc').press('?')).toMatch(
    /Help.*\n│ IP +Instr[^]*SP +Stack[^]*FP +Frame[^]*LE +Locals' end/,
  );
});
