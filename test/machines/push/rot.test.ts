import {describe, expect, test} from 'vitest';
import {run} from '../../../source/index.js';
import {Stack} from '../../../source/machines/push/index.js';

describe.each([
  ['push3', (type) => `${type.toUpperCase()}.ROT`],
  ['clojush', (type) => `${type}_rot`],
  ['propeller', (type) => `:${type}_rot`],
])('rot in %s', (dialect, rot) => {
  describe.each([
    ['integer', ['1', '2', '3', '4']],
    ['float', ['1.5', '2.5', '3.5', '4.5']],
  ])('on %s', (type, items) => {
    test.each([
      ['leaves one item alone', [0]],
      ['leaves two items alone', [0, 1]],
      ['brings the third item to the top', [1, 2, 0]],
      ['reaches no deeper than the third item', [0, 2, 3, 1]],
    ])('%s', (_, order) => {
      const {stacks} = run(`( ${items.slice(0, order.length).join(' ')} ${rot(type)} )`, {machine: 'push', dialect});
      expect(stacks[type]).toEqual(order.map((at) => items[at]));
    });
  });
});

// An instruction is skipped when it lacks arguments, but a program that uses the library calls the stack directly.
test.each([
  ['a', 'a'],
  ['ab', 'ab'],
  ['abc', 'bca'],
  ['abcd', 'acdb'],
])("a Stack's rot turns %s into %s", (before, after) => {
  const stack = new Stack();
  for (const item of before) stack.push(item);
  stack.rot();
  expect(stack.items.join('')).toBe(after);
});
