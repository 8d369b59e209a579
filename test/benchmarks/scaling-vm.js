// Shapes of vm program on which reading the code could take quadratic time.
import {execFileSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {milliseconds, row, scratchFolder} from './measure.js';

const each = (count, text) => Array.from({length: count}, (_, n) => text(n)).join('');
const POINTER = '.data\narr: .word 1\n.text\npush arr\nloadi\npop\n';

const PROGRAMS = {
  'functions that jump to the next': (lines, n = lines / 4) =>
    `${POINTER}${each(n, (f) => `call f${f} 0\npop\n`)}halt\n${each(n, (f) => `f${f}: push 1\njmp f${f + 1}\n`)}f${n}: push 0\nret`,
  'code that two functions share': (lines) =>
    `.const x 0\ncall f 0\ncall g 0\nhalt\nf: push 0\njmp s\ng: push 0\ns: ${'loadlocal x\npop\n'.repeat(lines / 2)}ret`,
  'data labels': (lines, n = lines / 3) =>
    `.data\n${each(n, (v) => `v${v}: .word 0\n`)}.text\n${each(n, (v) => `push 1\nstore v${v}\n`)}halt`,
};

export const columns = ['`show` of vm with', '6,000 lines, ms', '60,000 lines, ms'];
export const items = Object.keys(PROGRAMS);

export function measure(name) {
  const path = join(scratchFolder(), 'program.vm');
  const command = join(import.meta.dirname, '../../dist/command/cli.js');
  const times = [6000, 60_000].map((lines) => {
    writeFileSync(path, PROGRAMS[name](lines));
    return Math.round(milliseconds(() => execFileSync(process.execPath, [command, 'show', path, '--at', '2000'])));
  });
  row(name, ...times);
}
