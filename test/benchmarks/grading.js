import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {zipOf} from '../support/zip.js';
import {row, scratchFolder} from './measure.js';

const SUM = 'read\nl: dup\njz e\ndup\nload 100\nadd\nstore 100\npush 1\nsub\njmp l\ne: load 100\nprint 1\nhalt\n';
const CASES = Array.from({length: 10}, (_, n) => `  - {input: ${n}, expect: {output: ${(n * (n + 1)) / 2}}}\n`);

export const columns = ['Students in a Canvas zip, 10 cases each', 'Seconds', 'Peak MB, all processes'];
export const items = ['300', '3000'];

/** From /proc, and so 0 where there is none. */
function residentMegabytes(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + residentMegabytes(child), own);
  } catch {
    return 0;
  }
}

export async function measure(count) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'sum.yaml'), `version: 1\ntitle: Sum\nmachine: vm\ntask: Sum.\ncases:\n${CASES.join('')}`);
  const files = Array.from({length: count}, (_, id) => [`student_${id}_${id}_sum.vm`, `; ${id}\n${SUM}`]);
  writeFileSync(join(cwd, 'work.zip'), await zipOf(Object.fromEntries(files)));
  const start = performance.now();
  const command = join(import.meta.dirname, '../../dist/command/cli.js');
  const child = spawn(process.execPath, [command, 'grade', 'sum.yaml', 'work.zip'], {cwd, stdio: 'ignore'});
  let peak = 0;
  setInterval(() => (peak = Math.max(peak, residentMegabytes(child.pid))), 50);
  const [status] = await once(child, 'exit');
  if (status !== 0) throw new Error(`grade ended with status ${status}`);
  row(count, (performance.now() - start) / 1000, Math.round(peak));
}
