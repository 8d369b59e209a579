import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {failureText, mark} from '../../source/classroom/marking/marks.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';

const exercise = (machine, rest) =>
  parseExercise(`version: 1\ntitle: T\nmachine: ${machine}\ntask: T\n${rest}`, 'e.yaml', machines);
const marks = (machine, rest, text) => mark(new Source(text), machines.named(machine), exercise(machine, rest));
const verdict = (machine, keys, text, top = '') =>
  marks(machine, `${top}\ncases: [{${keys}}]`, text).failures[0]?.reason ?? 'pass';

const VM_SUM = 'halt\nsum: loadarg 0\njz z\nloadarg 0\ndup\npush 1\nsub\ncall sum 1\nadd\nret\nz: push 0\nret';
const VM_WRAPPED = `${VM_SUM}\nouter: loadarg 0\ncall sum 1\nret`;
const CALC_SUM = 'sum = (n) -> if n == 0 0 else n + sum(n - 1)\n';
const MUTUAL = 'even = (n) -> if n == 0 true else odd(n - 1)\nodd = (n) -> if n == 0 false else even(n - 1)';
const PUSH_DOWN = '( DOWN EXEC.DEFINE ( INTEGER.DUP 0 INTEGER.> EXEC.IF ( 1 INTEGER.- DOWN ) ( ) ) )';
const OVERRUN = '.data\na: .word 1\nb: .word 9\n.text\nload a+1\nprint 1\nhalt';

test.each([
  ['vm', 'sum(4)', '{of: SUM, min: 5, max: 5}', VM_SUM, /^pass/],
  ['vm', 'outer(4)', '{of: outer}', VM_WRAPPED, /at least 2 calls of outer in progress at once, got 1/],
  ['vm', 'sum(4)', '{of: sum}', VM_SUM.replace('sum:', 'total:\nsum:'), /^pass/],
  ['vm', 'sum(4)', '{of: total, max: 9}', VM_SUM, /a function total, got nothing/],
  ['calc', 'even(4)', '{of: even, min: 3, max: 3}', MUTUAL, /^pass/],
  ['calc', 'even(4)', '{of: odd, min: 3}', MUTUAL, /got 2/],
  ['calc', 'f(4)', '{of: f}', `${CALC_SUM}f = (n) -> sum(n)`, /got 1/],
  ['calc', 'f(4)', '{of: f}', `${CALC_SUM}f = sum`, /^pass/],
  ['calc', 'sum(2)', '{of: sum, min: 3, max: 3}', `${CALC_SUM}sum(50)`, /^pass/],
  ['push', '3 DOWN', '{of: DOWN, min: 4, max: 4}', PUSH_DOWN, /^pass/],
  ['push', '3 DOWN', '{of: UP}', PUSH_DOWN, /a function UP, got nothing/],
])('%s: %s with recursion %s', (machine, call, recursion, text, wanted) => {
  expect(verdict(machine, `call: ${call}, expect: {recursion: ${recursion}}`, text)).toMatch(wanted);
});

