import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {folderWith} from '../support/files.js';
import {KEY, programOf, stepper} from '../support/screen.js';

const stepOf = (screen) => Number(/· step (\d+)/.exec(screen)[1]);

/** On calc, that takes Bytecode in front. */
async function byInstruction(file) {
  const screen = stepper(file);
  if (file.endsWith('.calc')) await screen.press('1');
  return screen;
}

const lineOf = (screen) =>
  Number(
    /→ *(\d+) /.exec(
      screen
        .split('\n')
        .map((row) => row.slice(0, 10))
        .join('\n'),
    )[1],
  );

/** `inCall` is a step inside a call or list, and `atCall` the step before one. */
const MACHINES = [
  {file: 'factorial.vm', atCall: 1, inCall: 3, place: 'mul', value: 'top', typed: 'push 77', topic: 'jnz', last: 53},
  {file: 'adder.calc', atCall: 2, inCall: 5, place: 'closure', value: 'top', typed: 'z = 77', topic: 'yield', last: 19},
  {
    file: 'evolved.push',
    atCall: 2,
    inCall: 3,
    place: 'INTEGER.*',
    value: 'integer.top',
    typed: '77',
    topic: 'EXEC.Y',
    last: 17,
  },
];

describe.each(MACHINES)('$file', ({file, atCall, inCall, place, value, typed, topic, last}) => {
  test('s, →, space, b and ← step, also when they arrive together', async () => {
    const {press} = await byInstruction(file);
    expect(await press(`ss${KEY.right} `)).toContain('paused · step 4');
    expect(await press(`b${KEY.left}`)).toContain('paused · step 2');
  });

  test('r runs to the end, u runs back, and x resets', async () => {
    const {press} = stepper(file);
    expect(await press('r')).toContain(`halted · step ${last} of ${last}`);
    expect(await press('u')).toContain(`paused · step 0 of ${last}`);
    expect(await press('sssx')).toMatch(/step 0[^]*Last {2}nothing yet/);
  });

  test('n goes over a call, o out of one, and l to another line', async () => {
    const {press} = stepper(file);
    const over = stepOf(await press(`:goto ${atCall}\r`, 'n'));
    expect(over).toBeGreaterThan(inCall);
    const out = stepOf(await press(`:goto ${inCall}\r`, 'o'));
    expect([out > inCall, out <= over]).toEqual([true, true]);
    expect(lineOf(await press('x'))).not.toBe(lineOf(await press('l')));
  });

  test('p plays until it is paused, and + and - change the pace', async () => {
    const {press, sees} = stepper(file);
    expect(await press('-p')).toContain('running 1/s');
    expect(await press('p')).toContain('paused');
    await press('++++++p');
    await sees(/halted/);
  });

  test('t sets a breakpoint that stops a run in both directions, and clears it', async () => {
    const {press} = stepper(file);
    expect(await press('llt')).toMatch(/●[^]*Breakpoint 1: line \d+/);
    const forwards = await press('xr');
    expect(forwards).toContain('Breakpoint 1');
    await press(':goto end\r');
    expect(stepOf(await press('u'))).toBeGreaterThanOrEqual(stepOf(forwards));
    expect(await press('t')).not.toContain('●');
  });

  test('break, list and delete', async () => {
    const {press} = await byInstruction(file);
    expect(await press(`:break ${place}\r`, 'r')).toMatch(new RegExp(`Next +${place.replace('*', '\\*')}`));
    expect(await press(':list\r')).toContain(`1  breakpoint  every ${place}`);
    expect(await press(KEY.escape, ':delete 1\r', 'r')).toContain('halted');
  });

  test('watch, print and set, which going back undoes', async () => {
    const {press} = stepper(file);
    expect(await press(`:watch ${value}\r`, 'r')).toContain(`Watch 1: ${value} changed`);
    expect(await press(`:set ${value} 4321\r`, `:print ${value}\r`)).toContain(`${value} = 4321`);
    expect(await press('b')).not.toContain('4321');
    expect(await press('s')).toContain('4321');
  });

  test('Tab and the arrows choose a value, Enter finds its origin, and v opens it', async () => {
    const {press} = stepper(file);
    await press(`:goto ${inCall + 1}\r`, `\t${KEY.down}${KEY.pageDown}${file.endsWith('.push') ? '' : KEY.up}`);
    expect(await press('v')).toContain('Value');
    const found = await press(KEY.escape, '\r');
    expect(found).toContain(`Step ${stepOf(found)} put it there`);
    expect(stepOf(found)).toBeLessThan(inCall);
  });

  test('i runs typed code in the live machine', async () => {
    const {press} = stepper(file);
    expect(await press('s', `i${typed}\r`)).toMatch(/Last .*77/);
    expect(await press('x')).not.toContain('77');
  });

  test('? and help explain, and a wrong command gets the nearest name', async () => {
    const {press} = stepper(file);
    const pages = [await press('?'), await press(KEY.pageDown), await press(KEY.pageDown), await press(KEY.pageDown)];
    expect(pages.join()).toContain('One step back');
    expect(await press(KEY.escape, `:help ${topic}\r`)).toMatch(new RegExp(`•  +${topic}`));
    expect(await press(':wacth top\r')).toContain('Did you mean watch?');
  });

  test('trace saves the run so far, and asks before replacing a file', async () => {
    const {press} = await byInstruction(file);
    const path = join(folderWith(), 'run.jsonl');
    const rows = () => readFileSync(path, 'utf8').trim().split('\n').length;
    await press('sss', `:trace ${path}\r`);
    expect(await press('s', `:trace ${path}\r`)).toContain('Replace it?');
    await press('n\r');
    expect(rows()).toBe(3);
    await press(`:trace ${path}\r`, 'y\r');
    expect([rows(), existsSync(`${path}.${process.pid}.part`)]).toEqual([4, false]);
  });

  test('F11 steps, F10 goes over, F5 runs, and g, G, Home and End go to the ends', async () => {
    const {press} = stepper(file);
    for (const [key, same] of [
      [KEY.f11, 's'],
      [KEY.f10, 'n'],
      [KEY.f5, 'r'],
    ])
      expect(await press(`:goto ${atCall}\r`, key)).toBe(await press(`:goto ${atCall}\r`, same));
    const steps = [];
    for (const key of ['g', 'G', KEY.home, KEY.end]) steps.push(stepOf(await press(key)));
    expect(steps).toEqual([0, last, 0, last]);
    expect(await press('w')).toContain('w does nothing here. Press ? for the keys.');
  });

  test('open loads another program, and q quits', async () => {
    const {press, exited} = stepper(file);
    expect(await press('s', ':open currying.calc\r')).toMatch(/currying.calc · calc .* step 0/);
    await press('q');
    expect(exited).toHaveBeenCalledOnce();
  });
});

