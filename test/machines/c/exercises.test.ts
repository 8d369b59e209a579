import {describe, expect, test} from 'vitest';
import {parseExercise} from '../../../source/classroom/exercises/exercise.js';
import {runCase} from '../../../source/classroom/marking/case-runner.js';
import {kindOf, stemOf} from '../../../source/classroom/submissions/file-kinds.js';
import {idleMachine} from '../../../source/core/run.js';
import {Source} from '../../../source/core/text/source.js';
import {Debugger, run} from '../../../source/index.js';
import {machines} from '../../../source/machines/index.js';

const c = machines.named('c');

/** Why the program fails the case, which is written as in an exercise. Undefined if it passes. */
function failure(program, written, limits = '{}') {
  const text = `version: 1\ntitle: T\nmachine: c\ntask: T\nlimits: ${limits}\ncases:\n- {${written}}\n`;
  const exercise = parseExercise(text, 'task.yaml', machines);
  return runCase(new Source(program), c, exercise, exercise.cases[0]).failure?.reason;
}

const FUNCTIONS = `#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
struct point { int x, y; };
int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }
int Sum(int n) { int total = 0; while (n) total += n--; return total; }
char first(const char *text) { return *text; }
char *same(char *text) { return text; }
char *dashes(int n) { char *text = calloc(n + 1, 1); return memset(text, '-', n); }
bool even(int n) { return n % 2 == 0; }
struct point at(int x, int y) { return (struct point){x, y}; }
void lose(void) { malloc(1); }
int leave(void) { exit(0); }
`;

describe('a call runs in place of main', () => {
  test.each([
    ['sum(4)', '10', '11', '10'],
    ['-1UL', '18446744073709551615', '1', '18446744073709551615'],
    ['first("abc")', "'a'", "'b'", "'a'"],
    ['first("abc")', `"'a'"`, '98', "'a'"],
    ['first("5")', '53', '5', "'5'"],
    ['same("né")', '"né"', '"ne"', '"né"'],
    ['same((char[]){"12"})', `'"12"'`, '12', '"12"'],
    ['dashes(300)', `"${'-'.repeat(300)}"`, `"${'-'.repeat(299)}"`, '"---'],
    ['same(0)', '"NULL"', '""', 'NULL'],
    ['even(2)', 'true', 'false', 'true'],
    ['even(3)', '0', '1', 'false'],
    ['at(1, 2)', '"{x=1, y=2}"', '"{x=2, y=1}"', '{x=1, y=2}'],
  ])('%s', (call, right, wrong, shown) => {
    const giving = (result) => failure(FUNCTIONS, `call: '${call}', expect: {result: ${result}, warnings: 0}`);
    expect(giving(right)).toBeUndefined();
    expect(giving(wrong)).toMatch(/^result: /);
    if (!call.startsWith('dashes')) expect(giving(wrong)).toContain(shown);
  });

  test('with its warnings, its recursion, and what can go wrong', () => {
    expect(failure(FUNCTIONS, 'call: lose(), expect: {warnings: 0}')).toMatch(/warning.*line 12/);
    expect(failure(FUNCTIONS, 'call: sum(4), expect: {recursion: {of: sum, min: 5, max: 5}}')).toBeUndefined();
    expect(failure(FUNCTIONS, 'call: Sum(4), expect: {recursion: {of: Sum}}')).toMatch(/recursion/);
    expect(failure(FUNCTIONS, 'call: Sum(4), expect: {recursion: {of: Sum, max: 1, min: 1}}')).toBeUndefined();
    expect(failure(FUNCTIONS, 'call: sum(4), expect: {depth: {min: 5, max: 5}}')).toBeUndefined();
    expect(failure(FUNCTIONS, 'call: leave(), expect: {result: 0}')).toBe('the program ended before the call returned');
    expect(failure(FUNCTIONS, 'call: product(4), expect: {result: 0}')).toMatch(/product is not declared/);
  });
});

