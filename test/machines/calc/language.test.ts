import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {discard} from '../../../source/core/io/output.js';
import {firstOf} from '../../../source/core/state.js';
import {Source} from '../../../source/core/text/source.js';
import {Debugger, run} from '../../../source/index.js';
import {calcType} from '../../../source/machines/calc/machine.js';

const calc = (source, options = {}) => run(source, {machine: 'calc', ...options});

test('reads lines, exits, and reports its globals', () => {
  const report = calc('__proto__ = read()\nwrite = read()\nexit(3)\nx = 1', {input: 'a\nb'});
  expect(report).toMatchObject({status: 'halted', exitCode: 3});
  expect(JSON.stringify(report.globals)).toBe('{"__proto__":"a\\n","write":"b"}');
});

describe('errors', () => {
  test('a function with no name is called by its text, up to the end of its first statement', () => {
    const debug = new Debugger('run = (f) -> f(0)\nrun((k) -> {\n  j = k\n  1 / j\n})', {machine: 'calc'});
    debug.run();
    expect(debug.error.callStack[0]).toBe('((k) -> { j = k …)(0), called from line 1');
  });

  test('the call stack runs through waiting loops', () => {
    const debug = new Debugger('g = (n) -> yield 1 / n\nf = (k) -> for e <- g(k - 1) e\nf(1)', {machine: 'calc'});
    debug.run();
    expect(debug.error.callStack).toEqual(['g(0), called from line 2', 'f(1), called from line 3']);
  });
});

test('the hint for a nil names write, which gives one', () => {
  const debug = new Debugger('x = write("")', {machine: 'calc'});
  debug.run();
  expect(debug.error.hint).toContain('or write(v)');
});

test('a stray character is reported before a mistake of grammar on an earlier line', () => {
  expect(calc('x = 1 +\ny = 2 $ 3').error).toMatchObject({kind: 'syntax', line: 2});
});

test.each([
  ['f = (n) -> n\n10 + [f][0](2 * 3)', 'call', ['10', '2 * 3', '[f][0]']],
  ['f = (n) -> if n > 0 n else 7\nf(1)', 'ret', ['value of the if']],
  ['f = () -> for v <- elems([1]) v\nf()', 'setlocal', ['value of the for', 'from elems([1])']],
])('in %j each temporary at the first %s is labelled with its expression', (text, instruction, labels) => {
  const machine = calcType.load(new Source(text), {}, {input: Input.of(''), output: discard});
  while (machine.observe().name !== instruction || machine.describe().state.frames.at(0).position === 'built-in')
    machine.run(1);
  const slots = firstOf(machine.describe().state.frames.at(0).slots, Infinity);
  expect(slots.slice(-labels.length).map(({purpose}) => purpose)).toEqual(labels);
});