test.each([
  ['vm', 'expect: {steps: {min: 3, max: 3}, stack: 2}', 'push 1\ndup\nhalt', /^pass/],
  ['vm', 'expect: {steps: {max: 2}}', 'push 1\ndup\nhalt', /steps: expected at most 2 steps, got 3/],
  ['vm', 'expect: {stack: {max: 1}}', 'push 1\ndup\npop\npop\nhalt', /at most 1 word at once, got 2/],
  ['vm', 'hidden: true, expect: {steps: {max: 2}}', 'push 1\ndup\nhalt', /^outside the budget of steps$/],
  ['calc', 'call: sum(1), expect: {steps: {max: 40}, stack: {max: 20}}', `${CALC_SUM}sum(99)`, /^pass/],
  ['calc', 'call: sum(99), expect: {stack: {max: 20}}', CALC_SUM, /^stack: expected at most 20/],
  ['push', 'expect: {stack: {max: 2}}', '( 1 2 3 )', /got 3/],
  ['vm', 'expect: {warnings: 0}', OVERRUN, /line 5: a\[1\] is b/],
  ['vm', 'hidden: true, expect: {warnings: 0}', OVERRUN, /^the run gets a warning$/],
  ['calc', 'expect: {warnings: 0}', 'for i <- 3 write(i)', /never yields/],
  ['calc', 'expect: {warnings: 0}', 'write(1)', /^pass/],
  ['vm', 'forbid: [mul], expect: {}', 'halt\nmul', /uses mul on line 2, which this case/],
  ['vm', 'call: f(), forbid: [mul, call, halt], expect: {}', 'mul\nhalt\nf: push 1\nret', /^pass/],
  ['vm', 'call: outer(2), forbid: [add], expect: {}', VM_WRAPPED, /uses add on line 9/],
  ['vm', 'call: sum(0), require: [add], expect: {}', VM_SUM, /never runs add, which this case/],
  ['calc', 'call: 2 * sum(2), forbid: ["*", for], expect: {}', `${CALC_SUM}for i <- fromto(0, 2) i * i`, /^pass/],
  ['calc', 'call: f(), forbid: [while], expect: {}', 'g = () -> while false 1\nf = () -> g()', /uses while on line 1/],
  ['calc', 'call: sum(2), require: ["*"], expect: {}', `${CALC_SUM}2 * 3`, /never runs \*/],
  ['calc', 'call: sum(2), require: [if, "+"], expect: {}', CALC_SUM, /^pass/],
  ['push', 'call: 2 DOWN, forbid: [INTEGER.*], expect: {}', `( 2 2 INTEGER.* ${PUSH_DOWN} )`, /^pass/],
  ['push', 'call: 2 DOWN, forbid: [integer_sub], expect: {}', PUSH_DOWN, /uses INTEGER.- on line 1/],
  ['push', 'call: F, forbid: [INTEGER.POP], expect: {}', '( F EXEC.DEFINE ( 3 EXEC.DO*TIMES 1 ) )', /^pass/],
  ['push', 'call: 0 DOWN, require: [INTEGER.-], expect: {}', `( ${PUSH_DOWN} 2 DOWN )`, /never runs INTEGER.-/],
])('%s: {%s}', (machine, keys, text, wanted) => {
  expect(verdict(machine, keys, text)).toMatch(wanted);
});

test('the stack of a loop counts while its generator runs', () => {
  const text = 'g = () -> yield 1\nf = (n) -> if n == 0 for x <- g() x else [1, 2, 3, f(n - 1)]';
  const deep = `${CALC_SUM}${text.replace('yield 1', 'yield sum(20)')}`;
  const most = (call) => Number(/got (\d+)/.exec(verdict('calc', `call: ${call}, expect: {stack: {max: 0}}`, deep))[1]);
  expect(most('f(10)') - most('f(0)')).toBeGreaterThanOrEqual(30);
});

describe('what a case costs', () => {
  test('a name that it forbids does not hide one that the exercise requires', () => {
    const rest = 'limits: {require: [mul]}\ncases: [{input: 1, forbid: [read], expect: {}}, {input: 0, expect: {}}]';
    expect(marks('vm', rest, 'read\njz e\npush 1\ndup\nmul\ne: halt').points).toBe(1);
  });

  test('too small a memory fails that case, and a syntax error fails all at once', () => {
    const rest = 'cases: [{memory: 20, expect: {}}, {points: 9, expect: {}}]';
    expect(marks('vm', rest, '.data\n.space 30\n.text\nhalt')).toMatchObject({points: 9, failures: [{case: 1}]});
    expect(marks('vm', rest, 'nonsense').failures.map(failureText)).toEqual([expect.stringMatching(/^syntax error/)]);
  });

  test("a hidden case gives the teacher's sentence, and neither values nor warnings", () => {
    const each = 'feedback: Mind the end., expect: {output: 1}';
    const [shown, hidden] = marks('vm', `cases: [{${each}}, {hidden: true, ${each}}]`, OVERRUN).failures;
    expect(shown.reason).toBe('output: expected "1", got "9". Mind the end.');
    expect(shown.warnings).toEqual([expect.stringContaining('a[1] is b')]);
    expect(hidden).toEqual({case: 2, hidden: true, reason: 'wrong result. Mind the end.', feedback: 'Mind the end.'});
  });
});