describe('the command prompt', () => {
  test('completes with Tab, and remembers', async () => {
    const {press} = stepper('factorial.vm');
    expect(await press(':br\tre\t')).toContain('read  readc  recur  reserve  resize  ret  retn');
    expect(await press('c\t\r')).toContain('Breakpoint 1: recur.');
    expect(await press(`:${KEY.up}`)).toMatch(/:break recur\s*$/);
  });

  test('takes Backspaces and an Enter that arrive with the text', async () => {
    const {press} = stepper('factorial.vm');
    expect(await press(`:goto 199${KEY.backspace}${KEY.backspace}2\rs`)).toContain('step 13');
  });
});

describe('input', () => {
  test('is asked for, and replayed after going back', async () => {
    const {press} = stepper('input.vm');
    expect(await press('r', '20 22\r')).toMatch(/waiting for input[^]*Last {2}jmp more/);
    expect(await press('0\r')).toMatch(/halted[^]*│ 42 /);
    expect(await press('u', 'r')).toMatch(/halted[^]*│ 42 /);
  });

  test('can be typed again after a mistake', async () => {
    const {press} = stepper('input.vm');
    expect(await press('r', 'abc\r')).toContain('found "abc"');
    expect(await press('s', '5 0\r', 'r')).toMatch(/halted[^]*│ 5 /);
  });

  test('Ctrl-D ends it', async () => {
    const {press} = stepper(programOf('vm', 'readc\nprint 1\nhalt'));
    expect(await press('r', '\u0004')).toMatch(/halted[^]*│ -1 /);
  });

  test('n comes back to a generator that waited for it', async () => {
    const text = 'g = () -> {\nyield 1\nyield 2\n}\nfor e <- g() read()\n';
    const {press} = stepper(programOf('calc', text));
    expect(lineOf(await press(':break 2\r', 'r', 'n', 'x\r'))).toBe(3);
  });
});

describe('an empty machine', () => {
  test('calc is a read-eval loop, over several lines too, and an error keeps the globals', async () => {
    const {press} = stepper(programOf('calc'));
    expect(await press('f = (n) -> {\r', 'n * 2 }\r', 'f(21)\r')).toContain('= 42');
    expect(await press('1 / 0\r')).toContain('Cannot divide 1 by 0');
    expect(await press('f(4)\r')).toContain('= 8');
  });

  test('vm lists what was typed, and takes it back a line at a time', async () => {
    const {press} = stepper(programOf('vm'));
    expect(await press('push 40\r', 'push 2\r', 'add\r')).toMatch(/» +push 40[^]*» +add[^]*40 \+ 2 = 42/);
    expect(await press(KEY.escape, 'b')).toMatch(/SP 2[^]*Last {2}push 2[^]*Next {2}add/);
    expect(await press('bs')).toContain('SP 2');
  });

  test('Push runs typed code, which can be stepped back over', async () => {
    const {press} = stepper(programOf('push'));
    expect(await press('6 7 INTEGER.*\r')).toContain('took 6 and 7, pushed 6 × 7 = 42');
    expect(await press(KEY.escape, 'b')).toContain('takes 6 and 7, pushes 6 × 7 = 42');
  });
});

test('typed calc code that fails can be dropped, and the program goes on', async () => {
  const {press} = stepper('adder.calc');
  expect(await press(':goto 13\r', 'in + 1\r')).toMatch(/top level[^]*Press s to drop/);
  expect(await press('r')).toMatch(/halted[^]*│ 15 /);
});

test('an endless run, and an endless goto, can be paused', async () => {
  const {send, sees} = stepper(programOf('vm', 'l: jmp l'));
  for (const start of ['r', ':goto end\r']) {
    await send(start);
    await sees(/running/);
    expect(await send('r')).toMatch(/paused[^]*jumped to l/);
  }
});
