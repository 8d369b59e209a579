import {truncateSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';

test('a log over its limit is refused for its size, though its name does not tell its machine', () => {
  const path = join(folderWith({'run.log': 'Best program: (in1)\n'}), 'run.log');
  expect(readProgram(machines, path).type.name).toBe('push');
  truncateSync(path, 200 * 2 ** 20 + 1);
  expect(() => readProgram(machines, path)).toThrow('over the limit of 200 MiB');
});
