// Large Push sources through the built command, in a heap of 1 GiB. A run that aborts fails its row.
import {spawnSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {row, scratchFolder} from './measure.js';

/** At full size, just under the limit of 8 MiB. */
const filled =
  (before, unit, after = '') =>
  (share) =>
    before + unit.repeat((share * (8 * 2 ** 20 - 100)) / unit.length) + after;
const repeated = (before, unit, count, after) => (share) => before + unit.repeat(share * count) + after;

const RECORD = `{:genome (${'{:instruction in1, :close 0} '.repeat(20)}), :errors (${'12 '.repeat(100)}), :total-error 5}\n`;
const SHOW = ['show', '--at', '2'];

/** For each row: the command, the source at a share of its full size, and what the command says at full size. */
const JOBS = {
  'paper quiz, 50,000 lines': [
    ['quiz', '--format', 'markdown'],
    repeated('', '1 2 INTEGER.+ INTEGER.POP\n', 50_000, ''),
  ],
  'run, 1,000,000 points': [['run'], repeated('( ', '1 ', 999_999, ')')],
  'run, 1,000,000 definitions': [
    ['run', '--json'],
    (share) => `${share * 1e6} EXEC.DO*COUNT ( NAME.RAND INTEGER.DEFINE )`,
  ],
  'show, 8 MiB of names': [SHOW, filled('', 'ABCDEFGH\n')],
  'show, 8 MiB on one line': [SHOW, filled('(in1 ', '12345678 ', ')')],
  'show, 8 MiB of genes': [SHOW, filled('(', '{:instruction 1 :close 0}\n', ')')],
  'show, a vector of 1,990,000': [SHOW, repeated('(in1 [', '123 ', 1_990_000, '])')],
  'run, 8 MiB of ( ), refused': [['run'], filled('', '()'), 'at most 2,000,000'],
  'run, a log of 100 MB': [['run', '--input', '1'], repeated('', RECORD, 1e8 / RECORD.length, '')],
};

const REPORT_USAGE = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

export const columns = ['Push', 'A tenth, CPU s', 'Full size, CPU s', 'A tenth, peak MB', 'Full size, peak MB'];
export const items = Object.keys(JOBS);

export function measure(name) {
  const [[command, ...flags], sourceAt, refusal] = JOBS[name];
  const path = join(scratchFolder(), 'program.push');
  const cli = join(import.meta.dirname, '../../dist/command/cli.js');
  const [small, large] = [0.1, 1].map((share) => {
    writeFileSync(path, sourceAt(share));
    const args = ['--max-old-space-size=1024', '--import', REPORT_USAGE, cli, command, path, ...flags];
    const {status, stderr} = spawnSync(process.execPath, args, {stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8'});
    const isRight = refusal && share === 1 ? stderr.includes(refusal) : status === 0;
    if (!isRight) throw new Error(`${name}: status ${status}\n${stderr}`);
    const {userCPUTime, maxRSS} = JSON.parse(stderr.trim().split('\n').at(-1));
    return {seconds: userCPUTime / 1e6, memory: Math.round(maxRSS / 1024)};
  });
  row(name, small.seconds, large.seconds, small.memory, large.memory);
}
