import {expect, test} from 'vitest';
import {run} from '../../source/index.js';

const draws = (seed) => run('FLOAT.RAND INTEGER.RAND', {machine: 'push', seed}).stacks.float[0];

test('no two seeds draw alike', () => {
  const seeds = [1, 2, -1, -2, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1, -(2 ** 32), 2 ** 53 - 1];
  expect(new Set(seeds.map(draws)).size).toBe(seeds.length);
});

test('seeds from 1 to 2^32 - 1 draw what they always have', () => {
  expect([1, 2 ** 31, 2 ** 32 - 1].map(draws)).toEqual([
    '-0.3935302490803192',
    '-0.3278377643562296',
    '-0.9701762347819338',
  ]);
});
