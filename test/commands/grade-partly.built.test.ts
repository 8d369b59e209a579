// What `grade` says and keeps when it can do only a part of its work.
import {closeSync, existsSync, openSync, readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';

const exercise = (...files) =>
  `version: 1\ntitle: T\nmachine: calc\ntask: T\nsolution: write(1)\ncases:\n${files
    .map((file) => `- {${file ? `file: ${file}, ` : ''}expect: {output: 1}}\n`)
    .join('')}`;

test('an exercise whose cases all run different files is not said to need work', () => {
  const cwd = folderWith({'e.yaml': exercise('a.calc', 'b.calc')});
  const {status, stdout, stderr} = stackstep(['grade', 'e.yaml'], {cwd});
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('To check the cases for a.calc and b.calc, mark a folder of your own');
});

test('the verdict on an exercise says which cases it does not cover', () => {
  const cwd = folderWith({'e.yaml': exercise('', 'b.calc')});
  const {status, stdout} = stackstep(['grade', 'e.yaml'], {cwd});
  expect(status).toBe(0);
  expect(stdout).toMatch(/is sound in its cases without a file: .* To check the cases for b\.calc/);
});

test.runIf(existsSync('/dev/full'))('a report that cannot be sent costs neither the gradebook nor the feedback', () => {
  const cwd = folderWith({
    'e.yaml': exercise(''),
    'work/101/e.calc': 'write(1)',
    'export.csv': 'Student,ID,Section,Lab (5)\nPoints Possible,,,10\nStudent A,101,S,\n',
  });
  const full = openSync('/dev/full', 'w');
  const args = ['grade', 'e.yaml', 'work', '--gradebook', 'export.csv', '--output', 'marks.csv', '--feedback', 'pages'];
  const {status, stderr} = stackstep(args, {cwd, stdio: ['ignore', full, 'pipe']});
  closeSync(full);
  expect(status).toBe(2);
  expect(stderr).toContain('Cannot write the output');
  expect(readFileSync(join(cwd, 'marks.csv'), 'utf8')).toContain('Student A,101,S,10');
  expect(readdirSync(join(cwd, 'pages'))).toHaveLength(1);
});
