import {describe, expect, onTestFinished, test, vi} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {failureText, mark} from '../../source/classroom/marking/marks.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {programOf, stepper} from '../support/screen.js';

const exercise = (machine, rest) =>
  parseExercise(`version: 1\ntitle: T\nmachine: ${machine}\ntask: T\n${rest}`, 'e.yaml', machines);
const marks = (machine, rest, text) => mark(new Source(text), machines.named(machine), exercise(machine, rest));
const verdict = (...args) =>
  marks(...args)
    .failures.map(failureText)
    .join(' | ') || 'pass';

const RECURSIVE = 'halt\nsum: loadarg 0\njz z\nloadarg 0\ndup\npush 1\nsub\ncall sum 1\nadd\nret\nz: push 0\nret';
const FORMULA = 'halt\nsum: loadarg 0\ndup\npush 1\nadd\nmul\npush 2\ndiv\nret';
const SUM = 'cases: [{name: five levels, call: sum(4), expect: {result: 10, depth: {min: 5}}}]';

test.each([
  ['calc', 'cases:\n- expect:\n    output:', 'write(1)', /expected "", got "1"/],
  ['calc', 'cases: [{expect: {output: 0.00000001}}]', 'write(1.0 / 100000000)', /pass/],
  ['calc', 'cases: [{expect: {output: 1}}]', 'write(1)\nexit(3)', /exit status: expected 0, got 3/],
  ['calc', 'cases: [{expect: {exitCode: 3}}]', 'exit(3)', /pass/],
  ['calc', 'cases: [{tolerance: 0.001, expect: {output: "x 1.414"}}]', 'write("x 1.4142")', /pass/],
  ['calc', 'cases: [{tolerance: 0.001, expect: {output: 1.414}}]', 'write(1.416)', /expected/],
  ['calc', 'cases: [{call: f(3)(4), expect: {result: 12, output: ""}}]', 'write(1)\nf = (k) -> (x) -> k * x', /pass/],
  ['calc', 'cases: [{call: f(), expect: {}}]', 'f = () -> 1\nexit(0)', /ended before the call returned/],
  ['calc', 'limits: {forbid: ["*"]}\ncases: [{expect: {}}]', '2 * 3', /uses \* on line 1/],
  ['calc', 'limits: {forbid: [mul]}\ncases: [{call: 2 * 3, expect: {}}]', '2 + 3', /pass/],
  ['calc', 'limits: {allow: [write]}\ncases: [{expect: {}}]', 'write(2 * 3)', /pass/],
  ['calc', 'limits: {require: [while]}\ncases: [{expect: {}}]', 'if false while true 1', /never runs while/],
  [
    'calc',
    'limits: {require: [for, fromto, else]}\ncases: [{expect: {}}]',
    'for i <- fromto(0, 1) if false 1 else 2',
    /pass/,
  ],
  ['vm', SUM, RECURSIVE, /pass/],
  ['vm', SUM, FORMULA, /five levels: depth: expected at least 5 calls/],
  ['vm', `limits: {require: [call]}\n${SUM}`, FORMULA, /never runs call/],
  ['vm', SUM, 'sum: push 10\nhalt', /ended before the call returned/],
  ['vm', SUM, 'halt', /no label or constant "sum"/],
  ['vm', 'cases: [{input: 7, expect: {memory: {100: 49}}}]', 'read\nstore 100\nhalt', /memory 100: expected 49, got 7/],
  ...[
    ['total: 7, arr+1: 2, "arr[2]": 9, arr: [5, 2]', /pass/],
    ['arr: [5, 2, 8]', /memory arr: expected \[5, 2, 8\], got \[5, 2, 9\]/],
    ['sum: 7', /memory sum: expected 7, got nothing: the program has no label sum/],
  ].map(([words, outcome]) => [
    'vm',
    `cases: [{input: 7, expect: {memory: {${words}}}}]`,
    '.data\ntotal: .word 0\narr: .word 5 2 9\n.text\nread\nstore total\nhalt',
    outcome,
  ]),
  ['push', 'cases: [{call: 4 TWICE, expect: {result: 8}}]', 'TWICE EXEC.DEFINE ( 2 INTEGER.* )', /pass/],
  ['push', 'cases: [{expect: {stacks: {integer: [10]}}}]', '# @setup 10\n( )', /expected \[10\], got \[\]/],
  ['push', 'starter: "# @setup 10"\ncases: [{expect: {stacks: {integer: [10]}}}]', '#  @setup 10\n( )', /pass/],
  [
    'push',
    'cases: [{dialect: clojush, input: "[1 2]", expect: {stacks: {vector_integer: [[2, 1]], char: [\\a]}}}]',
    '(in1 vector_integer_reverse \\a)',
    /pass/,
  ],
  ['push', 'limits: {forbid: [INTEGER.*]}\ncases: [{expect: {}}]', '(integer_mult integer_inc)', /uses integer_mult/],
  ['push', 'limits: {forbid: [INTEGER./]}\ncases: [{expect: {}}]', '(:integer_quot)', /uses :integer_quot/],
  ['push', 'limits: {forbid: [print_integer]}\ncases: [{expect: {}}]', '(:integer_print)', /uses :integer_print/],
  ['push', 'limits: {forbid: [integer_mult]}\ncases: [{dialect: clojush, expect: {}}]', '(integer_add)', /pass/],
  ['push', 'limits: {forbid: [CODE.DO]}\ncases: [{expect: {}}]', '(code_do* integer_inc)', /pass/],
  ['push', 'limits: {allow: [INTEGER.+]}\ncases: [{input: 1, expect: {}}]', '(in1 in1 integer_add)', /pass/],
  ['push', 'limits: {allow: [INTEGER.+]}\ncases: [{expect: {}}]', '(1 integer_inc)', /uses integer_inc/],
  ['push', 'limits: {require: [EXEC.DO*TIMES]}\ncases: [{expect: {}}]', '(2 :exec_do_times :integer_inc)', /pass/],
  ['push', 'limits: {require: [INTEGER.*]}\ncases: [{expect: {}}]', '( INTEGER.* 9 INTEGER.* )', /never runs/],
  ['push', 'limits: {require: [INTEGER.*]}\ncases: [{expect: {}}]', '( INTEGER.* 3 3 INTEGER.* )', /pass/],
  ['calc', 'cases: [{call: f(), expect: {result: 9}}]', 'f = () -> "9"', /expected 9, got "9"/],
  ['calc', 'cases: [{call: f(), expect: {result: "9"}}]', 'f = () -> 9', /expected "9", got 9/],
  ['calc', 'cases: [{call: f(), expect: {result: [1, 2]}}]', 'f = () -> [1, "2"]', /got \[1, "2"\]/],
  [
    'calc',
    'cases: [{call: f(), expect: {result: [1, "2", a b, [true]]}}]',
    'f = () -> [1.0, "2", "a b", [true]]',
    /pass/,
  ],
  ['calc', 'cases: [{call: f, expect: {result: function}}]', 'f = () -> 1', /pass/],
  ['vm', 'cases: [{call: sum(4), expect: {recursion: 5}}]', RECURSIVE, /pass/],
  [
    'vm',
    'cases: [{call: f(), expect: {recursion: {min: 2}}}]',
    'halt\nf: call g 0\nret\ng: push 1\nret',
    /one function.*got 1/,
  ],
  ['calc', 'cases: [{call: f(2), expect: {recursion: {max: 2}}}]', 'f = (n) -> if n == 0 0 else 1 + f(n - 1)', /got 3/],
  ['calc', 'cases: [{call: f(), expect: {depth: 2, recursion: 1}}]', 'g = () -> 1\nf = () -> g() + g()', /pass/],
  ['calc', 'cases: [{expect: {recursion: 0}}]', 'for i <- fromto(0, 2) for j <- fromto(0, 2) i', /pass/],
  ['push', 'cases: [{expect: {recursion: 0}}]', '( 2 EXEC.DO*TIMES ( 2 EXEC.DO*TIMES ( 1 ) ) )', /pass/],
  [
    'push',
    'cases: [{expect: {recursion: 3}}]',
    '( F EXEC.DEFINE ( BOOLEAN.NOT EXEC.IF ( ) ( F 1 ) ) FALSE TRUE TRUE F )',
    /pass/,
  ],
])('%s: %j on %j', (machine, rest, text, wanted) => expect(verdict(machine, rest, text)).toMatch(wanted));

