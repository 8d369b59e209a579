import {parse} from 'csv-parse/sync';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';

const trace = (machine, text, ...flags) => stackstep(['trace', '--machine', machine, '--eval', text, ...flags]);
const SUBTRACT = 'push 4\npush 1\nsub\nprint 1\nhalt';

test('text has a row for each step', () => {
  const rows = trace('vm', SUBTRACT).stdout.trimEnd().split('\n');
  expect(rows).toHaveLength(6);
  expect(rows[3]).toMatch(/^ +3 +3 +sub .*\[3\] +takes 4 and 1, pushes 4 − 1 = 3$/);
});

test('jsonl gives the state after each step', () => {
  expect(JSON.parse(trace('vm', SUBTRACT, '--format', 'jsonl').stdout.split('\n')[3])).toEqual({
    step: 4,
    line: 4,
    instruction: 'print 1',
    explanation: 'pops and prints 3',
    registers: {ip: 7, sp: 0, fp: 0},
    stacks: {stack: []},
    output: '3\n',
  });
});

test("csv keeps a program's text from being a formula", () => {
  const rows = parse(trace('calc', 'write("=1+1")', '--format', 'csv').stdout, {columns: true});
  expect(rows.map(({output}) => output).filter(Boolean)).toEqual(["'=1+1"]);
});

test("markdown keeps a program's text inside its cell", () => {
  const rows = trace('calc', 'write("a|<b>\n*c*")', '--format', 'markdown').stdout.trimEnd().split('\n');
  expect(new Set(rows.map((row) => row.split(/(?<!\\)\|/).length)).size).toBe(1);
  expect(rows.join()).toContain(String.raw`a\|&lt;b>`);
});

test('an endless program stops after 10,000 steps', () => {
  const {status, stdout} = trace('push', 'EXEC.Y ( )', '--format', 'jsonl');
  expect([status, stdout.trimEnd().split('\n').length]).toEqual([3, 10_000]);
});
