import {expect, test} from 'vitest';
import {isBundled} from '../../source/host/programs.js';

test('only what is inside the programs folder is bundled', () => {
  const paths = ['programs/vm/hello.vm', 'programs-mine/hello.vm', 'programs/../hello.vm'];
  expect(paths.map(isBundled)).toEqual([true, false, false]);
});
