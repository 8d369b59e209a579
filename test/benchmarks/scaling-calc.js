// What a calc program costs as it grows. The larger sources are just under 8 MiB, and the heap is held to 1 GiB.
import {spawnSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {milliseconds, row, scratchFolder} from './measure.js';

const COMMAND = join(import.meta.dirname, '../../dist/command/cli.js');
const lines = (count, line) => Array.from({length: count}, (_, index) => `${line(index)}\n`).join('');

const SOURCES = {
  'short statements': (times) => lines(83_000 * times, () => 'x = 1 + 2'),
  functions: (times) => lines(35_000 * times, (index) => `f${index} = (a) -> a + 1`),
  'items of one array': (times) => `a = [${'1, '.repeat(279_000 * times)}]`,
};

const JOBS = {
  'calc globals, in the trace of a long loop': {
    command: 'trace',
    source: (times) => `${lines(200 * times, (index) => `g${index} = 0`)}for i <- fromto(0, 3000) i`,
  },
};
for (const [shape, source] of Object.entries(SOURCES)) {
  for (const command of ['run', 'show']) JOBS[`calc ${shape}, in ${command}`] = {command, source};
}

export const columns = ['Ten times the', 'Usual, ms', 'Ten times, ms'];
export const items = Object.keys(JOBS);

export function measure(name) {
  const {command, source} = JOBS[name];
  const path = join(scratchFolder(), 'program.calc');
  const [usual, large] = [1, 10].map((times) => {
    writeFileSync(path, source(times));
    return milliseconds(() => {
      const args = ['--max-old-space-size=1024', COMMAND, command, path, '--max-steps', '10000000'];
      const {status, stderr} = spawnSync(process.execPath, args, {stdio: ['ignore', 'ignore', 'pipe']});
      if (status !== 0) throw new Error(`${name}: ${stderr}`);
    });
  });
  row(name, usual, large);
}