describe('forbid and require', () => {
  const PROGRAM = `#include <assert.h>
#include <stdio.h>
#include <string.h>
struct box { int n; };
int unused(int n) { do n /= 2; while (n); return strcmp("a", "b"); }
int main(void) {
  int n = strlen("ab"), *p = &n;
  assert(p != NULL && n != EOF);
  for (int i = 0; i < 2; i++) *p += 1;
  if (n > 9) n = n % 2;
  else printf("%d", n);
}`;
  const OUTPUT = 'expect: {output: 4}';

  test.each([
    ['for', 9],
    ['strlen', 7],
    ['assert', 8],
    ['struct', 4],
    ['unary *', 9],
    ['+', 9],
    ['/', 5],
  ])('%s is found on line %i', (name, line) => {
    expect(failure(PROGRAM, OUTPUT, `{forbid: ['${name}']}`)).toContain(`uses ${name} on line ${line},`);
  });

  test("neither a pointer's star nor the inside of the library and its macros is a use", () => {
    expect(failure(PROGRAM, OUTPUT, `{forbid: ['*', '&', '-', '?', '[]', switch, putchar]}`)).toBeUndefined();
  });

  test('a required name must be run, unless it only declares', () => {
    const run = `[for, if, else, strlen, printf, assert, '&&', '+=', '++', 'unary &', struct]`;
    expect(failure(PROGRAM, `${OUTPUT}, require: ${run}`)).toBeUndefined();
    for (const name of ['do', 'strcmp', '%', 'enum'])
      expect(failure(PROGRAM, `${OUTPUT}, require: ['${name}']`)).toContain(`never runs ${name}`);
  });

  test("with a call, a case's forbid is for what the call runs", () => {
    expect(failure(FUNCTIONS, 'call: sum(2), forbid: [while], expect: {result: 3}')).toBeUndefined();
    expect(failure(FUNCTIONS, 'call: Sum(2), forbid: [while], expect: {result: 3}')).toContain('uses while on line 6');
  });

  test('every word that the compiler finds in the manual can be named in an exercise', () => {
    const {vocabulary} = idleMachine(c, undefined);
    const used = vocabulary.manual().flatMap(({example}) => [...idleMachine(c, new Source(example)).vocabulary.uses()]);
    const named = vocabulary.references().filter(({isInternal}) => !isInternal);
    expect(new Set(used.map(({name}) => name))).toEqual(new Set(named.map(({name}) => name)));
  });
});

test('a case has room for more steps than on vm', () => {
  const program = 'int main(void) { for (int i = 0; i < 200000; i++) {} }';
  expect(run(program, {machine: 'c'}).steps).toBeGreaterThan(1_000_000);
  expect(failure(program, 'expect: {exitCode: 0}')).toBeUndefined();
});

test('a .c file is a program only in marking that has a C exercise', () => {
  const [forVm, forC] = [machines.forMarking(['vm']), machines.forMarking(['vm', 'c'])];
  expect([kindOf('sum.c', 'vm', forVm), kindOf('sum.c.txt', 'vm', forVm)]).toEqual(['unknown', 'text']);
  expect(stemOf('student.c.txt', forVm)).toBe('student.c');
  expect(['sum.c', 'a.out', 'sum.vm'].map((name) => kindOf(name, 'c', forC))).toEqual(['program', 'other', 'other']);
  const exercise = 'version: 1\ntitle: T\nmachine: vm\ntask: T\ncases:\n- {file: one.c, expect: {output: 1}}';
  expect(parseExercise(exercise, 'task.yaml', machines).cases[0].file).toBe('one.c');
});

test('run and Debugger take C', () => {
  const program = '#include <stdio.h>\nint main(void) {\n  putchar(getchar() + 1);\n  return 3;\n}';
  const expected = {machine: 'c', status: 'halted', output: 'b', exitCode: 3};
  expect(run(program, {machine: 'c', input: 'a'})).toMatchObject(expected);
  expect(run('int main(void) {\n  x;\n}', {machine: 'c'}).error).toMatchObject({kind: 'syntax', line: 2, column: 3});
  const debug = new Debugger(program, {machine: 'c', input: 'a'});
  debug.goto('end');
  expect(debug.report()).toMatchObject(expected);
});

test.each([
  ['#include <stdio.h>', 'keyword:#include string:<stdio.h>'],
  ['int n = f(0x1F, "a // b"); // c', 'keyword:int name:f number:0x1F string:"a // b" comment:// c'],
  ["if (c == '\"') /* q */ return;", "keyword:if string:'\"' comment:/* q */ keyword:return"],
  [' * a long comment', 'comment: * a long comment'],
  ['  *p = integer;', ''],
])('colours %s', (line, colours) => {
  const coloured = c.highlight(line).filter(({tone}) => tone !== 'plain');
  expect(coloured.map(({start, end, tone}) => `${tone}:${line.slice(start, end)}`).join(' ')).toBe(colours);
});
