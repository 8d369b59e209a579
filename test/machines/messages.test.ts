// Messages for someone who knows another language: the cause is named, and the code that they show runs.
import {readdirSync, readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {exerciseFiles, readExercise} from '../../source/classroom/exercises/exercise.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {emptyMachine} from '../../source/core/run.js';
import {Source} from '../../source/core/text/source.js';
import {nearest} from '../../source/core/text/words.js';
import {finish} from '../../source/debugger/history/job.js';
import {Timeline} from '../../source/debugger/history/timeline.js';
import {exampleResult} from '../../source/debugger/manual.js';
import {Overview} from '../../source/debugger/overview/overview.js';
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

/** The variables that vm's advice speaks of, unless it declares its own. */
const dataFor = (piece) =>
  piece.includes('.data') ? '' : '\n.data\nx: .word 0\ni: .word 1\narr: .word 5 2 9\nmsg: .string "Hi"';

/** What each piece of advice needs around it in order to run. */
const SURROUNDINGS = {
  calc: (pieces) => `x = 2\na = [1, 2, 3]\nf = (n) -> n\ng = () -> [1]\n${pieces.join('\n')}`,
  vm: ([piece]) =>
    `push 1\ncall f 1\nhalt\nf: push 8\npush 2\npush 1\n${piece.replaceAll(' / ', '\n')}\nLABEL: halt${dataFor(piece)}`,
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
  ['calc', 'x = 1; y = 2\nwrite(y)', /^warning: A semicolon/],
  ['calc', 'x = 1; write(x)', /^warning: A semicolon/],
  ['calc', 'i = 0\nwrite(i); i = i + 1', /^warning: A semicolon/],
  ['calc', 'g = () -> yield 1\nfor v <- g write(v)', /^warning: .*must be called: write `g\(\)`\.$/],
  ['calc', 'g = () -> write(1)\nfor v <- g() write(v)', /body of this loop never runs\. A generator must/],
  ['calc', 'n = 0\nup = () -> n = n + 1\nup()', /^warning: .*local n.*n = up\(\)/],
  ['calc', 'n = 5\nreset = () -> n = 0\nreset()\nwrite(n)', /^warning: .*local n/],
  ['calc', 'x = 9\nf = (x) -> (y) -> (z) -> x + z\nf(1)(2)(3)', /^warning: .*x is a variable two or more functions/],
  ['calc', 'x = 9\nf = () -> {\ng = () -> x\nx = 1\ng() + x\n}\nf()', /^warning: .*x is assigned only after/],
  ['calc', 'f = (read) -> () -> () -> read\nf(1)', /^warning: .*read is a variable two or more functions/],
  ['calc', 'a = []\nif #a > 0 && a[0] == 1 write(1)', /Both sides of && .* false/],
  ['calc', 'n = 0\nwrite([1, n == 0 || 2 < 1 + 6 / n])', /Both sides of \|\| .* true/],
  ['calc', 'first = (a) -> a[0]\nwrite(false && first([]) == 1)', /Both sides of &&/],
  ['calc', 'f = (n) -> n == 0 || false || [][0]\nf(0)', /Both sides of \|\|/],
  ['push', '( X 1 INTEGER.DEFINE X 2 INTEGER.DEFINE X )', /^warning: .*`NAME\.QUOTE X`/],
  ['push', '2 EXEC.DO*TIMES ( X 1 INTEGER.DEFINE )', /^warning: .*`NAME\.QUOTE X`/],
  ['push', 'INT.+', /Did you mean INTEGER\.\+\?/],
  ['push', 'int.add', /Did you mean INTEGER\.\+\?/],
  ['push', 'BOOL.NOT', /Did you mean BOOLEAN\.NOT\?/],
  ['push', 'DOUBLE.*', /Did you mean FLOAT\.\*\?/],
  ['push', 'INTERGER.DUPP', /Did you mean INTEGER\.DUP\?/],
  ['push', 'INTEGER.SIN', /there is FLOAT\.SIN/],
  ['push', 'FLOAT.>=', /FLOAT\.< BOOLEAN\.NOT/],
  ['vm', 'ad', /Did you mean add\?/],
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
  ['vm', 'push fp', /cannot be operands.*addrlocal/],
  ['vm', 'add 1 2', /from the stack/],
  ['vm', '2 3 +', /raw data/],
  ['vm', 'store total', /\.data \/ total: \.word 0/],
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

test.each([
  ['calc', 'n = 7\nhalf = n / 2; floor(n/2)'],
  ['calc', 'x = 5\nwrite(x); x = 5'],
  ['calc', 'f = (n) -> n\ny = f(3); f(3)'],
  ['calc', 'r = 7 % 2; r = remainder'],
  ['calc', 'n = 0\nup = () -> n = n + 1\nn = up()'],
  ['calc', 'n = 1\nf = () -> {\nn = n + 1\nwrite(n * 2)\n}\nf()'],
  ['calc', 'f = (n) -> () -> {\nn = n - 1\nn * 2\n}'],
  ['calc', 'i = 1\nf = () -> for i <- fromto(0, 2) write("*")\nf()\nwrite(i)'],
  ['calc', 'g = () -> yield 1\nfor v <- g() write(v)'],
  ['calc', 'for v <- elems([1]) write(v)\nelems = (a) -> 1'],
  ['push', '( MAX 5 INTEGER.DEFINE )'],
  ['push', '( CODE.QUOTE ( + 1 2 ) CODE.CAR )'],
  ['push', '( X 1 INTEGER.DEFINE NAME.QUOTE X 2 INTEGER.DEFINE X )'],
  ['push', '( EXEC.SWAP EXEC.DEFINE F ( 1 ) F )'],
  ['calc', 'x = 9\nf = (x) -> () -> {\nx = x\n() -> x\n}\nwrite(f(1)()() + x)'],
])('%s: nothing is said of %j', (machine, text) => expect(said(machine, text)).toBe(''));

test.each([
  ['write(true && [][0] == 1)', /Both sides/],
  ['write([false, [][0]][0] && true)', /Both sides/],
  ['writeAll = (a) -> a\nwriteAll(1, 2)', /To print/],
  ['write((1 << 2) < "a")', /chain/],
])('calc: the fault in %j gets no hint %s', (text, hint) => {
  expect(run(text, {machine: 'calc'}).status).toBe('error');
  expect(said('calc', text)).not.toMatch(hint);
});

test('a warning that only a run shows has its step, and goes when the run is taken back', () => {
  const {machine} = new Session(programOf('push', '( X 1 INTEGER.DEFINE X 2 INTEGER.DEFINE X )'));
  const start = machine.snapshot(Infinity);
  machine.run(100);
  expect(machine.warnings.map(({step}) => step)).toEqual([8]);
  start.restore();
  expect(machine.warnings).toEqual([]);
});

test.each([
  ['( 1 )', '7', /unread.*--setup/],
  ['# @input 7\n( 1 )', '', /unread/],
  ['(in1 in3)', '1 2 3', /^Input 2 is unread: the program has no in2\.$/],
  ['(:in1)', '1 2 3', /^Inputs 2 and 3 are unread: the program has no :in2 or :in3\.$/],
  ['(in1 in2)', '1 2', /^$/],
  ['( 1 )', '', /^$/],
])('Push: %j on the input %j', (text, input, wanted) => {
  expect(new Session({...programOf('push', text), input}).machine.reading?.notices.join(' ')).toMatch(wanted);
});

test('calc counts the runs of every line of a long statement', () => {
  const text = 'for i <- fromto(0, 3) {\n  a = [\n    i + 1,\n    i + 2\n  ]\n}';
  const timeline = new Timeline(programOf('calc', text));
  const {source} = timeline.machine.span;
  const overview = new Overview(timeline, source);
  overview.work(Infinity);
  expect([2, 3, 4, 5, 6].map((line) => overview.runs.within(source.lineSpan(line), overview.end))).toEqual([
    3, 3, 3, 0, 0,
  ]);
});

test('correct programs get no warning', () => {
  // smash.c is there to show a mistake.
  const programs = bundledPrograms(machines)
    .filter((path) => !path.endsWith('smash.c'))
    .map((path) => said(machines.forFile(path).name, readFileSync(path, 'utf8')));
  const lessons = exerciseFiles('programs/course')
    .map((path) => readExercise(path, machines))
    .filter(({solution}) => solution);
  expect(programs.filter((text) => text.includes('warning'))).toEqual([]);
  expect(
    lessons.flatMap((lesson) => mark(new Source(lesson.solution), machines.named(lesson.machine), lesson).warnings),
  ).toEqual([]);
});

test('the test programs of calc and Push that halt get no warning', () => {
  const paths = ['calc', 'push'].flatMap((name) =>
    readdirSync(`test/programs/${name}`)
      .filter((file) => file.endsWith(name))
      .map((file) => [name, `test/programs/${name}/${file}`]),
  );
  expect(paths.length).toBeGreaterThan(0);
  expect(paths.filter(([name, path]) => said(name, readFileSync(path, 'utf8')).startsWith('warning'))).toEqual([]);
});

test('a near name is offered only for a likely typo', () => {
  const names = ['lt', 'and', 'mod', 'push', 'loop', 'EXEC.POP', 'INTEGER.FROMFLOAT'];
  expect(
    ['psuh', 'lop', 'gt', 'inc', 'mov', 'EXEC.NOOP', 'INTEGER.TOFLOAT'].map((word) => nearest(word, names)),
  ).toEqual(['push', 'loop', ...Array(5)]);
  const short = ['and', 'add', 'jmp', 'xor', 'lt'];
  expect(['ad', 'jp', 'or', 'le', 'l'].map((word) => nearest(word, short))).toEqual(['add', 'jmp', ...Array(3)]);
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
          !isInternal &&
          !entries.some((entry) => entry.name === name && entry.example.includes(name.replace('unary ', ''))),
      );
    expect(missing).toEqual([]);
    expect(entries).not.toEqual([]);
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
