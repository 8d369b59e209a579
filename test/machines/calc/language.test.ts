import {describe, expect, test} from 'vitest';
import {Debugger, run} from '../../../source/index.js';

const calc = (source, options = {}) => run(source, {machine: 'calc', ...options});

test('reads lines, exits, and reports its globals', () => {
  const report = calc('__proto__ = read()\nwrite = read()\nexit(3)\nx = 1', {input: 'a\nb'});
  expect(report).toMatchObject({status: 'halted', exitCode: 3});
  expect(JSON.stringify(report.globals)).toBe('{"__proto__":"a\\n","write":"b"}');
});

describe('errors', () => {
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
