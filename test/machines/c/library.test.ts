// Beside each program in library-programs is what it printed with gcc 12.2 (-fno-builtin) and glibc 2.36 on x86-64.
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {CappedOutput} from '../../../source/core/io/output.js';
import {runToEnd} from '../../../source/core/run.js';
import {lineOf, Source} from '../../../source/core/text/source.js';
import {HEADERS, headerDeclaring, unitDefining} from '../../../source/machines/c/library/library.js';
import {libraryManual} from '../../../source/machines/c/words/library-manual.js';
import {machines} from '../../../source/machines/index.js';

const FOLDER = join(import.meta.dirname, 'library-programs');
const read = (name) => (existsSync(join(FOLDER, name)) ? readFileSync(join(FOLDER, name), 'utf8') : '');

function runC(text, input = '') {
  const [output, trace] = [new CappedOutput(), new CappedOutput()];
  const {machine, error} = runToEnd({
    type: machines.named('c'),
    source: new Source(text, 'test.c'),
    settings: {maxSteps: 20_000_000},
    streams: {input: Input.of(input), output, trace},
  });
  const told = [...machine.warnings, ...(error ? [error] : [])].map(({span, message}) => `${lineOf(span)}: ${message}`);
  return {output: output.text, errors: trace.text, told, status: machine.summarise(0, 0).exitCode};
}

/** The statements are on line 6. */
const inMain = (statements) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <assert.h>\nint main(void) {\n${statements}\n}`;

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.c')))('%s prints what glibc does', (name) => {
  const output = read(name.replace(/c$/, 'out'));
  expect(output).not.toBe('');
  expect(runC(read(name), read(name.replace(/c$/, 'in')))).toEqual({output, errors: '', told: [], status: 0});
});

test('every function that a header declares is defined, and is in the manual', () => {
  const declared = [...HEADERS.values()].flatMap((text) => text.match(/(?<=^\w[\w *]*)\b[a-z]\w*(?=\()/gm) ?? []);
  expect(declared).toContain('strtok');
  expect(declared.filter((name) => !unitDefining(name))).toEqual([]);
  expect(new Set(libraryManual().map(({name}) => name))).toEqual(new Set([...declared, 'assert']));
  expect(['printf', 'EOF', 'size_t', 'sum'].map(headerDeclaring)).toEqual([
    'stdio.h',
    'stdio.h',
    'stddef.h',
    undefined,
  ]);
});

describe("a mistake inside the library is told at the program's call", () => {
  test.each([
    ["char s[2] = {'a', 'b'}; puts(s);", /s\[2\] is past the end/],
    ["char s[2] = {'a', 'b'}; return strlen(s) < 0;", /s\[2\] is past the end/],
    ['char s[9]; s[0] = 65; printf("%s", s);', /s\[1\].*never set/],
    ['char s[3]; strcpy(s, "abc");', /s\[3\] is past the end/],
    ['char s[4] = "ab"; strcat(s, "cd");', /s\[4\] is past the end/],
    ['char s[3]; sprintf(s, "%d", 123);', /s\[3\] is past the end/],
    ['char s[3]; scanf("%s", s);', /s\[3\] is past the end/],
    ['char s[3]; fgets(s, 9, stdin);', /s\[3\] is past the end/],
    ['int a[2]; memset(a, 0, 8);', /a\[2\] is past the end/],
    ['int n; printf("%d", n);', /\bn\b.*never set/],
    ['char c; putchar(c);', /\bc\b.*never set/],
    ['char *s = strdup("a"); free(s); puts(s);', /freed/],
    ['char *s = NULL; printf("%s", s);', /null/i],
    ['char *s = "a b"; strtok(s, " ");', /literal|const|read-only/],
    ['strdup("a");', /1 block|lost|points to/],
    ['int n = -2147483647 - 1; abs(n);', /overflow|fit|range/],
  ])('%s', (statements, message) => {
    const [first] = runC(inMain(statements), 'word\n').told;
    expect(first).toMatch(/^6: /);
    expect(first).toMatch(message);
  });
});

test('a failed assertion says where it is, and aborts', () => {
  expect(runC(inMain('int n = 1; assert(n == 1); assert(n > 2); puts("on");'))).toEqual({
    output: '',
    errors: "test.c:6: main: Assertion `n > 2' failed.\n",
    told: [],
    status: 134,
  });
  expect(runC(`#define NDEBUG\n${inMain('assert(0); puts("on"); abort();')}`)).toMatchObject({
    output: 'on\n',
    status: 134,
  });
});

test('bytes that are not UTF-8 are printed as U+FFFD', () => {
  expect(runC(inMain('printf("%c|%c|%c%c", 0xE9, 0x80, 0xC3, 0xA9);')).output).toBe('\uFFFD|\uFFFD|é');
});

test.each([
  ['const char *format = "%f"; printf(format, 1);', /Floating point/],
  ['const char *format = "%f"; int n; sscanf("1", format, &n);', /Floating point/],
  ['int a[2]; void *p = a; memset(p, 1, sizeof a);', /memset/],
])('what cannot be done as in C ends the run: %s', (statements, message) => {
  const {output, errors, status} = runC(inMain(`${statements} puts("on");`));
  expect({output, status}).toEqual({output: '', status: 1});
  expect(errors).toMatch(message);
});

test.each([
  ['FILE *f = fopen("a", "r");', /files/i],
  ['#include <time.h>', /time\.h is not supported/],
  ['atof("1");', /floating/i],
])('%s is refused by name', (statements, message) => {
  expect(runC(inMain(statements)).told[0]).toMatch(message);
});
