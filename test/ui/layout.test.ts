import fc from 'fast-check';
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {finish} from '../../source/debugger/history/job.js';
import {Lookahead} from '../../source/debugger/lookahead.js';
import {momentOf} from '../../source/debugger/moment.js';
import {bundledPrograms} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {narrationOf} from '../../source/ui/stepper/narration.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {layOut} from '../../source/ui/stepper/panes/layout.js';
import {phraseStarts} from '../../source/ui/stepper/panes/phrases.js';
import {statusOf} from '../../source/ui/stepper/status-bar.js';
import {lineWidth} from '../../source/ui/text/line.js';
import {wrapText} from '../../source/ui/text/wrap.js';
import {rowsIn} from '../support/panes.js';
import {calcPrograms, pushPrograms, seeded, vmPrograms} from '../support/programs.js';
import {programOf, stepper} from '../support/screen.js';

const textOf = (line) => line.map(({text}) => text).join('');
const dots = ({rows}) => rows.filter(({line}) => textOf(line).includes('…')).length;
const filled = ({rows}) => rows.filter(({line}) => /[^\s│]/.test(textOf(line))).length;

/** Each is a machine and a text. */
const bundled = fc.constantFrom(
  ...bundledPrograms(machines)
    .filter((path) => !path.endsWith('hello.push'))
    .map((path) => [machines.forFile(path).name, readFileSync(path, 'utf8')]),
);
const programs = fc.oneof(
  {weight: 3, arbitrary: bundled},
  ...Object.entries({vm: vmPrograms, calc: calcPrograms, push: pushPrograms}).map(([name, texts]) =>
    texts.map((text) => [name, text]),
  ),
);
const steps = fc.oneof(fc.nat(60), fc.nat(300));
/** The room for the panes, from that of a 60x12 window up. */
const rooms = fc.oneof(
  fc.constantFrom({columns: 60, rows: 8}, {columns: 60, rows: 8, borrowed: 1}, {columns: 80, rows: 20}),
  fc.record({columns: fc.integer({min: 60, max: 200}), rows: fc.integer({min: 7, max: 46})}),
);

function open([machine, text]) {
  const live = openForStepping({
    ...programOf(machine, text, {seed: 1, maxSteps: 400}),
    input: machine === 'push' ? undefined : '12 7 0\n',
  });
  const at = (step) => (finish(live.session.moves.goto(step)), live.publish());
  return {live, at};
}

function forLayouts(check) {
  const property = fc.property(programs, steps, rooms, (program, step, room) => {
    const moment = open(program).at(step);
    check(layOut(moment, room), moment, room);
  });
  fc.assert(property, seeded(Number(process.env.FUZZ_RUNS ?? 150)));
}

test('the panes fill the room, and no row is wider than its pane', () =>
  forLayouts((layout, _, room) => {
    expect(layout.reduce((sum, [{width}]) => sum + width + 2, 0)).toBe(room.columns);
    for (const column of layout) {
      expect(column.reduce((sum, {height}) => sum + height + 1, 1)).toBe(room.rows - (room.borrowed ?? 0));
      for (const {drawing, width} of column)
        expect(drawing.rows.filter(({line}) => lineWidth(line) > width)).toEqual([]);
    }
  }));

/** In a wide window, Assembly has a column between the code and the stack. */
const withoutAssembly = (layout) => layout.filter(([{view}]) => view.title !== 'Assembly');

test('the rows marked IP, SP and FP are in view', () => {
  let pointersSeen = 0;
  forLayouts((layout, {mark, description, source}) => {
    const [code, stack] = withoutAssembly(layout).map(([{drawing, height}]) =>
      drawing.rows
        .slice(0, height)
        .map(({line}) => textOf(line))
        .join('\n'),
    );
    if (mark?.source === source) expect(code).toContain(description.ip === undefined ? '→' : 'IP→');
    const pane = description.panes.find(({place}) => place === 'stack');
    const pointers = rowsIn({panes: [pane]})
      .flatMap((row) => row.pointers ?? [])
      .filter((name) => name !== 'LE');
    for (const name of pointers) expect(stack).toMatch(new RegExp(`${name}( FP)?→`));
    pointersSeen += pointers.length;
  });
  expect(pointersSeen).toBeGreaterThan(0);
});