test.each([
  ['call: f(1), expect: {result: 3}', 'k = 2\nexit(1)\nf = (n) -> n + k\nfor i <- fromto(0, 3) f(read())', /^pass/],
  ['call: f(1), expect: {}', 'f = (n) -> for i <- [] i', /uses for on line 1/],
  ['call: f(1), topLevel: all, expect: {}', 'f = (n) -> n\nexit(0)', /ended before the call/],
  ['call: f(1), expect: {warnings: 0}', 'f = (n) -> n\nwrite(f(1)); write(f(2))', /^pass/],
  ['call: f(1), expect: {}', 'f = (n) -> n\nif true {\n  1\n} else {\n  for i <- [] i\n}', /^pass/],
  ['call: 1 + 1, expect: {result: 2}', 'write(1)', /^pass/],
  ['expect: {output: 1}', 'write(1)', /^pass/],
])('topLevel: definitions, with {%s}', (keys, text, wanted) => {
  expect(verdict('calc', keys, text, 'topLevel: definitions\nlimits: {forbid: [for]}')).toMatch(wanted);
});

test.each([
  ['vm', 'expect: {recursion: {of: [a]}}', /name of one function/],
  ['vm', 'expect: {recursion: {of: f(1)}}', /name of one function/],
  ['vm', 'expect: {recursion: {min: 2, of: }}', /name of one function/],
  ['vm', 'expect: {depth: {of: f}}', /no setting "of"/],
  ['vm', 'expect: {steps: {}}', /needs "min:"/],
  ['vm', 'expect: {steps: {min: 3, max: 2}}', /max is below min/],
  ['vm', 'expect: {stack: [1]}', /stack is a budget/],
  ['vm', 'expect: {stack: {max: -1}}', /whole number/],
  ['vm', 'expect: {warnings: 1}', /can only be 0/],
  ['vm', 'forbid: [mull], expect: {}', /no instruction/],
  ['vm', 'require: mul, expect: {}', /must be a list/],
  ['vm', 'forbid: [mul], require: [MUL], expect: {}', /both forbidden and required/],
  ['vm', 'feedback: [a], expect: {}', /must be text/],
  ['vm', 'file: ../a.vm, expect: {}', /does not name one file/],
  ['vm', 'file: /a.vm, expect: {}', /does not name one file/],
  ['vm', 'file: "*.vm", expect: {}', /does not name one file/],
  ['vm', 'file: a.calc, expect: {}', /named as a calc program/],
  ['vm', 'call: f(), topLevel: definitions, expect: {}', /no use for topLevel/],
  ['calc', 'call: f(), topLevel: some, expect: {}', /all or definitions/],
  ['calc', 'topLevel: definitions, expect: {}', /needs "call:"/],
])('%s refuses {%s} at its line', (machine, keys, message) => {
  expect(() => exercise(machine, `cases:\n- {expect: {}}\n- {${keys}}`)).toThrow(
    expect.objectContaining({line: 7, message: expect.stringMatching(message)}),
  );
});

test.each(['nonsense: 1, expect: {}', 'expect: {nonsense: 1}'])('the docs name each key offered for {%s}', (keys) => {
  let hint = '';
  try {
    exercise('vm', `cases: [{${keys}}]`);
  } catch (error) {
    hint = error.hint;
  }
  const offered = hint.slice('Use '.length, -1).split(/, | or /);
  const docs = readFileSync('docs/teaching.md', 'utf8');
  expect(offered.length).toBeGreaterThan(10);
  expect(offered.filter((key) => !docs.includes(`\`${key}\``))).toEqual([]);
});

test('a failure in the top level is told from one in the call', () => {
  const reason = (text) => verdict('calc', 'call: sum(-1), maxSteps: 500, expect: {result: 0}', text);
  expect(reason(`${CALC_SUM}mine = sum(-1)`)).toMatch(/^before the call began: did not finish/);
  expect(reason(CALC_SUM)).toMatch(/^did not finish/);
});
