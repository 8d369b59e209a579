import {parse} from 'csv-parse/sync';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith, utf16} from '../support/files.js';

const RIGHT = 'write(aton(read()) * 2)\n';
// The time allowed grows with the steps. On a busy computer, hungry.calc must still run out of memory first.
const EXERCISE = `version: 1
title: Double
machine: calc
task: Double a number.
starter: write(0)
solution: ${RIGHT}
limits: {steps: 20000000}
cases:
  - {input: "4", expect: {output: 8}}
  - {input: "0", hidden: true, expect: {output: 0}}
`;

const SUBMISSIONS = [
  ['=wrong.calc', 'write(read())', 1, /expected "8", got "4"/],
  ['binary.calc', Buffer.from([0x7f, 0x45, 0, 1, 2, 0, 0, 0, 3]), 0, /binary file/],
  ['flood.calc', 's = "x"\nwhile #s < 1000000 s = s + s\nwhile true write(s)', 0, /16 MiB/],
  ['hungry.calc', 'a = [1]\nwhile #a < 8000000 a = a + a\nb = []\nwhile true b = b + [a + a]', 0, /640 MiB/],
  ['looping.calc', 'while true 1', 0, /step limit/],
  ['notepad.calc', utf16(RIGHT), 2, /^$/],
  ['right.calc', RIGHT, 2, /^$/],
  ['typo.calc', 'write(', 0, /syntax error: line 1/],
];

const READERS = {
  json: (text) =>
    JSON.parse(text).map(({file, passed, total, failures}) => [file, passed, total, failures[0]?.reason ?? '']),
  csv: (text) => parse(text, {from: 2}).map(([file, passed, total, why]) => [file, Number(passed), Number(total), why]),
  text: (text) =>
    [...text.matchAll(/^\S+ +(\d)\/(\d) +(.*)\n(?: +(.*))?/gm)].map(([, passed, total, file, why = '']) => [
      file,
      Number(passed),
      Number(total),
      why,
    ]),
};

test.each(Object.keys(READERS))('a folder of good and bad submissions gets the right marks as %s', (format) => {
  const files = Object.fromEntries(SUBMISSIONS.map(([name, contents]) => [`work/${name}`, contents]));
  const cwd = folderWith({...files, 'e.yaml': EXERCISE});
  const {status, stdout} = stackstep(['grade', 'e.yaml', 'work', 'missing.calc', '--format', format], {cwd});
  expect(READERS[format](stdout)).toEqual([
    ...SUBMISSIONS.map(([name, , passed, why]) => [`work/${name}`, passed, 2, expect.stringMatching(why)]),
    ['missing.calc', 0, 2, expect.stringContaining('no such file')],
  ]);
  expect(status).toBe(1);
});

test('a name that a spreadsheet would run stays text, and all passing is status 0', () => {
  const cwd = folderWith({'e.yaml': utf16(EXERCISE), '=1+1.calc': RIGHT});
  const {status, stdout} = stackstep(['grade', 'e.yaml', '=1+1.calc', '--format', 'csv'], {cwd});
  expect([status, parse(stdout)[1][0]]).toEqual([0, "'=1+1.calc"]);
});

test.each([
  [EXERCISE, 0, 'The exercise is sound'],
  [EXERCISE.replace('write(0)', RIGHT), 1, 'the starter already passes'],
  [EXERCISE.replace('* 2', '* 3'), 1, 'the solution does not pass'],
  [EXERCISE.replace('hidden', 'hiden'), 2, 'e.yaml:11:18: There is no setting "hiden"'],
])('with no FILE it checks the exercise (%#)', (text, wanted, message) => {
  const {status, stdout, stderr} = stackstep(['grade', 'e.yaml'], {cwd: folderWith({'e.yaml': text})});
  expect([status, stdout + stderr]).toEqual([wanted, expect.stringContaining(message)]);
});
