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
  ['push', 'cases: [{call: 4 TWICE, expect: {result: 8}}]', 'TWICE EXEC.DEFINE ( 2 INTEGER.* )', /pass/],
  ['push', 'cases: [{expect: {stacks: {integer: [10]}}}]', '# @setup 10\n( )', /expected \[10\], got \[\]/],
  ['push', 'starter: "# @setup 10"\ncases: [{expect: {stacks: {integer: [10]}}}]', '#  @setup 10\n( )', /pass/],
  [
    'push',
    'cases: [{dialect: clojush, input: "[1 2]", expect: {stacks: {vector_integer: [[2, 1]], char: [\\a]}}}]',
    '(in1 vector_integer_reverse \\a)',
    /pass/,
  ],
])('%s: %j on %j', (machine, rest, text, wanted) => expect(verdict(machine, rest, text)).toMatch(wanted));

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
