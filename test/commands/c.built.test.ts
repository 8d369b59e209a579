import {execFileSync, spawnSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {CLI, stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';

const PROGRAM = `#include <stdio.h>
int main(void) {
  int scores[2] = {1, 2};
  printf("out ");
  fprintf(stderr, "error ");
  printf("%d\\n", scores[2] * 0 == 1);
  return 7;
}
`;
const DOUBLE = '#include <stdio.h>\nint main(void) { int n; scanf("%d", &n); printf("%d\\n", 2 * n); }\n';

test('run keeps stderr apart from the output, and exits as the program does', () => {
  const cwd = folderWith({'scores.c': PROGRAM});
  const {status, stdout, stderr} = stackstep(['run', 'scores.c', '--json'], {cwd});
  expect(status).toBe(7);
  expect(JSON.parse(stdout)).toMatchObject({machine: 'c', output: 'out 0\n', exitCode: 7});
  expect(stderr).toMatch(/^error \nscores\.c:6:18: warning: scores\[2\]/);
});

test('one pipe gets both streams in the order of writing', () => {
  const cwd = folderWith({'scores.c': PROGRAM});
  const {stdout} = spawnSync('sh', ['-c', '"$0" "$1" run scores.c 2>&1', process.execPath, CLI], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^out error 0\n/);
});

test('the assembly from compile runs as its source does', () => {
  const cwd = folderWith({'scores.c': PROGRAM});
  expect(stackstep(['compile', 'scores.c', '--output', 'scores.vm'], {cwd})).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(stackstep(['compile', 'scores.c'], {cwd}).stdout).toBe(readFileSync(join(cwd, 'scores.vm'), 'utf8'));
  const [c, vm] = ['scores.c', 'scores.vm'].map((name) => stackstep(['run', name, '--json'], {cwd}));
  expect(c.stderr).toContain('warning');
  expect({...vm, stdout: vm.stdout.replace('"vm"', '"c"')}).toEqual(c);
});

test.each([
  [['compile', 'a.c', '--output', './a.c'], 2, /would replace the program/],
  [['compile', 'factorial.vm'], 2, /compile is for c/],
  [['compile', '--machine', 'c', '--eval', 'int x = ;'], 1, /<eval>:1:9: Expected a value/],
  [['--machine', 'c'], 2, /cannot be typed in/],
])('%j is refused', (args, status, message) => {
  const cwd = folderWith({'a.c': DOUBLE});
  expect(stackstep(args, {cwd})).toEqual({status, stdout: '', stderr: expect.stringMatching(message)});
  expect(readFileSync(join(cwd, 'a.c'), 'utf8')).toBe(DOUBLE);
});

test('test and grade take C', () => {
  const cwd = folderWith({
    'double.yaml': 'version: 1\ntitle: T\nmachine: c\ntask: T\ncases:\n- {input: 4, expect: {output: 8}}\n',
    'cases.csv': 'input1,output1\n1,2\n2,5\n',
    'work/a/main.c': DOUBLE,
    'work/a/a.out': '\u007FELF\0',
    'work/b/double.c': DOUBLE.replace('2 *', '3 *'),
  });
  expect(stackstep(['test', 'work/a/main.c', '--cases', 'cases.csv'], {cwd}).stdout).toMatch(/1 of 2/);
  const {stdout} = stackstep(['grade', 'double.yaml', 'work', '--by', 'student'], {cwd});
  expect(stdout).toMatch(/pass +1\/1 +a [^]*FAIL +0\/1 +b /);
});

test("the library's run loads the compiler synchronously", () => {
  const script = `import {run} from 'stackstep';
    console.log(run('int main(void) { return 5; }', {machine: 'c'}).exitCode, run('int', {machine: 'c'}).error.kind);`;
  expect(execFileSync(process.execPath, ['--input-type=module'], {input: script, encoding: 'utf8'})).toBe('5 syntax\n');
});
