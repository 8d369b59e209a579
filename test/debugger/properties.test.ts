import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {Source} from '../../source/core/text/source.js';
import {finish} from '../../source/debugger/history/job.js';
import {Session} from '../../source/debugger/session.js';
import {ProgramError, UsageError, run} from '../../source/index.js';
import {machines} from '../../source/machines/index.js';
import {contentsOf, rowsIn} from '../support/panes.js';
import {calcPrograms, pushPrograms, seeded, vmPrograms} from '../support/programs.js';

/** Checkpoints every few steps in little memory, so that short programs go through restoring and evicting. */
const CROWDED = {spacing: 5, budgetBytes: 40_000};
const SETTINGS = {seed: 7, maxSteps: 400};

const sessionFor = (machine, text, options, input?) =>
  new Session({type: machines.named(machine), source: new Source(text), settings: SETTINGS, input}, options);

/** The report, and every cell that the screen could show. */
function stateOf(session) {
  const {steps, output, registers, stacks, globals} = session.report();
  return {
    steps,
    output,
    registers,
    stacks,
    globals,
    panes: contentsOf(session.machine.describe()),
    last: session.narrator.last(),
    next: session.narrator.next()?.instruction,
  };
}

function edit(session, [kind, ...args]) {
  try {
    session[kind](...args);
    return true;
  } catch (error) {
    if (error instanceof UsageError || error instanceof ProgramError) return false;
    throw error;
  }
}

describe.each([
  [
    'vm',
    vmPrograms,
    [
      ['set', 'top', '5'],
      ['set', 'mem[300]', '-1'],
      ['typeCode', 'push 8'],
      ['typeCode', 'print 1'],
    ],
    ['add', 'f', '4'],
    ['top', 'mem[300] > 2', 'depth'],
  ],
  [
    'calc',
    calcPrograms,
    [
      ['set', 'x', '4'],
      ['set', 'n', '50'],
      ['typeCode', 'x = make(3)(1)'],
      ['typeCode', 'write(7)'],
    ],
    ['yield', 'get', '4', 'g', 'write'],
    ['n', 'x > 2', 'depth'],
  ],
  [
    'push',
    pushPrograms,
    [
      ['set', 'integer.top', '2'],
      ['typeCode', '9 CODE.RAND FLOAT.RAND'],
      ['typeCode', 'A EXEC.DEFINE 3'],
    ],
    ['CODE.QUOTE', '1'],
    ['integer.top', 'exec.depth < 4'],
  ],
])('%s', (machine, programs, edits, places, watches) => {
  const move = fc.oneof(
    fc.constantFrom(['step'], ['back'], ['run'], ['runBack'], ['run', 'line'], ['run', 'over'], ['run', 'out']),
    fc.nat(250).map((step) => ['goto', step]),
  );

  test('any walk forwards and back ends in the state of a fresh run to that step', () => {
    const property = fc.property(programs, fc.array(move, {maxLength: 12}), (text, moves) => {
      const session = sessionFor(machine, text, CROWDED, 'ab\ncd\n');
      for (const [name, argument] of moves) finish(session.moves[name](argument));
      const {steps, output, registers, stacks, globals} = session.report();
      expect(run(text, {machine, ...SETTINGS, input: 'ab\ncd\n', maxSteps: steps})).toMatchObject({
        steps,
        output,
        registers,
        stacks,
        globals,
      });
    });
    fc.assert(property, seeded(100));
  });

  test('looking at the next step changes nothing', () => {
    const property = fc.property(programs, (text) => {
      const session = sessionFor(machine, text, CROWDED, 'ab\ncd\n');
      do session.narrator.next();
      while (session.timeline.advance(1));
      expect(session.report()).toEqual(run(text, {machine, ...SETTINGS, input: 'ab\ncd\n'}));
    });
    fc.assert(property, seeded(150));
  });

  test('any mix of moves, edits and input ends in the state of a fresh run with the same log', () => {
    const action = fc.oneof(
      move.map((each) => ({move: each})),
      fc.constantFrom(...edits, ['giveInput', 'xyz\n']).map((each) => ({change: each})),
    );
    const property = fc.property(programs, fc.array(action, {maxLength: 25, size: 'max'}), (text, actions) => {
      const session = sessionFor(machine, text, CROWDED);
      let log = [];
      for (const {move: [name, argument] = [], change} of actions) {
        const {step} = session.timeline;
        const hadFault = session.error !== undefined;
        if (change && edit(session, change))
          log = [...log.filter((entry) => entry.step <= step), {step, change, hadFault}];
        if (name && (step > 0 || !/back/i.test(name))) finish(session.moves[name](argument));
        // Drawing tries the next step and may replay the last.
        stateOf(session);
      }
      const fresh = sessionFor(machine, text, {budgetBytes: 1e9});
      for (const {step, change, hadFault} of log.filter((entry) => entry.step <= session.timeline.step)) {
        finish(fresh.moves.goto(step));
        if (hadFault) finish(fresh.moves.step());
        edit(fresh, change);
      }
      finish(fresh.moves.goto(session.timeline.step));
      expect(stateOf(session)).toEqual(stateOf(fresh));
      expect(rowsIn(session.machine.describe())).not.toEqual([]);
    });
    fc.assert(property, seeded(120));
  });

  test('running backwards stops at exactly the steps where running forwards did', () => {
    let stopsSeen = 0;
    const property = fc.property(
      programs,
      fc.subarray(places),
      fc.subarray(watches, {maxLength: 1}),
      fc.nat(60),
      (text, chosen, watched, editAt) => {
        const session = sessionFor(machine, text, CROWDED, 'ab\ncd\n');
        finish(session.moves.goto(editAt));
        edit(session, edits[0]);
        finish(session.moves.goto(0));
        for (const place of chosen) edit(session, ['setBreakpoint', place]);
        for (const value of watched) session.stops.add('watch', value);
        const stopsOf = (name, isOver) => {
          const stops = [];
          while (!isOver()) if (finish(session.moves[name]())) stops.push(session.timeline.step);
          return stops;
        };
        const forwards = stopsOf('run', () => session.status !== 'paused').filter(
          (step) => step < session.timeline.step,
        );
        expect(stopsOf('runBack', () => session.timeline.step === 0).reverse()).toEqual(forwards);
        stopsSeen += forwards.length;
      },
    );
    fc.assert(property, seeded(80));
    expect(stopsSeen).toBeGreaterThan(100);
  });
});