test('what the last step wrote and the next will read is in view, from 80x24 up', () => {
  let valuesSeen = 0;
  const property = fc.property(bundled, steps, (program, step) => {
    const moment = open(program).at(step);
    const regions = [...(moment.last?.writes ?? []), ...(moment.next?.reads ?? [])].filter(({from, to}) => from < to);
    for (const {view, drawing, width} of layOut(moment, {columns: 80, rows: 20}).flat()) {
      const columns = [...Array(width).keys()];
      const drawn = drawing.rows.flatMap(({positionAt}) => columns.map((column) => positionAt?.(column)));
      const pane = moment.description.panes.find(({title}) => title === view.title);
      for (const position of regions.flatMap(({area, to}) => pane?.find?.({area, index: to - 1}) ?? [])) {
        expect(drawn).toContainEqual(position);
        valuesSeen++;
      }
    }
  });
  fc.assert(property, seeded(Number(process.env.FUZZ_RUNS ?? 100)));
  expect(valuesSeen).toBeGreaterThan(0);
});

test('no pane is folded or scrolled while it has blank rows', () =>
  forLayouts((layout) => {
    for (const {contents, drawing, height, view} of layout.flat()) {
      // Stacks that stand side by side each have a share of their own.
      if (view.tabStops || (drawing.hidden === undefined && dots(drawing) <= dots(contents.draw(200)))) continue;
      // Blank lines of source or output are not blank room, and one row may be too little for what comes next.
      const used = view.place === 'stack' ? filled(drawing) : drawing.rows.length;
      expect(height - used, drawing.rows.map(({line}) => textOf(line)).join('\n')).toBeLessThanOrEqual(1);
    }
  }));

test('no pane is short of rows while another in its column has more than it ever needs', () =>
  forLayouts((layout, _, room) => {
    for (const column of room.borrowed ? [] : layout) {
      const spare = column.map(({view, width, height}) => height - view.rowsAt(width));
      if (Math.min(...spare) < 0) expect(Math.max(...spare)).toBeLessThanOrEqual(0);
    }
  }));

test('the places keep their sides, their order and their sizes until the run ends', () => {
  let compared = 0;
  const property = fc.property(bundled, fc.nat(40), rooms, (program, step, room) => {
    // The stepper gives the run ahead only so long before its first picture, which a busy machine may not meet.
    const {session} = open(program).live;
    const {overview} = new Lookahead(session);
    overview?.work(Infinity);
    const at = (to) => (finish(session.moves.goto(to)), momentOf(session, overview));
    const frames = (moment) =>
      layOut(moment, room).map((column) => column.map(({view, width, height}) => ({title: view.title, width, height})));
    const [first, later] = [at(0), at(step)];
    const [left, right] = withoutAssembly(layOut(later, room));
    expect([left[0].view.title, left.at(-1).view.title, right[0].view.place]).toEqual(['Code', 'Output', 'stack']);
    if (!later.canStep) return;
    expect(frames(later)).toEqual(frames(first));
    compared++;
  });
  fc.assert(property, seeded(Number(process.env.FUZZ_RUNS ?? 60)));
  expect(compared).toBeGreaterThan(0);
});

test('the screen at a step is the same however it was reached', () => {
  const property = fc.property(programs, fc.nat(40), rooms, (program, presses, room) => {
    const {live, at} = open(program);
    const {moves, timeline} = live.session;
    const picture = (moment) => [
      narrationOf(moment),
      statusOf(moment, 80).line,
      layOut(moment, room)
        .flat()
        .map(({drawing}) => drawing.rows.map(({line}) => textOf(line))),
    ];
    for (let count = 0; count < presses; count++) finish(moves.step());
    if (live.session.error) finish(moves.back());
    if (live.session.status === 'waiting for input') return;
    const [{step}, forwards] = [timeline, picture(live.publish())];
    at(Infinity);
    // A fault shows only once its step has been tried, and that cannot be gone back from without moving.
    at(live.session.error && timeline.step === step ? 0 : step + 1);
    expect(picture(at(step))).toEqual(forwards);
    live.session.reset();
    expect(picture(at(step))).toEqual(forwards);
  });
  fc.assert(property, seeded(60));
});

