import {basename} from 'node:path';
import {expect, test} from 'vitest';
import {bundledPrograms} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {stackstep} from '../support/command.js';

const prints = (output) => ({status: 'halted', output});
const leaves = (...integer) => ({status: 'halted', stacks: {integer}});

const RESULTS = {
  'ackermann.vm': prints('9\n'),
  'array.vm': prints('16\n'),
  'bst.vm': prints('4\n'),
  'buggy.vm': prints('2\n'),
  'factorial.vm': prints('120\n'),
  'fibonacci.vm': prints('13\n'),
  'hello-world.vm': prints('Hello, world!\n'),
  'hello.vm': prints('Hi!\n'),
  'input.vm': prints('7\n'),
  'locals.vm': prints('40\n'),
  'overflow.vm': {error: {kind: 'stack-overflow'}},
  'results.vm': prints('3 2\n'),
  'sort.vm': prints('1 2 5 7 9\n'),
  'tail-call.vm': prints('55\n'),
  'function-pointers.c': prints('16\n9\n'),
  'hanoi.c': prints('A to C\nA to B\nC to B\nA to C\nB to A\nB to C\nA to C\n7 moves\n'),
  'linked-list.c': prints('10\n20\n30\n'),
  'smash.c': prints('Nothing calls secret.\n'),
  'swap.c': prints('7 3\n'),
  'tree.c': prints('2\n4\n5\n8\n'),
  'adder.calc': prints('15'),
  'compose.calc': prints('[11, 21, 31]'),
  'currying.calc': prints('24'),
  'live-frame.calc': prints('123'),
  'pipeline.calc': prints('1\n9\n25\n49\n'),
  'recursion.calc': prints('120'),
  'scoping-trap.calc': {error: {kind: 'nil', line: 4}},
  'side-by-side.calc': prints('1a\n2b\n3c\n'),
  'two-closures.calc': prints('[14, 21]'),
  'arithmetic.push': {stacks: {integer: ['6'], float: ['5.0'], boolean: ['TRUE']}},
  'clojush-genome.push': prints('12'),
  'clojush-tags.push': prints('20'),
  'clojush-vowels.push': prints('4'),
  'propeller-limits.push': leaves('1000000', '1'),
  'propeller-plushy.push': prints('pets\nyb\npets\n'),
  'code-builder.push': leaves('36'),
  'evolved.push': leaves('49'),
  'factorial-define.push': leaves('120'),
  'factorial-do.push': leaves('120'),
  'factorial-range.push': leaves('120'),
  'hello.push': prints('HELLO 42\n'),
  'random-code.push': {
    status: 'halted',
    stacks: {integer: ['1', '3'], code: expect.arrayContaining([expect.stringContaining('EXEC.K INTEGER.MAX')])},
  },
  'y-loop.push': leaves('128'),
};

test.each(bundledPrograms(machines).map((path) => basename(path)))('%s', (name) => {
  const plugin = name === 'hello.push' ? ['--plugin', 'print.js'] : [];
  expect(JSON.parse(stackstep(['run', name, '--json', ...plugin], {input: '3 4 0'}).stdout)).toMatchObject(
    RESULTS[name],
  );
});
