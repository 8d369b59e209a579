// gcc/compare.js records sample.out, with gcc 12.2 on x86-64. Run it again whenever the generator changes.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {runC} from '../../support/c.js';
import {sampleProgram} from './gcc/random-program.js';

test('random functions on integers give what they give under gcc, and no warning', () => {
  const output = readFileSync(join(import.meta.dirname, 'gcc/sample.out'), 'utf8');
  expect(output.match(/^f\d+ /gm)).toHaveLength(100);
  expect(runC(sampleProgram())).toEqual({output, told: []});
}, 30_000);
