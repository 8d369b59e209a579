// The run loops take some steps together, as superinstructions. That may change only how long a run takes.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Debugger, run} from '../../source/index.js';
import {seeded} from '../support/programs.js';

const EDGES = ['0', '1', '7', '2147483647', '4294967296', '9007199254740991', '9223372036854775807'];

test.each(['+', '-', '*', '/', '%', '<', '>', '<=', '>=', '==', '!='])('calc: %s agrees with BigInt', (operator) => {
  const values = [...EDGES, ...EDGES.map((each) => `-${each}`)].map(BigInt);
  const pairs = values
    .flatMap((a) => values.map((b) => [a, b]))
    .filter(([, b]) => b !== 0n || !'/%'.includes(operator));
  const exact = new Function('a', 'b', `const c = a ${operator} b; return c === !!c ? c : BigInt.asIntN(64, c)`);
  const calls = pairs.map(([a, b]) => `f(${a}, ${b})`);
  const {output} = run(`f = (a, b) -> a ${operator} b\nwrite([${calls}])`, {machine: 'calc'});
  expect(output).toBe(`[${pairs.map(([a, b]) => exact(a, b)).join(', ')}]`);
});

const operand = fc.constantFrom(...EDGES, 'a', 'g', '1.5', '(a - 1)');
const calcPrograms = fc
  .tuple(operand, fc.constantFrom(...'+-*/%'), operand, fc.constantFrom('<', '==', '>='), operand)
  .map((parts) => `g = 3\nf = (a) -> if ${parts.join(' ')} a + 1 else g * a\nf(f(2))`);
// These end an operator in every way: with a store, a copy and a store, or a branch, each with and without a jump.
const calcLoops = fc
  .tuple(operand, fc.constantFrom(...'+-*/%', '<', '!='), operand, fc.constantFrom('x = ', 'if ', ''), fc.boolean())
  .map(([a, operator, b, use, isLast]) => {
    const lines = [`${use}${a} ${operator} ${b}${use === 'if ' ? ' x = a' : ''}`, 'a = a - 1'];
    const loop = `while a > 0 {\n${(isLast ? lines.reverse() : lines).join('\n')}\n}`;
    return `g = 3\nf = (a) -> {\n${loop}\na = 2\n${loop}\n}\nwrite(f(2))`;
  });
const vmPrograms = fc
  .array(fc.constantFrom(...EDGES.map((each) => `push ${each}`), 'add', 'sub', 'load 1', 'load 2'), {maxLength: 12})
  .map((lines) => ['push 1', ...lines, 'halt'].join('\n'));

test.each([
  ['calc expressions', 'calc', calcPrograms, ['const', 'local', 'add', 'lt', 'jumpfalse']],
  ['calc loops', 'calc', calcLoops, ['dup', 'setlocal', 'jump', 'jumpfalse', 'halt']],
  ['vm', 'vm', vmPrograms, ['add', 'sub']],
])(
  '%s: a run passes through the states, and stops at the breakpoints, that single steps do',
  (_, machine, programs, places) => {
    let stopsSeen = 0;
    const property = fc.property(programs, fc.constantFrom(...places), (text, place) => {
      const [single, whole] = [new Debugger(text, {machine}), new Debugger(text, {machine})];
      for (const debug of [single, whole]) debug.break(place);
      for (let at = single.step(); at.status === 'paused'; at = single.step()) {
        expect(run(text, {machine, maxSteps: at.step})).toEqual(single.report());
        if (!at.message) continue;
        stopsSeen++;
        expect(whole.run().step).toBe(at.step);
      }
      expect(whole.run().status).toBe(single.position.status);
    });
    fc.assert(property, seeded(100));
    expect(stopsSeen).toBeGreaterThan(0);
  },
);
