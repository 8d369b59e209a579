import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith, utf16} from '../support/files.js';

test('reads a benchmark CSV, and says what it has not checked', () => {
  const cwd = folderWith({
    'a.push': '(in2 in1 1 2 integer_add integer_pop string_take print_string)',
    'cases.csv': utf16('input2;input1;output1\n"ab;c";1;a\nx\\ny;3;x\\ny\n'),
  });
  const {stdout, stderr} = stackstep(['simplify', 'a.push', '--cases', 'cases.csv', '--json'], {cwd});
  expect(JSON.parse(stdout)).toEqual({program: '(in2 in1 string_take print_string)', before: 9, after: 5});
  expect(stderr).toMatch(/9 points to 5.*2 inputs. Other inputs were not checked/);
});

test('works on Push 3.0, with a setup for each trial', () => {
  const args = ['simplify', 'evolved.push', '--setup', '7', '--setup', '3', '--result', 'integer'];
  expect(stackstep(args).stdout).toBe('( INTEGER.DUP INTEGER.* )\n');
});

test('a log that is too large to be a source opens at its last program, and the note has its line', () => {
  const cwd = folderWith({
    'run.log': `${'Best program: (1 print_integer)\nErrors: (1 2 3)\n'.repeat(200_000)}Successful program: (in1 print_integer)\n`,
  });
  const {stdout, stderr} = stackstep(['run', 'run.log', '--machine', 'push', '--input', '42'], {cwd});
  expect([stdout, stderr]).toEqual(['42', expect.stringContaining('on line 400001')]);
});

test.each([
  ['sep=;\ninput1; input2\n\u22123; 1.5\n;\n \n4; 2\n', 'the input -3 1.5'],
  ['input1,input2\n007,a b\n', 'the input "007" "a b"'],
  ['input1;input2\n1;1,5\n2;2,5\n', 'input2 looks like numbers, but case 1 has "1,5"'],
  ['input1,input2\n1,1\n2,n/a\n3,3\n', 'case 2 has "n/a"'],
])('says how it reads the table %j', (table, said) => {
  const cwd = folderWith({'a.push': '(in1 in2)', 'cases.csv': table});
  expect(stackstep(['simplify', 'a.push', '--cases', 'cases.csv'], {cwd}).stderr).toContain(said);
});

test.each([
  [['("a" string_pop 1 2 integer_add)'], 'run it with --dialect clojush'],
  [['(in1)', '--input', '1', '--result', 'output'], 'leaves output empty on every input'],
])('%j gets a note', (args, note) => {
  expect(stackstep(['simplify', '--machine', 'push', '--eval', ...args]).stderr).toContain(note);
});
