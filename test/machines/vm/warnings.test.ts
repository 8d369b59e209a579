import {readdirSync, readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {lineOf} from '../../../source/core/text/source.js';
import {editOf, explainNextStep, faultOf, load, rowsOf, runTo} from './load.js';

const warningsOf = (machine) => machine.warnings.map(({span, step, message}) => [lineOf(span), step, message]);

test.each([
  ['push 1', 3],
  ['load 9', 3],
  ['readc', 3],
  ['call f 0', 3],
])('%s is warned of at the step that overwrites a variable', (instruction, step) => {
  const program = `.const x 0|push 42|store x|${instruction}|f: halt`;
  const message = expect.stringMatching(/^The stack has grown over x \(address 0\).*\.data/);
  expect(warningsOf(runTo(load(program)))).toEqual([[4, step, message]]);
  expect(explainNextStep(runTo(load(program), step - 1)).warning).toEqual(message);
});

test.each([
  ['push 5', [[6, 3, expect.stringContaining('push the value first')]]],
  ['push 500', []],
  ['push arr + 1', []],
])("storei of a label's address at `%s`", (address, warnings) => {
  const program = `.data|arr: .word 1, 2|.text|push arr|${address}|storei|push 1|push 2|push 3|push 4|halt`;
  expect(warningsOf(runTo(load(program)))).toEqual(warnings);
});

test('a recursion is warned of once, as it reaches a variable', () => {
  const machine = runTo(load('.const x 300|push 1|store x|f: call f 0'), 500);
  expect(warningsOf(machine)).toEqual([[4, 103, expect.stringContaining('x (address 300)')]]);
});

test('a word that storei wrote by reference is no variable once its frame has gone', () => {
  const machine = runTo(load('push 0|push 0|call set 1|pop|push 1|pop|halt|set: push 5|loadarg 0|storei|retn 0'));
  expect([machine.warnings, rowsOf(machine, 'Memory')]).toEqual([[], []]);
});

test.each([
  ['call f 0|f: push 9|push 2|storei|halt', 4, 4, "frame's return address"],
  ['push arr|loadi|halt|arr: .word 5', 2, 2, 'arr labels a place in the code'],
  ['push arr|call f 1|halt|f: push 1|loadarg 0|push 2|add|storei|retn 0|arr: .word 5', 8, 7, 'arr labels'],
])('%s is warned of on line %i', (program, line, step, words) => {
  expect(warningsOf(runTo(load(program)))).toEqual([[line, step, expect.stringContaining(words)]]);
});

test('a step that faults leaves no warning, and typed code marks no line', () => {
  const faulted = load('call f 0|f: push 0|div');
  expect([faultOf(faulted).kind, faulted.warnings]).toEqual(['division-by-zero', []]);
  const edited = runTo(load('call f 0|f: push 0|halt'), 1);
  expect(editOf(edited, 'pop').apply().explain().warning).toContain('below FP');
  expect(runTo(edited).warnings).toEqual([]);
});

test('a call with too few arguments is blamed only for what it can have caused', () => {
  expect(faultOf(load('call g 0|halt|g: call f 1|ret|f: push 99|ret')).hint).toContain('The cause is on line 3');
  expect(faultOf(load('call g 0|halt|g: call f 1|jmp 99|f: push 3|ret')).hint).not.toContain('cause');
});

test('a function that runs on into the next is named as the cause', () => {
  const program = (end) => `push 1|call g 1|call f 0|halt|f: push 2|${end}|g: loadarg 0|ret`;
  expect(faultOf(load(program('dup'))).hint).toContain('f has run on into g, on line 7');
  expect(faultOf(load(program('jmp g'))).hint).not.toContain('run on');
});

test('no right test program gets a warning', () => {
  const names = readdirSync('test/programs/vm').filter((name) => !name.startsWith('fault-'));
  const warned = names.filter((name) => {
    const machine = load(readFileSync(`test/programs/vm/${name}`, 'utf8').replaceAll('|', ''), '1 2 3');
    return runTo(machine).warnings.length > 0;
  });
  expect([names.length > 30, warned]).toEqual([true, []]);
});
