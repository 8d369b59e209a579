// Compares stackstep with gcc on random programs. It needs gcc for x86-64, and a build.
//   node test/machines/c/gcc/compare.js         records gcc's output for the tests' sample, in sample.out
//   node test/machines/c/gcc/compare.js 2 20    runs both on the seeds from 2 to 20, and prints where they differ
import {execFileSync, spawnSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {randomProgram, sampleProgram} from './random-program.js';

const FUNCTIONS = 250;
const CLI = join(import.meta.dirname, '../../../../dist/command/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'stackstep-gcc-'));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** It throws if the sanitizer finds undefined behaviour, which would be the generator's mistake. */
function outputUnderGcc(file) {
  const program = join(folder, 'program');
  execFileSync('gcc', ['-std=c99', '-w', '-fsanitize=undefined', '-fno-sanitize-recover', file, '-o', program]);
  return execFileSync(program, {encoding: 'utf8'});
}

function compare(seed) {
  const file = saved(`${seed}.c`, randomProgram(seed, FUNCTIONS));
  const {stdout, stderr} = spawnSync(process.execPath, [CLI, 'run', file], {encoding: 'utf8'});
  const ours = stdout.split('\n');
  const missed = outputUnderGcc(file)
    .split('\n')
    .filter((line, index) => line !== ours[index]);
  if (missed.length === 0 && stderr === '') return console.log(`Seed ${seed}: ${FUNCTIONS} functions agree.`);
  console.log(`${file} differs in ${missed.map((line) => line.split(' ')[0]).join(' ')}\n${stderr}`);
  process.exitCode = 1;
}

const [first, last = first] = process.argv.slice(2).map(Number);
if (first === undefined)
  writeFileSync(join(import.meta.dirname, 'sample.out'), outputUnderGcc(saved('sample.c', sampleProgram())));
else for (let seed = first; seed <= last; seed++) compare(seed);
if (!process.exitCode) rmSync(folder, {recursive: true});