test('at 80x24 compose.calc shows the running call, its callers with their variables, and the frames', async () => {
  const screen = await stepper('compose.calc').press(':goto 100\r');
  for (const part of [
    /▸ \(\(x\) -> x \* k\)\(x=2\)[^]*FP→ +8 +x = 2[^]*↳ \(\(x\) -> f\(g\(x\)\)\)\(x=2\)[^]*↳ map\(f=\(x\) -> f[^]*out = \[11\] +item = 2/,
    /#1 plus\(1\)[^]*k = 1[^]*▸ #2 times\(10\)[^]*k = 10/,
    /▸ #2 .*in use/,
  ])
    expect(screen).toMatch(part);
});

test('what is hidden is counted in calls and lines', async () => {
  const screen = await stepper(programOf('vm', `f: push 1\ncall f 1${'\nhalt'.repeat(40)}`)).press(':goto 200\r');
  const [shown, [, hidden]] = [screen.match(/[▸↳] f\(1\)/g).length, /… (\d+) more calls/.exec(screen)];
  expect(shown + Number(hidden)).toBe(100);
  expect(screen.match(/^│[^│]*\d+ +@\d+/gm).length + Number(/↓ (\d+) lines/.exec(screen)[1])).toBe(42);
});

test('a deep stack keeps its outermost call, and counts its calls', async () => {
  const text = 'f = (n) -> if n == 0 0 else f(n - 1)\nmain = () -> {\n  total = 7\n  f(30)\n}\nmain()';
  const screen = await stepper(programOf('calc', text)).press(':goto 200\r');
  expect(screen).toMatch(/ \d\d calls [^]*more calls[^]*↳ main\(\) +total = 7[^]*↳ top level/);
});

test('unset locals, definitions and runs of zeros are counted, until their pane is picked', async () => {
  const calc = stepper(programOf('calc', 'g = () -> 1\nf = () -> {\n  a = 1\n  b = 2\n  c = 3\n  d = 4\n}\nf()'));
  expect(await calc.press(':break f\r', 'rs')).toMatch(/… +\d unset variables[^]*… +2 functions/);
  expect(await calc.press('\t', '\t')).toContain('g = function ()');

  const vm = stepper(programOf('vm', '.data\narr: .word 5, 0, 0, 0, 0, 0, 9\n.text\npush 1\nload arr+6\nhalt'));
  expect(vm.text()).toMatch(/arr +5 +\(5 zeros\) +9 ─+ at 0/);
  expect(vm.text()).not.toContain('arr[0]');
  expect(await vm.press('s')).toContain('arr[6] = 9 ◂');
});

test('at 80x24 the key hints come straight after Next', () => {
  expect(stepper('factorial.vm').text().split('\n').at(-2)).toMatch(/^ Next/);
});

test('a word is not split where a row can hold it', () => {
  expect(wrapText('( BOOLEAN.AND )', 12)).toEqual(['(', 'BOOLEAN.AND', ')']);
});

test('a long line breaks between phrases, and only where it must', () => {
  const rows = (text, width) =>
    phraseStarts(text, width, 2).map((start, at, all) => text.slice(start, all[at + 1]).trim());
  expect(rows('for item <- elems(items) out = out + [f(item)]', 36)).toEqual([
    'for item <- elems(items)',
    'out = out + [f(item)]',
  ]);
  expect(rows('if n < 2 n else fib(n - 1) + fib(n - 2)', 26)).toEqual([
    'if n < 2 n',
    'else fib(n - 1) +',
    'fib(n - 2)',
  ]);
  expect(rows('x = 1', 5)).toEqual(['x = 1']);
  expect(rows('in1 vector_integer_occurrencesof', 30)).toEqual(['in1', 'vector_integer_occurrencesof']);
});

test('when the run ends, the output gets the room', async () => {
  const text = `for i <- fromto(1, 11) write(toa(i) + "\\n")${'\nx = 1'.repeat(30)}`;
  const {press} = stepper(programOf('calc', text));
  expect(await press('G')).toMatch(/Output ─+┤.*\n│ 1 [^]*│ 10 /);
  expect(await press('b')).toMatch(/Output .*↑ \d lines/);
});

test('tabs open out in a large window, and z zooms the picked pane', async () => {
  const {press, text, resize, sees} = stepper('compose.calc');
  expect(text()).toContain('[Stack] Calls Generators');
  resize({columns: 200, rows: 50});
  for (const title of ['Bytecode', 'Calls', 'Generators', 'Globals']) await sees(new RegExp(`─ ${title} ─`));
  expect(await press('\t', 'z')).not.toContain('Code');
  expect(await press('z')).toContain('Code');
});

test('a legend lists only the marks that are on screen', async () => {
  const {press, text} = stepper('factorial.vm');
  expect(text()).not.toMatch(/just written|waits for a call/);
  expect(await press('ss')).toMatch(/↳ waits for a call.*✎ just written/);
});
