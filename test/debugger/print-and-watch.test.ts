// What print and watch say is checked against what the machine does, over generated programs, edits and typed code.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {shownValue} from '../../source/core/parts.js';
import {Source, textOf} from '../../source/core/text/source.js';
import {finish} from '../../source/debugger/history/job.js';
import {Session} from '../../source/debugger/session.js';
import {ProgramError, UsageError} from '../../source/index.js';
import {calcExpression} from '../../source/machines/calc/debug/evaluate.js';
import {compileGenerators} from '../../source/machines/calc/language/built-in-generators.js';
import {compileSource} from '../../source/machines/calc/language/compiler.js';
import {loadProgram} from '../../source/machines/calc/runtime/run.js';
import {machines} from '../../source/machines/index.js';
import {calcPrograms, carelessVmPrograms, pushPrograms, seeded, vmPrograms} from '../support/programs.js';

const name = fc.constantFrom('x', 'y', 'n');
const fill = (...templates) =>
  fc
    .tuple(fc.constantFrom(...templates), name, name, fc.nat(99))
    .map(([template, a, b, number]) => template.replaceAll('A', a).replaceAll('B', b).replaceAll('N', number));
const simple = fill('A = N', 'A = [N, B]', 'write(A)', 'if false A = N', 'A = N.0', 'yield [A]', 'other(N)');
const block = (statement) =>
  fc.array(statement, {minLength: 1, maxLength: 4, size: 'max'}).map((each) => each.join('\n'));
const around = (inner) =>
  fc.oneof(
    simple,
    fc
      .tuple(
        fill(
          'g = (A) -> {\nBODY\n0\n}\nB = N\ng(N)',
          'g = () -> {\nBODY\n0\n}\nA = N\ng()',
          'g = (A) -> {\nBODY\n() -> [A, B]\n}\nh = g(N)\nh()',
          'g = () -> {\nBODY\nyield N\n}\nfor A <- g() write(B)',
          'for A <- elems([[B], N]) {\nBODY\n}',
        ),
        block(inner),
      )
      .map(([template, body]) => template.replace('BODY', body)),
  );

/** The same few names as globals, parameters, locals and closure variables, read before and after they are assigned. */
const scopedPrograms = block(around(around(around(simple)))).map((body) => `other = (x) -> [x, y, n]\n${body}`);

const CALC_EDITS = [
  ['set', 'x', '[y, 4]'],
  ['set', 'n', '50'],
  ['typeCode', 'y = ((n) -> [n, x])(3)'],
  ['typeCode', 'x = [n]'],
];

const editsFrom = (edits) => fc.array(fc.tuple(fc.nat(30), fc.constantFrom(...edits)), {maxLength: 3});

/** A session at step 0, with edits waiting in its history. */
function editedSession(machine, text, edits) {
  const program = {
    type: machines.named(machine),
    source: new Source(text),
    settings: {seed: 7, maxSteps: 300},
    input: 'ab\n',
  };
  const session = new Session(program, {spacing: 7, budgetBytes: 60_000});
  for (const [gap, [kind, ...args]] of edits) {
    finish(session.moves.goto(session.timeline.step + gap));
    try {
      session[kind](...args);
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof ProgramError)) throw error;
    }
  }
  finish(session.moves.goto(0));
  return session;
}

/** Calls `look` at every step of the run. */
function walk({timeline}, look) {
  finish(timeline.seek(0));
  do look(timeline.step);
  while (timeline.advance(1));
}

function stopsBothWays(session) {
  const stopsOf = (move, isOver) => {
    const stops = [];
    while (!isOver()) if (finish(session.moves[move]())) stops.push(session.timeline.step);
    return stops;
  };
  finish(session.moves.goto(0));
  const forwards = stopsOf('run', () => session.status !== 'paused');
  const beforeEnd = forwards.filter((step) => step < session.timeline.step);
  expect(stopsOf('runBack', () => session.timeline.step === 0).reverse()).toEqual(beforeEnd);
  return forwards;
}

const print = (session, text) => shownValue(session.expression(text));

test('calc: print gives what the program reads, and set changes it', () => {
  let reads = 0;
  const property = fc.property(
    fc.oneof(scopedPrograms, calcPrograms),
    editsFrom(CALC_EDITS),
    fc.nat(12),
    (text, edits, setAt) => {
      const session = editedSession('calc', text, edits);
      const {timeline, machine} = session;
      for (let count = 0; timeline.hasNextStep && !timeline.obstacle;) {
        const variable = textOf(machine.span);
        const isRead = /^(local|global|closure) /.test(machine.observe().text()) && /^\w+$/.test(variable);
        // At the top level, a name with no value may stand for a variable of the call that typed code has interrupted.
        const isBorrowed =
          isRead &&
          machine.typedCode.isRunning() &&
          /^This is the \w+ of/.test(session.expression(variable).remark() ?? '');
        const isSet = isRead && !isBorrowed && count++ === setAt;
        if (isSet) session.set(variable, '12345');
        const printed = isSet ? '12345' : isRead && print(session, variable);
        let loaded;
        timeline.advance(1, false, () => (loaded = print(session, 'top')));
        if (!isRead || isBorrowed) continue;
        expect(printed).toBe(loaded);
        reads++;
      }
    },
  );
  fc.assert(property, seeded(150));
  expect(reads).toBeGreaterThan(1000);
});

