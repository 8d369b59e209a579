import {expect, test} from 'vitest';
import {run} from '../../../source/index.js';

/** Instructions are separated by "|" here, to keep each case on a line. */
const assembly = (text) => text.replaceAll('|', '\n');
const vm = (text, options = {}) => run(assembly(text), {machine: 'vm', ...options});

test('halting in exactly the limit is halting', () => {
  expect([1, 2].map((maxSteps) => vm('push 1|halt', {maxSteps}).status)).toEqual(['limit', 'halted']);
});

test('options win over directives', () => {
  expect(vm('.memory 1|.entry 0|halt|push 1|push 2|halt', {memory: 2, start: 1}).stacks.stack).toEqual(['1', '2']);
});
