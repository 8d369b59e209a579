import {describe, expect, test} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';

const exercise = (machine, rest) =>
  parseExercise(`version: 1\ntitle: T\nmachine: ${machine}\ntask: T\n${rest}`, 'e.yaml', machines);
const failures = (machine, rest, text) =>
  mark(new Source(text), machines.named(machine), exercise(machine, rest)).failures;

describe('a mistake in an exercise', () => {
  test.each([
    ['', 1, 'needs "cases:"'],
    ['cases:\n  - expcet: {}', 6, 'no setting "expcet"'],
    ['cases:\n  - expect: {status: done}', 6, 'halted, error or limit'],
    ['cases:\n  - expect: {stacks: {integer: [1]}}', 6, 'no stack "integer"'],
    ['cases:\n  - {setup: x, expect: {}}', 6, 'no use for setup'],
    ['limits:\n  forbid: [mull]\ncases: [{expect: {}}]', 6, '"mull"'],
    ['cases:\n  - {memory: 99999999, expect: {}}', 6, 'Memory must be'],
    ['cases:\n  - expect: {error: {kind: overflow}}', 6, 'kind must be'],
    ['predict:\n  program: pusj 1', 6, 'In program, line 1'],
    ['limits: {steps: many}\ncases: [{expect: {}}]', 5, 'whole number'],
    ['hints: [a\ncases: []', 6, 'not valid YAML'],
  ])('%j is reported with its line', (rest, line, message) => {
    expect(() => exercise('vm', rest)).toThrow(
      expect.objectContaining({kind: 'config', line, message: expect.stringMatching(message)}),
    );
  });

  test.each(['setup: "( 1"', 'config: FOO 3'])("a case's %s is not left to fail the students", (option) => {
    expect(() => exercise('push', `cases:\n  - {${option}, expect: {}}`)).toThrow(expect.objectContaining({line: 6}));
  });

  test('a newer format is named as the cause', () => {
    expect(() => parseExercise('version: 2\nfuture: 1', 'e.yaml', machines)).toThrow('format version 2');
  });
});

describe('expect', () => {
  test.each([
    ['vm', '{output: "7"}', 'push 7\nprint 1\nhalt'],
    ['vm', '{stacks: {stack: [9223372036854775807]}}', 'push 9223372036854775807\nhalt'],
    ['vm', '{status: error}', 'pop'],
    ['calc', '{globals: {x: 2.50, ok: true, xs: [1, 2]}}', 'x = 2.5\nok = true\nxs = [1, 2]'],
    [
      'calc',
      '{globals: {x: [1.0, 2.50, 1000000.0, .inf]}, output: 2.50}',
      'x = [1.0, 2.5, 1000000.0, 1.0 / 0]\nwrite(2.5)',
    ],
    ['push', '{stacks: {boolean: [true], float: [1.0], name: [a]}}', 'TRUE 1.0 A'],
  ])('%s: %s is met, and not by an empty program', (machine, wanted, text) => {
    const cases = `cases:\n  - expect: ${wanted}`;
    expect(failures(machine, cases, text)).toEqual([]);
    expect(failures(machine, cases, machine === 'vm' ? 'halt' : '')).toHaveLength(1);
  });

  test.each([
    ['vm', '{stacks: {stack: [0x7fffffffffffffff]}}', 'push 0x7ffffffffffffffe\nhalt'],
    ['push', '{stacks: {float: [0.0000000001]}}', '0.0000000002'],
    ['calc', '{output: 10}', 'write("10.001")'],
  ])('%s: %s is not met by what is only close', (machine, wanted, text) => {
    expect(failures(machine, `cases:\n  - expect: ${wanted}`, text)).toHaveLength(1);
  });

  test('a hidden case tells nothing of its input or result', () => {
    const [failure] = failures(
      'calc',
      'cases:\n  - {input: secret, hidden: true, expect: {output: answer}}',
      'aton(read())',
    );
    expect(failure).toEqual({case: 1, hidden: true, reason: 'conversion error'});
  });
});

describe('forbid and allow go by what the program uses', () => {
  test.each([
    ['vm', 'forbid: [mul]', 'halt ; mul', false],
    ['vm', 'forbid: [mul]', 'push 7\npush 7\nhalt', false],
    ['vm', 'forbid: [mul]', 'push 1\ndup\nMultiply\nhalt', true],
    ['vm', 'forbid: [Multiply]', '16 1 27 7 0', true],
    ['vm', 'forbid: [mul]', 'push 1\ndup\njmp 6\npush 7\nhalt', true],
    ['vm', 'allow: [push, halt]', 'push 1\npop\nhalt', true],
    ['calc', 'forbid: [while]', 'for i <- fromto(0, 2) write("while")', false],
    ['calc', 'forbid: [while]', 'while false 1', true],
    ['calc', 'forbid: [fromto]', 'range = fromto', true],
    ['push', 'forbid: [INTEGER.*]', '1 2 integer_mult', true],
    ['push', 'forbid: [INTEGER.*]', '# @setup 2 3 INTEGER.*', false],
    ['push', 'forbid: [INTEGER.*]', '1 2 # INTEGER.*', false],
  ])('%s, %s: %j', (machine, rule, text, isRefused) => {
    const reasons = failures(machine, `limits: {${rule}}\ncases: [{expect: {}}]`, text).map(({reason}) => reason);
    expect(reasons).toEqual(isRefused ? [expect.stringContaining('does not allow')] : []);
  });
});
