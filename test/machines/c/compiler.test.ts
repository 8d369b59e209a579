// Beside each program in language-programs is what it printed with gcc 12.2 (-std=gnu99 -fno-builtin) on x86-64.
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {CappedOutput} from '../../../source/core/io/output.js';
import {runToEnd} from '../../../source/core/run.js';
import {ProgramError} from '../../../source/core/text/errors.js';
import {Source, textOf} from '../../../source/core/text/source.js';
import {compile} from '../../../source/machines/c/compiler/compile.js';
import {machines} from '../../../source/machines/index.js';

const FOLDER = join(import.meta.dirname, 'language-programs');
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
const inMain = (statements) => `int main(void) { ${statements} }`;
const assemblyOf = (text) => compile(new Source(text, 'test.c')).assembly;

function runC(text) {
  const output = new CappedOutput();
  const {machine, error} = runToEnd({
    type: machines.named('c'),
    source: new Source(text, 'test.c'),
    settings: {maxSteps: 5_000_000},
    streams: {input: Input.of(''), output},
  });
  const told = [...(machine.warnings ?? []), ...(error ? [error] : [])].map(
    ({span, message}) => `${textOf(span)}: ${message}`,
  );
  return {output: output.text, told, status: machine.summarise(0, 0).exitCode};
}

function errorOf(text) {
  try {
    assemblyOf(text);
  } catch (error) {
    if (error instanceof ProgramError) return error;
    throw error;
  }
  throw new Error('It compiled.');
}

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.c')))('%s prints what it does under gcc', (name) => {
  const output = read(name.replace(/c$/, 'out'));
  expect(output).not.toBe('');
  expect(runC(read(name))).toEqual({output, told: [], status: 0});
});

describe('the assembly', () => {
  test('is what a teacher would write, under its line of C', () => {
    const lines = assemblyOf('int sum(int a, int b) {\n  return a + b;\n}\nint main(void) {}').split('\n');
    const start = lines.indexOf('; 2:   return a + b;');
    expect(lines.slice(start + 1, start + 8).map((line) => line.trim())).toEqual([
      '.loc 2 10 15',
      '.bits 32',
      'loadarg a',
      'loadarg b',
      'add',
      '.loc 2 3 15',
      'ret',
    ]);
  });

  test('counts columns in code points, and puts a macro where it is used', () => {
    expect(assemblyOf('#define SET(x) x = 1\nint n; int main(void) { /* 😀 */ SET(n); }')).toContain('.loc 2 33 39\n');
  });

  test('has only what the program uses of the library, after the program', () => {
    expect(assemblyOf(inMain('return abs(-1);')).match(/^\.func \w+/gm)).toEqual(['.func main', '.func abs']);
  });
});

describe('the checks at run time are told enough', () => {
  test.each([
    ['int m[2][2] = {0}; int j = 2; return m[0][j];', /^m\[0\]\[j\]: .*past the end/],
    ['struct {int a[2], b;} s = {0}; int i = 2; return s.a[i];', /^s\.a\[i\]: .*past the end/],
    ['for (int i = 0; i < 2; i++) { int n; if (i == 0) n = 1; else if (n) break; }', /^n: .*never set/],
    ['int n = 2147483647; unsigned u = n; u += u; n++;', /^n\+\+: /],
    ['{ int tmp = 1; } { int tmp; if (tmp) return 1; }', /depends on tmp,/],
  ])('%s', (statements, told) => expect(runC(inMain(statements)).told).toEqual([expect.stringMatching(told)]));
});

