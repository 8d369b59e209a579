import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {readCaseFile} from '../../source/classroom/case-file.js';
import {suiteMaker} from '../../source/classroom/suite.js';
import {hostFiles} from '../../source/host/files.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {StepperScreen} from '../../source/ui/stepper/stepper-screen.js';
import {folderWith} from '../support/files.js';
import {KEY, programOf, show, stepper} from '../support/screen.js';

function withCases(name, text, cases) {
  const folder = folderWith({[name]: text, cases});
  const path = join(folder, name);
  const program = readProgram(machines, path);
  const live = openForStepping(program);
  live.takeCases(suiteMaker(readCaseFile(join(folder, 'cases'), machines), program));
  live.openFirstFailure();
  const screen = show(<StepperScreen live={live} files={hostFiles(machines)} />, {columns: 100, rows: 30});
  return {...screen, live, save: (next) => writeFileSync(path, next)};
}

const exercise = (machine, ...cases) =>
  `version: 1\ntitle: T\nmachine: ${machine}\ntask: T.\ncases:\n${cases.map((each) => `  - ${each}\n`).join('')}`;
const DOUBLE = 'read\ndup\nadd\nprint 1\nhalt';
const SQUARES = 'input1,output1\n2,4\n3,9\n0,0\n5,25\n';

test.each([
  [
    'a.push',
    '(in1 print_integer 7 print_integer 8 print_integer)',
    'input1,output1\n1,168\n',
    /Last +print_integer +.*7/,
  ],
  ['a.push', '(in1 in1 integer_add true boolean_not)', SQUARES, /Last +integer_add/],
  ['a.vm', 'push 1\nprint 1\npush 0\npush 0\ndiv\nhalt', 'output1\n2\n', /Last +print 1/],
  ['a.vm', 'push 2\nprint 1\npush 0\npush 0\ndiv\nhalt', 'output1\n2\n', /error · step 4/],
  ['a.vm', 'push 2\nstore 99\npush 0\npop\nhalt', exercise('vm', '{expect: {memory: {99: 3}}}'), /Last +store 99/],
  ['a.calc', 'x = 1 + 1\ny = 3', exercise('calc', '{expect: {globals: {x: 3}}}'), /Last +x = /],
  ['a.calc', 'f = (n) -> n + 1', exercise('calc', '{call: f(1), expect: {result: 3}}'), /Last .*return/],
])('%s: %j opens where it goes wrong', async (name, text, cases, seen) => {
  await withCases(name, text, cases).sees(seen);
});

test('the note gives the difference that the step shows, and the row says what its own is about', async () => {
  const cases = exercise('vm', '{expect: {memory: {99: 3}, output: 4}}');
  const {sees} = withCases('a.vm', 'push 2\nstore 99\npush 5\nprint 1\nhalt', cases);
  await sees(/Case 1: output: expected "4", got "5"\. Step 4 printed/);
  await sees(/✗ 1 +memory 99: expected/);
});

test('wrong output before an error is told as wrong output', async () => {
  const {sees} = withCases('a.vm', 'push 1\nprint 1\npush 0\npush 0\ndiv\nhalt', 'output1\n2\n');
  await sees(/Case 1: output: expected "2", got "1"\. Step 2 printed/);
});

test('the note does not repeat the error above it', async () => {
  const {sees} = withCases('a.calc', 'write(1 / 0)', 'output1\n2\n');
  await sees(/Error line 1: Cannot divide[^]*Case 1: it ends in an error\./);
});

test("the first case to open keeps the note on a log's limits", async () => {
  const log = 'evalpush-limit = 5\nSUCCESS at generation 2\nSuccessful program: (in1 in1 integer_add)\n';
  const {press, sees} = withCases('a.push', log, SQUARES);
  await sees(/Case 2, with input 3[^]*evalpush-limit\s+5/);
  expect(await press(':case\r')).not.toContain('evalpush-limit');
});

test('Enter opens the case under the cursor, with the breakpoints kept', async () => {
  const {press, sees} = withCases('a.vm', DOUBLE, SQUARES);
  await sees(/expected "9", got "6"\. Step 4 printed/);
  await press(':break 3\r');
  while (!(await press('\t')).includes('▸Cases'));
  expect(await press(KEY.down, '\r')).toMatch(/case 3 .*step 2 of 5[^]*it passes/);
  expect(await press(':case\r')).toMatch(/case 4 .*step 4 of 5/);
  expect(await press(':case\r')).toMatch(/case 2 /);
});

test('a click opens a case', async () => {
  const {press, sees, text} = withCases('a.vm', DOUBLE, SQUARES);
  await sees(/2 of 4 failed/);
  const lines = text().split('\n');
  const row = lines.findIndex((line) => line.includes('✗ 4:'));
  expect(await press(`\u001B[<0;${lines[row].indexOf('✗ 4:') + 1};${row + 1}M`)).toMatch(/case 4 .*step 4 of 5/);
});

test('a save checks the cases again, even after one that did not load', async () => {
  const {sees, save} = withCases('a.push', '(in1 in1 string_concat', 'input1,output1\na b,a ba b\n');
  await sees(/not accepted/);
  save('(in1 in1 string_concat)');
  await sees(/1 of 1 passed/);
  await sees(/in1 = "a b"/);
});

test('a hidden case shows no values, and cannot be opened', async () => {
  const cases = exercise('vm', '{input: 77, hidden: true, expect: {output: 5929}}', '{input: 2, expect: {output: 4}}');
  const {press, sees} = withCases('a.vm', DOUBLE, cases);
  await sees(/1 of 2 failed/);
  const screen = await press(':case 1\r');
  expect(screen).toMatch(/case 2 [^]*Case 1 is hidden/);
  expect(screen).not.toMatch(/"77|5929|"154/);
});

test('a failure that is found late does not take over from someone who has begun to step', async () => {
  const rows = `input1,output1\n${'0,0\n'.repeat(3000)}3,9\n`;
  const {live, sees, text} = withCases('a.vm', DOUBLE, rows);
  expect(live.cases!.checking.isDone).toBe(false);
  live.runner.start(live.session.moves.step());
  await expect.poll(() => live.cases!.checking.isDone, {timeout: 30_000}).toBe(true);
  await sees(/1 of 3,001 failed/);
  expect(text()).toMatch(/case 1 .*step 1 of/);
});

test.each([
  ['calc', 'write(read())\nwrite(read())', ':input ab\\ncd\r', /│ ab +│[^]*│ cd +│/],
  ['push', '(in1 in1 integer_mult print_integer)', ':input 12\r', /│ 144 /],
  ['push', 'INTEGER.DUP INTEGER.*', ':input 12\r', /144/],
])(':input runs %s again', async (machine, text, keys, seen) => {
  expect(await stepper(programOf(machine, text)).press(keys, 'r')).toMatch(seen);
});

test('an input that cannot be read changes nothing', async () => {
  const {press} = stepper({...programOf('push', '(in1 print_integer)'), input: '5'});
  expect(await press('r', ':input abc\r')).toMatch(/halted[^]*not a literal/);
});
