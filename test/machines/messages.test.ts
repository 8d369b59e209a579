// Messages for someone who knows another language: the cause is named, and the code that they show runs.
import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {exerciseFiles, readExercise} from '../../source/classroom/exercises/exercise.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {emptyMachine} from '../../source/core/run.js';
import {Source} from '../../source/core/text/source.js';
import {nearest} from '../../source/core/text/words.js';
import {finish} from '../../source/debugger/history/job.js';
import {exampleResult} from '../../source/debugger/manual.js';
import {Session} from '../../source/debugger/session.js';
import {bundledPrograms} from '../../source/host/programs.js';
import {Debugger, run} from '../../source/index.js';
import {NAMES, SYNTAX} from '../../source/machines/calc/language/habits.js';
import {machines} from '../../source/machines/index.js';
import {BARE_WORDS} from '../../source/machines/push/language/habits.js';
import {MNEMONICS} from '../../source/machines/vm/language/habits.js';
import {KEY, programOf, stepper} from '../support/screen.js';

/** Runs a program, and gives its error and warnings as one text. */
function said(machine, text) {
  const session = new Session({...programOf(machine, text, {maxSteps: 100_000}), input: '3 4 0'});
  if (!session.loadError) finish(session.moves.run());
  const {
    error,
    machine: {warnings = []},
  } = session;
  return [error?.message, error?.hint, ...warnings.map(({message}) => `warning: ${message}`)].filter(Boolean).join(' ');
}

/** What each piece of advice needs around it in order to run. */
const SURROUNDINGS = {
  calc: (pieces) => `x = 2\na = [1, 2, 3]\nf = (n) -> n\ng = () -> [1]\n${pieces.join('\n')}`,
  vm: ([piece]) => `push 1\ncall f 1\nhalt\nf: push 8\npush 2\npush 1\n${piece.replaceAll(' / ', '\n')}\nLABEL: halt`,
  push: (pieces) => pieces.join(' '),
};

function expectItsCodeRuns(machine, advice) {
  const pieces = Array.from(advice.matchAll(/`(.*?)`/g), ([, piece]) => piece);
  for (const group of machine === 'vm' ? pieces.map((piece) => [piece]) : [pieces]) {
    const {status, error} = run(SURROUNDINGS[machine](group), {machine, input: '1\n2\n'});
    expect({group, status, error}).toEqual({group, status: 'halted'});
  }
}

describe('habits', () => {
  test.each(SYNTAX)('calc: $sample', ({sample, cause}) => {
    const message = said('calc', sample);
    expect(message).toContain(cause.split('$')[0]);
    expectItsCodeRuns('calc', message);
  });

  test.each(NAMES)('calc: %s', (words, advice) => {
    for (const word of words.split(' ')) expect(said('calc', `${word}(1)`)).toContain(advice);
    expectItsCodeRuns('calc', advice);
  });

  test.each(MNEMONICS)('vm: %s', (words, advice) => {
    for (const word of words.split(' ')) expect(said('vm', word)).toContain(advice);
    expectItsCodeRuns('vm', advice);
  });

  test.each(BARE_WORDS)('Push: %s', (words, advice) => {
    for (const word of words.split(' ')) expect(said('push', `( 1 2 ${word} )`)).toContain(advice);
    expectItsCodeRuns('push', advice);
  });

  test.each([
    ['gt', 1, 0],
    ['ge', 1, 1],
    ['le', 0, 1],
    ['ne', 1, 0],
  ])('vm: what is offered for %s compares rightly', (word, ...wanted) => {
    const code = /`(.*?)`/.exec(said('vm', word))[1].replaceAll(' / ', '\n');
    expect([3, 2].map((a) => Number(run(`push ${a}\npush 2\n${code}\nhalt`, {machine: 'vm'}).stacks.stack))).toEqual(
      wanted,
    );
  });
});