describe('a mistake', () => {
  // The place of the error is between « and ».
  test.each([
    [inMain('int n = 1«»\nreturn n;'), /Expected ";" after "1"/],
    ['struct s {int x;}«»\nint main(void) {}', /Expected ";"/],
    ['int main(void)«;» {}', /cuts main off from its body/],
    ['int main(void) «{» if (1) { }', /never closed/],
    [inMain('struct {int x;} *p; «p.x» = 1;'), /Write p->x/],
    [inMain('struct {int count;} s; «s.cuont» = 1;'), /Did you mean count\?/],
    [inMain('int n; scanf("%d", «n»);'), /Write &n/],
    [inMain('long n; scanf("%d", «&n»);'), /use %ld/],
    [inMain('printf("%d", «"a"»);'), /Use %s/],
    [inMain('printf(«"%*d"», 1);'), /needs 2 arguments/],
    [inMain('int total; «totl» = 1;'), /Did you mean total\?/],
    [inMain('«bool» b;'), /#include <stdbool.h>/],
    [`${inMain('«f»();')}\nvoid f(void) {}`, /further down, at line 2/],
    [`void f(); ${inMain('«f(1, 2)»;')} void f(int a) {}`, /takes 1 argument, but is given 2/],
    [`void f(void); ${inMain('«f»();')}`, /never defined/],
    [inMain('const int n = 1; «n» = 2;'), /is const/],
    [inMain('char s[5]; «s» = "abc";'), /strcpy/],
    [inMain('char c = «"a"»;'), /single quotes/],
    [inMain('int n, *p = «n»;'), /write &n/],
    [`#define N 10;\n${inMain('int a[N«»];')}`, /A #define needs no ";"/],
    ['typedef struct { «Node» *next; } Node;', /Give the struct a tag/],
    [`typedef struct { struct Node *next; } Node; ${inMain('Node n; n.next = «&n»;')}`, /No struct has the tag Node/],
    [`void f(int **m) {} ${inMain('int m[2][3]; f(«m»);')}`, /int rows\[\]\[3\]/],
    ['void f(int«» &n) {}', /no references/],
    [inMain('printf(«"5% faster"»);'), /write %%/],
    ['int a[2] = {1, 2, «3»};', /too many values/],
    ['int f(void); int n = «f()»;', /constant value/],
    [inMain('switch (1) { case 1: «case 3 - 2»: ; }'), /already has a case for 1/],
    [`#define HALF 0.5\n${inMain('return «HALF»;')}`, /Floating point/],
    ['«union» u {int a;};', /Unions/],
    ['struct s {int a «:» 1;};', /Bit-fields/],
    [inMain('int n = 2; int a[«n»];'), /Variable-length/],
    ['int f(int n, «...») {}', /variadic/],
    [inMain('«fopen»("a", "r");'), /Files/],
    ['«#include <time.h>»', /time.h is not supported/],
    [inMain('int n; char *p = «(char *)&n»;'), /look at bytes/],
    [inMain('int n; char b[4]; «memcpy(b, &n, 4)»;'), /look at bytes/],
    [inMain('return «sizeof(int) == 4»;'), /counts words/],
    [inMain('return «sizeof(int) < sizeof(long)»;'), /counts words/],
    [inMain('int a[8]; return «sizeof a / 4»;'), /counts words/],
    [inMain('return «sizeof(int) * 8»;'), /Write 32/],
    ['int f(int a[]) { return «sizeof a / sizeof a[0]»; }', /size of a pointer/],
  ])('%s', (marked, told) => {
    const {kind, span, message, hint} = errorOf(marked.replace(/[«»]/g, ''));
    expect(`${message} ${hint}`).toMatch(told);
    expect([kind, span.start, span.end]).toEqual(['syntax', marked.indexOf('«'), marked.indexOf('»') - 1]);
  });
});

describe('limits', () => {
  const numbered = (count, line) => Array.from({length: count}, (_, index) => line(index)).join('');

  test.each([
    ['levels of nesting', inMain(`return ${'('.repeat(20_000)}`)],
    ['levels of nesting', inMain('{'.repeat(20_000))],
    ['levels of nesting', `#define F(x) x\n${'F('.repeat(300)}${')'.repeat(300)}`],
    ['operators', inMain(`return 1${' + 1'.repeat(20_000)};`)],
    ['levels in a type', `int ${'*'.repeat(100)}p;`],
    ['parts in a type', `typedef int T0; ${numbered(20, (n) => `typedef void T${n + 1}(T${n} *, T${n} *);`)}`],
    ['macros', `#define M0 ${'x'.repeat(1000)}\n${numbered(50, (n) => `#define M${n + 1} M${n} M${n}\n`)}M50`],
    ['words', 'int a[100000][100000];'],
    ['tokens', `char *s = "${'x'.repeat(1_000_000)}";`],
  ])('too many %s', (what, text) => {
    expect(errorOf(text)).toMatchObject({kind: 'too-large', message: expect.stringContaining(what)});
  });

  test('a program just within them runs, and else-if is not nesting', () => {
    const chain = numbered(1000, (n) => `if (x == ${n + 2}) return 0; else `);
    const text = inMain(`int x = 1; ${chain}${'{'.repeat(190)} return x${' * x'.repeat(990)} + 6; ${'}'.repeat(190)}`);
    expect(runC(text)).toEqual({output: '', told: [], status: 7});
  });
});
