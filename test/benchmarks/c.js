// A C program from its source to its exit, as whole processes, beside gcc and then valgrind where those are installed.
import {spawnSync} from 'node:child_process';
import {join} from 'node:path';
import {bestOf, row, scratchFolder} from './measure.js';

export const columns = ['Program', 'stackstep run, ms', 'gcc -O0 -g and valgrind, ms', 'Times as long'];
export const items = ['homework.c', 'sort.c'];

const RUNS = 5;
const isInstalled = (tool) => spawnSync(tool, ['--version']).status === 0;

function outputOf(command, ...args) {
  const {status, stdout, stderr} = spawnSync(command, args, {encoding: 'utf8'});
  if (status !== 0 || stderr !== '') throw new Error(`${command} ended with status ${status}: ${stderr}`);
  return stdout;
}

export function measure(name) {
  const [command, source] = ['../../dist/command/cli.js', `c/${name}`].map((path) => join(import.meta.dirname, path));
  const outputs = new Set();
  const ours = bestOf(RUNS, () => outputs.add(outputOf(process.execPath, command, 'run', source)));
  if (!isInstalled('gcc') || !isInstalled('valgrind')) return row(name, Math.round(ours), 'not installed', '');

  const binary = join(scratchFolder(), 'program');
  const theirs = bestOf(RUNS, () => {
    outputOf('gcc', '-O0', '-g', source, '-o', binary);
    outputs.add(outputOf('valgrind', '--quiet', '--leak-check=full', binary));
  });
  if (outputs.size !== 1) throw new Error(`${name} prints something else under gcc.`);
  row(name, Math.round(ours), Math.round(theirs), (ours / theirs).toFixed(2));
}
