// What the class is told: the summary, the pages of feedback, and Gradescope's JSON.
import {execFileSync} from 'node:child_process';
import {readdirSync, readFileSync, symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';
import {zipOf} from '../support/zip.js';

const [RIGHT, WRONG] = ['write(aton(read()) * 2)', 'write(read())'];
const EXERCISE = `version: 1
title: Double
machine: calc
task: Double a number.
cases:
- {input: "4321", hidden: true, expect: {output: 8642}}
- {name: four, input: "4", expect: {output: 8}}
- {input: "0", expect: {output: 0}}
`;

function grade(files, ...args) {
  const cwd = folderWith({'double.yaml': EXERCISE, ...files});
  return {cwd, ...stackstep(['grade', 'double.yaml', ...args], {cwd})};
}

test('the report ends with the cases that failed most, among the programs that were run', () => {
  const {stdout} = grade({'w/a.calc': RIGHT, 'w/b.calc': WRONG, 'w/c.calc': 'write(8)', 'w/d.pdf': '%PDF-'}, 'w');
  expect(stdout.split('\n').slice(-5)).toEqual([
    'The cases that failed most:',
    '  2 of 3 failed  case 1 (hidden)',
    '  1 of 3 failed  four',
    '  1 of 3 failed  case 3',
    '',
  ]);
});

test('a page has the failing cases, no hidden value, and a command that a shell reads as it was meant', () => {
  const name = "-it's $(x) `y`.calc";
  const {cwd} = grade({[`w/sa/${name}`]: 'write(read() + "\u001B")'}, 'w', '--feedback', 'out', '--reveal');
  const page = readFileSync(join(cwd, 'out/sa.txt'), 'utf8');
  expect(page).toMatch(/Double: 0 of 3 points[^]*case 1 \(hidden\): failed\n\nfour: output: expected "8"/);
  expect(page).not.toMatch(/4321|8642|[^\n\P{Cc}]/u);
  const [, words] = /^ {2}stackstep (.*)/m.exec(page);
  expect(execFileSync('sh', ['-c', `printf '%s\\n' ${words}`], {encoding: 'utf8', cwd}).split('\n')).toEqual([
    `./${name}`,
    ...['--cases', 'double.yaml', '--case', '1', ''],
  ]);
  expect(page).toContain("In your teacher's copy it is --case 2.");
});

test('a page for work that was not run says that the advice was for the teacher', () => {
  const {cwd} = grade({'w/sa/a.pdf': '%PDF-'}, 'w', '--feedback', 'out');
  expect(readFileSync(join(cwd, 'out/sa.txt'), 'utf8')).toContain('no mark yet\nYour teacher was told: It is a PDF');
});

test('each member of a Moodle group gets a page', () => {
  const files = {
    'w/Red_7_assignsubmission_file/a.calc': WRONG,
    'in.csv': 'Identifier,Name,Status,Group,Grade,Maximum\nP1,Student A,,Red,,5.00\nP2,Student B,,Red,,5.00\n',
  };
  const {cwd} = grade(files, 'w', '--gradebook', 'in.csv', '--output', 'new.csv', '--feedback', 'out');
  expect(readdirSync(join(cwd, 'out'))).toEqual(['Student_A-1.txt', 'Student_B-2.txt']);
});

test('no name steers where a page is written, and only earlier pages are replaced', () => {
  const students = ['../up', '/root', 'a\\b', '..', 'CON', 'Sa', 'sa', 'link', 'notes', '表'.repeat(200)];
  const cwd = folderWith({
    'double.yaml': EXERCISE,
    'w/team/a.calc': WRONG,
    'roster.csv': `submission,student\n${students.map((id) => `f${students.indexOf(id)},${id}`).join('\n')}`,
    ...Object.fromEntries(
      ['CON', 'nul.x', 'link', 'notes', ...students.map((_, at) => `f${at}`)].map((id) => [`w/${id}/a.calc`, WRONG]),
    ),
    'w/TEAM_/a.calc': WRONG,
    'w/team?/a.calc': WRONG,
    'out/notes.txt': 'mine',
    'target.txt': 'Feedback from stackstep for nobody',
  });
  symlinkSync('../target.txt', join(cwd, 'out/link.txt'));
  const before = readdirSync(cwd);
  const run = () => {
    const {stderr} = stackstep(['grade', 'double.yaml', 'w', '--roster', 'roster.csv', '--feedback', 'out'], {cwd});
    expect(stderr).toContain('Wrote 17 pages');
    return readdirSync(join(cwd, 'out'));
  };
  const names = run();
  expect(run()).toEqual(names);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(19);
  expect(names).toEqual(expect.arrayContaining(['_CON.txt', '_nul.x.txt', 'link+2.txt', 'notes+2.txt', 'team_+2.txt']));
  expect(readdirSync(cwd)).toEqual(before);
  expect(['out/notes.txt', 'target.txt'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([
    'mine',
    'Feedback from stackstep for nobody',
  ]);
});

test.each([
  [{'s/README.md': ''}, 's', 1, 'nothing to mark'],
  [{'s.zip': 'broken'}, 's.zip', 1, 'as a zip'],
  [{'s/a.calc': RIGHT, 's/b.calc': WRONG}, 's', 1, 'cannot tell which'],
  [{'s/a.calc': RIGHT, 'double.yaml': 'version: 1'}, 's', 2, 'Not marked'],
])('Gradescope always gets JSON (%#)', (files, given, wanted, reason) => {
  const {status, stdout} = grade(files, given, '--format', 'gradescope');
  expect([status, JSON.parse(stdout)]).toMatchObject([wanted, {score: 0, output: expect.stringContaining(reason)}]);
});

test('an entry that leads out of a zip costs only itself, and unmatched work gets the start of a roster', async () => {
  const zip = await zipOf({'teamred_7_9_a.calc': RIGHT, 'a_1_8_a.calc': RIGHT, 'xx/stray.calc': WRONG});
  const files = {
    'a.zip': Buffer.from(zip.toString('latin1').replaceAll('xx/stray', '../stray'), 'latin1'),
    'in.csv': 'Student,ID,Lab (5)\nPoints Possible,,8\nStudent A,1,\n',
  };
  expect(grade(files, 'a.zip', '--gradebook', 'in.csv', '--output', 'out.csv').stderr).toMatch(
    /\.\.\/stray\.calc[^]*Wrote 1 mark[^]*--roster[^]*\nsubmission,student\nteamred,\n$/,
  );
});
