import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';

const ECHO = ['run', '--machine', 'calc', '--eval', 'write(read())'];

test.each(['-5', '--json', '"abc"', "'abc'", '007', 'true', 'a=b', ''])('--input %j reaches the program', (value) => {
  expect(stackstep([...ECHO, '--input', `${value}\n`]).stdout).toBe(`${value}\n`);
});

test.each([
  [[...ECHO, '--input', '"abc"'], 0, '"abc"'],
  [[...ECHO, '--input=a=b'], 0, 'a=b'],
  [['run', '--max-steps', '1,000', '--', 'factorial.vm'], 0, '120\n'],
  [['trace', 'hello.vm', '--format', 'CSV'], 0, expect.stringMatching(/^step,/)],
  [['-h'], 0, expect.stringContaining('--max-steps N')],
  [['run', 'nosuch.vm', '--help'], 0, expect.stringContaining('--max-steps N')],
  [['run', '-v'], 0, `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`],
])('%j', (args, status, stdout) => {
  expect(stackstep(args)).toMatchObject({status, stdout});
});

test.each([
  [['run', '--max-steps', '1', '--max-steps', '1'], '--max-steps is given twice.'],
  [['run', '--input', '', '--input', ''], '--input is given twice.'],
  [['show', '--format', 'SVGZ'], '--format must be text or svg, not "svgz". Did you mean svg?'],
  [['show', '--format', ''], '--format must be text or svg, not "".'],
  [['grade', '--by', 'studnet'], '--by must be file or student, not "studnet". Did you mean student?'],
  [['run', '-json'], 'Unknown flag -json. Did you mean --json?'],
  [['run', '--json=1'], '--json takes no value.'],
  [['run', '--input'], '--input needs a value: --input TEXT'],
])('%j is wrong usage', (args, message) => {
  expect(stackstep(args)).toEqual({status: 2, stdout: '', stderr: `stackstep: ${message}\n`});
});

test('the process has a title', () => {
  const cwd = folderWith({'title.mjs': 'console.log(process.title); export default {instructions: {}};'});
  expect(stackstep(['run', 'factorial.vm', '--plugin', join(cwd, 'title.mjs')]).stdout).toMatch(/^stackstep\n/);
});

test('the marking process has a title', () => {
  const script =
    "process.send = () => {}; await import('./dist/command/marking-process.js'); console.log(process.title); process.exit();";
  const title = execFileSync(process.execPath, ['--input-type=module', '--eval', script], {encoding: 'utf8'});
  expect(title).toBe('stackstep marking\n');
});