test.each([
  ['calc', '# comment', /does not begin a comment/],
  ['calc', 'x = 2\nwrite([1][-1])', /count from the end/],
  ['calc', 'write(1, 2)', /takes one value/],
  ['calc', 'write(1 < 2 < 3)', /do not chain/],
  ['calc', 'if 1 write(1)', /Only a boolean/],
  ['calc', 'write(read("Name?"))', /question first/],
  ['calc', 'for i <- [1, 2] write(i)', /^warning: .*never yields/],
  ['calc', 'g = () -> [1]\nfor i <- g() write(i)', /^warning: g\(\) never yields/],
  ['calc', 'while false break', /^warning: .*no break/],
  ['calc', 'm = (n) -> () -> n = n + 1', /^warning: .*new local n/],
  ['calc', 'x = 1; y = 2', /^warning: A semicolon/],
  ['calc', 'f = (n) -> {\nwhile n > 0 { yield n; n = n - 1 }\n}', /} on line 2 comes after a semicolon/],
  ['vm', 'call power(base n-1)', /A call has no parentheses/],
  ['vm', 'swap()', /no parentheses/],
  ['vm', 'jz done:\ndone: halt', /Leave the colon out/],
  ['vm', 'total += n', /no assignment.*Each \/ stands for a new line/],
  ['vm', 'a=int(input())', /no assignment/],
  ['vm', 'push 3\nstore 0\npush 4\nload 0\nhalt', /^warning: The stack has grown over address 0/],
  ['push', 'EXEC.DEFINE SQUARE ( INTEGER.DUP INTEGER.* ) SQUARE', /^warning: .*the name comes first/],
  ['vm', 'push #0', /begins a comment/],
  ['vm', 'add eax, 1', /no registers/],
  ['vm', 'add 1 2', /from the stack/],
  ['vm', '2 3 +', /raw data/],
  ['vm', 'store total', /\.const total 100/],
  ['vm', 'call f\nf: ret', /how many arguments/],
  ['vm', '; nothing', /no instructions/],
  ['vm', 'push 42\nprint 42', /a count of words/],
  ['vm', 'call f 0\nhalt\nf: push 1', /ends inside the call f\(\).*ret/],
  [
    'vm',
    'push 9\ncall g 1\nhalt\ng: push 5\ncall f 2\nret\nf: push 99\nret',
    /cause is on line 5.*2 arguments, but only 1/,
  ],
  ['vm', 'push 4\npush 7\nstore 0\nhalt', /^warning: .*live stack/],
  ['vm', 'load x\nhalt\nx: .word 5', /^warning: x labels a place in the code/],
  ['vm', 'push 1\ncall f 1\nf: pop\nhalt', /^warning: pop pops below FP/],
  ['push', '( 1 INTEGER.TOFLOAT )', /FLOAT\.FROMINTEGER/],
  ['push', '( exec.noop )', /CODE\.NOOP/],
])('%s: %j', (machine, text, wanted) => {
  const message = said(machine, text);
  expect(message).toMatch(wanted);
  expectItsCodeRuns(machine, message);
});

test('a warning is given once for its place, however often that runs', () => {
  expect(said('vm', 'push 0\npush 5\nl: dup\nstore 0\npush 1\nsub\ndup\njnz l\nhalt').match(/warning/g)).toHaveLength(
    1,
  );
});

test('correct programs get no warning', () => {
  const programs = bundledPrograms(machines).map((path) =>
    said(machines.forFile(path).name, readFileSync(path, 'utf8')),
  );
  const lessons = exerciseFiles('programs/course')
    .map((path) => readExercise(path, machines))
    .filter(({solution}) => solution);
  expect(programs.filter((text) => text.includes('warning'))).toEqual([]);
  expect(
    lessons.flatMap((lesson) => mark(new Source(lesson.solution), machines.named(lesson.machine), lesson).warnings),
  ).toEqual([]);
});

test('a near name is offered only for a likely typo', () => {
  const names = ['lt', 'and', 'mod', 'push', 'loop', 'EXEC.POP', 'INTEGER.FROMFLOAT'];
  expect(
    ['psuh', 'lop', 'gt', 'inc', 'mov', 'EXEC.NOOP', 'INTEGER.TOFLOAT'].map((word) => nearest(word, names)),
  ).toEqual(['push', 'loop', ...Array(5)]);
});

test(':print is offered only while it would work', () => {
  const hintAt = (step) => {
    const debug = new Debugger('f = (n) -> n + 1\nf(4)', {machine: 'calc'});
    debug.goto(step);
    debug.type('n + 1');
    debug.run();
    return [debug.error.hint.includes(':print n'), debug.print('n')];
  };
  expect([hintAt(5), hintAt('end')[0]]).toEqual([[true, '4'], false]);
});

describe('the manual', () => {
  const languages = machines.types.flatMap((type) =>
    Object.entries({[type.name]: {}, ...type.variants}).map(([name, settings]) => ({name, type, settings})),
  );

  test.each(languages)('$name: every instruction has an example that runs it', ({type, settings}) => {
    const {vocabulary} = emptyMachine(type, settings);
    const entries = vocabulary.manual();
    const missing = vocabulary
      .references()
      .filter(
        ({name, isInternal}) =>
          !isInternal && !entries.some((entry) => entry.name === name && entry.example.includes(name)),
      );
    expect(missing).toEqual([]);
    for (const entry of entries)
      expect(exampleResult(type, entry)).toMatch(type.name === 'push' ? /prints|leaves/ : /prints/);
  });

  test('is one key away, and can be searched', async () => {
    const {press} = stepper('factorial.vm');
    expect(await press('m')).toMatch(/The stack[^]*swap[^]*Example push 7/);
    expect(await press('remainder')).toMatch(/Example push 7[^]*mod[^]*prints 1/);
    expect(await press('\u0015gt')).toContain('swap / lt');
    expect(await press(KEY.escape)).toContain('step 0');
  });
});
