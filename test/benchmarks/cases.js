import {spawnSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {bestOf, row, scratchFolder} from './measure.js';

/** The program has 100 points: its own list, 8 of these with 11 each, and 11 more. */
const PART = 'in1 in2 integer_add integer_dup integer_mult 7 integer_mod integer_pop (in1 boolean_not) ';
const PROGRAM = `(${PART.repeat(8)}in1 in2 integer_swap integer_max integer_pop 0 in1 integer_add in2 integer_add print_integer)`;
const REPORT_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export const columns = ['Cases of a 100-point Clojush program', 'Seconds', 'Peak MB'];
export const items = ['10000', '20000'];

export function measure(count) {
  const cwd = scratchFolder();
  const rows = Array.from({length: count}, (_, n) => `${n},${n % 97},${n + (n % 97)}\n`);
  writeFileSync(join(cwd, 'cases.csv'), `input1,input2,output1\n${rows.join('')}`);
  writeFileSync(join(cwd, 'sum.push'), PROGRAM);
  const command = join(import.meta.dirname, '../../dist/command/cli.js');
  const args = ['--import', REPORT_PEAK, command, 'test', 'sum.push', '--cases', 'cases.csv'];
  let peak;
  const time = bestOf(3, () => {
    const {status, stderr} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'});
    if (status !== 0) throw new Error(`test ended with status ${status}`);
    peak = Math.round(Number(stderr) / 1024);
  });
  row(count, time / 1000, peak);
}