test.each([
  ['|  \n    a  \n      \n    b\t\n', 'a  \n  \nb\t\n'],
  ['|\r\n    a \r\n', 'a \n'],
  ['|\n        \n    a \n \t\n', '\na \n'],
  ['|\n    a\n      \n', 'a\n  \n'],
  ['|2\n      \n    a\n', '  \na\n'],
  ['a  \n', 'a'],
])('the input %j is %j', (written, input) => {
  expect(exercise('calc', `cases:\n- input: ${written}  expect: {}`).cases[0].input).toBe(input);
});

test('a case that runs out of time costs that case alone', () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => vi.restoreAllMocks());
  const cases = 'cases: [{input: 1, points: 2.5, expect: {}}, {input: 0, expect: {}}, {input: 1, expect: {}}]';
  expect(marks('vm', cases, 'read\njnz e\nl: jmp l\ne: halt')).toMatchObject({
    points: 3.5,
    maxPoints: 4.5,
    failures: [{case: 2, reason: expect.stringContaining('time')}],
  });
});

test('seed 0 does not mark at random', () => {
  const reasons = [1, 2, 3].map(() =>
    verdict('push', 'cases: [{seed: 0, expect: {stacks: {float: []}}}]', 'FLOAT.RAND'),
  );
  expect(new Set(reasons).size).toBe(1);
});

test("YAML's traps, and blanks that check nothing, are warned of", () => {
  expect(
    exercise('vm', 'starter: use #s\ncases:\n- input: 007\n  expect:\n    output: ###\n    steps:').warnings,
  ).toEqual(
    [/5:10.*"#s"/, /7:10.*leading zero/, /9:.*"###"/, /10:.*steps has nothing/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});

describe('a case opens in the stepper with its call', () => {
  test.each([
    ['vm', RECURSIVE, 'sum(2)', / 3 +result of sum\(2\)/],
    ['calc', 'f = (n) -> n + 1', 'f(2)', /» f\(2\)[^]*= 3/],
  ])('%s', async (machine, text, call, wanted) => {
    expect(await stepper(programOf(machine, text, {call})).press('r')).toMatch(wanted);
  });
});
