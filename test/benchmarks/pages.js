// `trace --format html` on 1,000 steps, from start to exit.
import {spawnSync} from 'node:child_process';
import {join} from 'node:path';
import {milliseconds, row} from './measure.js';

export const columns = ['1,000 steps of', 'Seconds', 'MB'];
export const items = ['calls.vm', 'closures.calc', 'generators.calc', 'code.push', 'strings.push'];

export function measure(name) {
  const [command, program] = ['../../dist/command/cli.js', `programs/${name}`].map((path) =>
    join(import.meta.dirname, path),
  );
  let page;
  const time = milliseconds(
    () =>
      (page = spawnSync(process.execPath, [command, 'trace', program, '--format', 'html'], {
        maxBuffer: 1 << 26,
      }).stdout),
  );
  if (!page.includes('first 1,000 steps')) throw new Error(`${name} gave no page of 1,000 steps.`);
  row(name, time / 1000, (page.length / 1e6).toFixed(2));
}
