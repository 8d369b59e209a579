import {execFileSync} from 'node:child_process';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';

const EXERCISE = `version: 1
title: Echo
machine: calc
task: Echo.
limits: {forbid: [for]}
cases:
  - {input: a, expect: {output: a}}
  - {input: secret, hidden: true, expect: {output: wanted}}
`;

test('a case that loops, floods or faults costs only itself', () => {
  const cwd = folderWith({
    'a.calc': `n = aton(read())\nwhile n == 1 n = 1\nwhile n == 2 write("${'x'.repeat(1000)}")\nwrite(12 / n)`,
    'cases.csv': 'input1,output1\n1,12\n2,6\n0,0\n3,4\n',
  });
  const {status, stdout} = stackstep(['test', 'a.calc', '--cases', 'cases.csv', '--json'], {cwd});
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    {
      passed: 1,
      total: 4,
      failures: [
        {case: 1, input: '1\n', expected: '12', got: expect.stringContaining('step limit')},
        {case: 2, input: '2\n', expected: '6', got: expect.stringContaining('16 MiB')},
        {case: 3, input: '0\n', expected: '0', got: expect.stringContaining('division-by-zero')},
      ],
    },
  ]);
});

test('the command that opens a case comes through a shell with the flags of the run', () => {
  const cwd = folderWith({"it's $x.csv": 'input1,output1\n2,4\n3,9\n'});
  const flags = ['--machine', 'push', '--eval', 'INTEGER.DUP\nINTEGER.+ # é', '--max-steps', '50'];
  const {stdout} = stackstep(['test', ...flags, '--cases', "it's $x.csv"], {cwd});
  const words = execFileSync('bash', ['-c', `printf '%s\\0' ${stdout.split('\n')[1]}`], {encoding: 'utf8'});
  expect(words.split('\0')).toEqual(['stackstep', ...flags, '--cases', "it's $x.csv", '--case', '2', '']);
});

test('an exercise keeps its hidden values and its limits', () => {
  const cwd = folderWith({'e.yaml': EXERCISE, 'a.calc': 'write(read())', 'b.calc': 'for c <- elems(read()) write(c)'});
  const run = (...args) => stackstep(['test', '--cases', 'e.yaml', ...args], {cwd}).stdout;
  expect(run('a.calc')).toBe('✗ Case 2, which is hidden: wrong result\n1 of 2 cases passed.\n');
  expect(JSON.parse(run('a.calc', '--json')).failures).toEqual([{case: 2, input: null, expected: null, got: null}]);
  expect(run('b.calc')).toMatch(/uses for on line 1[^]*0 of 2/);
});

test('simplify keeps the case of the empty string, and test passes it', () => {
  const cwd = folderWith({'a.push': '(in1 in1 string_concat print_string)', 'c.csv': 'input1,output1\n,\nab,abab\n'});
  expect(stackstep(['simplify', 'a.push', '--cases', 'c.csv'], {cwd}).stderr).toContain('on 2 inputs');
  expect(stackstep(['test', 'a.push', '--cases', 'c.csv'], {cwd})).toMatchObject({
    status: 0,
    stdout: '2 of 2 cases passed.\n',
  });
});

test("a log's own step limit applies to each case", () => {
  const log = 'Clojush version = 3\nevalpush-limit = 3\nSuccessful program: (in1 print_integer 0 print_integer)\n';
  const cwd = folderWith({'run.log': log, 'c.csv': 'input1,output1\n1,1\n2,2\n'});
  const passed = (...flags) =>
    JSON.parse(
      stackstep(['test', 'run.log', '--machine', 'push', '--cases', 'c.csv', '--json', ...flags], {cwd}).stdout,
    ).passed;
  expect([passed(), passed('--max-steps', '100')]).toEqual([2, 0]);
});

test('an output that --result leaves out is named', () => {
  const cwd = folderWith({'a.push': '(in1 print_integer)', 'c.csv': 'input1,output1,output2\n1,1,9\n'});
  const {status, stderr} = stackstep(['test', 'a.push', '--cases', 'c.csv', '--result', 'output'], {cwd});
  expect([status, stderr]).toEqual([0, expect.stringContaining('no --result is given for output2')]);
});

test('show draws the first failing case where it goes wrong', () => {
  const cwd = folderWith({'a.vm': 'read\ndup\nadd\nprint 1\nhalt', 'c.csv': 'input1,output1\n2,4\n3,9\n'});
  const {stdout} = stackstep(['show', 'a.vm', '--cases', 'c.csv'], {cwd});
  expect(stdout).toMatch(/case 2 .*step 4 of 5[^]*Cases.*1 of 2 failed/);
});

test.each([
  [['test', 'a.vm'], 'Give the cases'],
  [['test', 'a.vm', '--cases', 'e.yaml'], 'The exercise is for the calc machine'],
  [['show', 'a.calc', '--case', '1'], '--case needs --cases'],
  [['show', 'a.calc', '--cases', 'e.yaml', '--case', '2'], 'Case 2 is hidden'],
  [['show', 'a.calc', '--cases', 'e.yaml', '--case', '3'], 'the cases are 1 to 2'],
])('%j is refused', (args, message) => {
  const cwd = folderWith({'e.yaml': EXERCISE, 'a.vm': 'halt', 'a.calc': '1'});
  expect(stackstep(args, {cwd})).toMatchObject({status: 2, stderr: expect.stringContaining(message)});
});
