// Whatever is thrown at a parser, the result is a report or a located error.
import fc from 'fast-check';
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {Source} from '../../source/core/text/source.js';
import {runCommand} from '../../source/debugger/commands.js';
import {finish} from '../../source/debugger/history/job.js';
import {Session} from '../../source/debugger/session.js';
import {hostFiles} from '../../source/host/files.js';
import {bundledPrograms, readProgram} from '../../source/host/programs.js';
import {ProgramError, run, UsageError} from '../../source/index.js';
import {machines} from '../../source/machines/index.js';
import {rowsIn} from '../support/panes.js';
import {seeded} from '../support/programs.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const ODD = [
  ...'()[]{}"\'\\:,;#-.\n\t*&!|<>=@😀\u001B\u0000',
  '9223372036854775808',
  '-1',
  '0',
  '1e9',
  '__proto__',
  'constructor',
];

/** A sample with a few of its words dropped, swapped for others, or joined by something odd. */
function mutations(samples) {
  const words = samples.map((sample) => sample.match(/[\w.*+-]+|\s+|./gsu));
  const change = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.oneof(fc.constantFrom(...ODD, ''), fc.constantFrom(...new Set(words.flat()))),
  );
  return fc
    .tuple(fc.constantFrom(...words), fc.array(change, {minLength: 1, maxLength: 4}))
    .map(([sample, changes]) => {
      return changes
        .reduce((parts, [at, count, text]) => parts.toSpliced(at % (parts.length + 1), count, text), sample)
        .join('');
    });
}

const samplesFor = (machine) =>
  bundledPrograms(machines)
    .filter((path) => path.endsWith(machine))
    .map((path) => readFileSync(path, 'utf8'));

/** Asks for rows of every pane, as drawing does, and gives their number. */
function checkRows(session) {
  const rows = rowsIn(session.machine.describe(), 20);
  const texts = rows.flatMap(({name, value, note, brief}) => [name, value?.text, note, brief]);
  expect(texts.join(' ')).not.toMatch(/undefined|\[object/);
  return rows.length;
}

test.each(machines.names)('%s programs give a report, and every step can be described', (machine) => {
  let rowsSeen = 0;
  const property = fc.property(mutations(samplesFor(machine)), (text) => {
    const {error, status} = run(text, {machine, input: '1 2', maxSteps: 3000, seed: 1});
    expect(status === 'error').toBe(error !== undefined);
    if (error?.kind === 'syntax') return void expect(error.line).toBeGreaterThan(0);
    const session = new Session({
      type: machines.named(machine),
      source: new Source(text),
      settings: {seed: 1},
      input: '1 2',
    });
    for (let step = 0; step < 60 && session.status === 'paused'; step++) {
      expect(session.narrator.next().sentence.present).not.toMatch(/undefined|\[object/);
      rowsSeen += checkRows(session);
      finish(session.moves.step());
    }
  });
  fc.assert(property, seeded(RUNS));
  expect(rowsSeen).toBeGreaterThan(RUNS);
});

test('raw words give a report', () => {
  const words = fc.array(
    fc.oneof({weight: 9, arbitrary: fc.bigInt(-1n, 37n)}, fc.constant(16n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    {size: 'medium'},
  );
  const property = fc.property(words, (program) => {
    const report = run(`16 1 16 2 20 7 2 16 3 16 0 ${program.join(' ')}`, {
      machine: 'vm',
      memory: 300,
      maxSteps: 2000,
      input: '5',
    });
    expect(report.stacks.stack).toHaveLength(report.registers.sp);
  });
  fc.assert(property, seeded(5 * RUNS));
});

test('configurations give a report or a located error', () => {
  const sample =
    'type integer\ninstruction integer.rand\nMIN-RANDOM-INTEGER -5\nRANDOM-SEED 3\nMAX-RANDOM-FLOAT 2.5\nNEW-ERC-NAME-PROBABILITY 0.5\n';
  const property = fc.property(mutations([sample]), (config) => {
    const {error} = run('INTEGER.RAND', {machine: 'push', config});
    expect(error?.line ?? (error ? 0 : 1)).toBeGreaterThan(0);
  });
  fc.assert(property, seeded(RUNS));
});

test('exercises load or give a located error', () => {
  const samples = ['04-loops', '11-live-and-saved', '19-code-as-data'].map((name) =>
    readFileSync(`programs/course/${name}.yaml`, 'utf8'),
  );
  const property = fc.property(mutations(samples), (text) => {
    try {
      parseExercise(text, 'exercise.yaml', machines);
    } catch (error) {
      expect(error).toBeInstanceOf(ProgramError);
      expect(error.line).toBeGreaterThan(0);
    }
  });
  fc.assert(property, seeded(RUNS));
});

test.each(['factorial.vm', 'pipeline.calc', 'factorial-define.push'])(
  'commands on %s work, or are refused and change nothing',
  (name) => {
    const samples = [
      'break 4 if top > 2',
      'watch integer.top == 1',
      'set mem[3] 5',
      'set sp 2',
      'set fp 9',
      'set top [1]',
      'set exec.top ( 1 )',
      'set n 2',
      'print arg[0]',
      'delete 1',
      'goto 25',
      'help add',
      'break @3',
    ];
    const property = fc.property(
      fc.array(fc.oneof(fc.constantFrom(...samples), mutations(samples)), {maxLength: 6}),
      (lines) => {
        const session = new Session({...readProgram(machines, name), settings: {maxSteps: 500, seed: 1}});
        finish(session.moves.goto(20));
        for (const line of lines.filter((each) => !/^\W*[to]/i.test(each))) {
          const before = [session.report(), session.stops.list()];
          try {
            const outcome = runCommand(line, session, hostFiles(machines));
            if (outcome.job) finish(outcome.job);
          } catch (error) {
            expect(error).toBeInstanceOf(UsageError);
            expect([session.report(), session.stops.list()]).toEqual(before);
          }
          expect(checkRows(session)).toBeGreaterThan(0);
        }
        finish(session.moves.run());
      },
    );
    fc.assert(property, seeded(RUNS));
  },
);