const MACHINES = [
  [
    'calc',
    fc.oneof(
      scopedPrograms,
      calcPrograms.map((text) => `${text}\ny`),
    ),
    CALC_EDITS,
    ['x', 'y', 'n', '[x, n]', '#y', 'x == y', 'output', 'sp', 'top'],
    ['setlocal', 'call'],
  ],
  [
    'vm',
    fc.oneof(vmPrograms, carelessVmPrograms),
    [
      ['set', 'mem[301]', 'mem[301] - 1'],
      ['set', 'top', '5'],
      ['typeCode', 'print 1'],
    ],
    ['mem[300]', 'mem[3]', 'mem[2:9]', 'mem[mem[301] + 299]', 'mem[mem[301]] > 1', 'arg[0]', 'output', 'sp'],
    ['push', 'call'],
  ],
  [
    'push',
    pushPrograms.map((text) => `1 A B INTEGER.DUP ${text}`),
    [
      ['set', 'A', '1.0'],
      ['typeCode', 'A EXEC.DEFINE 1'],
      ['typeCode', '2 B INTEGER.DEFINE'],
    ],
    [
      'A',
      'B',
      'integer[1]',
      'code.top',
      'name.top',
      'float.depth + boolean.depth',
      'integer.top > 2 || boolean.top',
      'exec.depth',
    ],
    ['A', 'INTEGER.DUP'],
  ],
];

test.each(MACHINES)(
  '%s: a watch stops at exactly the steps where print changes',
  (machine, programs, edits, watches) => {
    let stopsSeen = 0;
    const property = fc.property(programs, editsFrom(edits), fc.constantFrom(...watches), (text, made, watched) => {
      const session = editedSession(machine, text, made);
      const expression = session.expression(watched);
      const printed = [];
      walk(session, () => printed.push(expression.isCondition ? expression.read() === true : shownValue(expression)));
      const changes = [...printed.keys()].filter(
        (step) => step > 0 && printed[step] !== printed[step - 1] && printed[step] !== false,
      );
      finish(session.moves.goto(0));
      session.stops.add('watch', watched);
      expect(stopsBothWays(session)).toEqual(changes);
      stopsSeen += changes.length;
    });
    fc.assert(property, seeded(150));
    expect(stopsSeen).toBeGreaterThan(100);
  },
);

test('calc: a watch that is set inside a call misses no change of the variable that it keeps to', () => {
  let stopsSeen = 0;
  const property = fc.property(
    scopedPrograms,
    editsFrom(CALC_EDITS),
    name,
    fc.nat(60),
    (text, edits, watched, setAt) => {
      const session = editedSession('calc', text, edits);
      finish(session.moves.goto(setAt));
      const kept = session.machine.values.parse(watched, {keepsToCall: true});
      expect(shownValue(kept) ?? 'nil').toBe(print(session, watched));
      session.stops.add('watch', watched);
      const printed = [];
      walk(session, () => printed.push(shownValue(kept)));
      const changes = [...printed.keys()].filter((step) => step > 0 && printed[step] !== printed[step - 1]);
      expect(stopsBothWays(session)).toEqual(changes);
      stopsSeen += changes.length;
    },
  );
  fc.assert(property, seeded(200));
  expect(stopsSeen).toBeGreaterThan(200);
});

test.each(MACHINES)('%s: hits counts the arrivals from step 0', (machine, programs, edits, _, places) => {
  let stopsSeen = 0;
  const property = fc.property(programs, editsFrom(edits), fc.constantFrom(...places), (text, made, place) => {
    const session = editedSession(machine, text, made);
    const found = session.machine.breakpoints.find(place);
    const arrivals = [];
    walk(session, (step) => !session.machine.outcome && found.isNext() && arrivals.push(step));
    session.setBreakpoint(`${place} if hits % 2 == 1`);
    const expected = arrivals.filter((step, index) => index % 2 === 0 && step > 0);
    expect(stopsBothWays(session)).toEqual(expected);
    stopsSeen += expected.length;
  });
  fc.assert(property, seeded(50));
  expect(stopsSeen).toBeGreaterThan(30);
});

test('calc: looking changes neither the memory count nor which globals exist', () => {
  const program = compileSource(new Source('f = (local) -> local'));
  const processor = loadProgram(program, compileGenerators(program.code.length), {});
  const state = () => [{...processor.state}, [...processor.globals.cells.keys()]];
  const before = state();
  expect(shownValue(calcExpression('[local] + [1, 2][0:1]', processor, {}))).toBe('[nil, 1]');
  expect(state()).toEqual(before);
});
