import {spawnSync} from 'node:child_process';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {CLI} from '../support/command.js';
import {folderWith} from '../support/files.js';

const OTHERS = Array.from({length: 500}, (_, at) => `Student ${at},${at + 2},\n`).join('');
const FILES = {
  'e.yaml': 'version: 1\ntitle: A\nmachine: calc\ntask: B\ncases: [{expect: {output: 1}}]\n',
  'work/1/e.calc': 'write(1)',
  'in.csv': `Student,ID,Lab (5)\nPoints Possible,,8\nStudent A,1,\n${OTHERS}`,
  'out.csv': 'earlier marks',
};

/** "$@" in the script is the command that marks the class. */
function inShell(script) {
  const cwd = folderWith(FILES);
  const words = ['-c', script, 'sh', process.execPath, CLI, 'grade', 'e.yaml', 'work'];
  return {
    ...spawnSync('sh', words, {cwd, encoding: 'utf8'}),
    cwd,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

test('a gradebook that does not fit is found early, and costs neither the old one, the report nor the feedback', () => {
  const {status, stdout, stderr, cwd, read} = inShell(
    'ulimit -f 4; "$@" --gradebook in.csv --output out.csv --feedback pages',
  );
  expect(stderr).toMatch(/^warning: Cannot write out.csv: .*\nWrote 1 page .*\nstackstep: Cannot write .*too large/);
  expect([status, read('out.csv')]).toEqual([2, 'earlier marks']);
  expect(stdout).toContain('1 of 1 submission passed');
  expect(read('pages/1.txt')).toContain('1 of 1 point');
  expect(readdirSync(cwd)).toEqual(['e.yaml', 'in.csv', 'out.csv', 'pages', 'work']);
});

test.each(['--format junit', '--help'])('what %s prints does not fit, and the cause is given', (flags) => {
  const {status, stderr} = inShell(`ulimit -f 0; "$@" ${flags} > report`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write the output: .*too large/)]);
});

test('/dev/stdout takes the gradebook after the report, even where it leads to a file', () => {
  const {status, read} = inShell('"$@" --gradebook in.csv --output /dev/stdout > both');
  expect([status, read('both')]).toEqual([0, expect.stringMatching(/passed every case[^]*Student A,1,8\.00/)]);
});
