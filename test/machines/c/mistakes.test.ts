// Short programs of the kinds that students write. A mistaken one says in a comment where and what it is first told.
// A risky one is right, and begins with what it prints under gcc.
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {runC} from '../../support/c.js';

function programsIn(name) {
  const folder = join(import.meta.dirname, name);
  return readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
}

/** The statements begin on line 3. */
const inMain = (statements) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint first(int *a) { return *a; } int main(void) { ${statements} }`;

test.each(programsIn('mistaken-programs'))('%s is told its mistake', (_, text) => {
  const {index, 1: message} = text.match(/\/\/ Told: (.+)/);
  const [first] = runC(text).told;
  expect(parseInt(first)).toBe(text.slice(0, index).split('\n').length);
  expect(first).toContain(message);
});

test.each(programsIn('risky-programs'))('%s gets no warning', (_, text) => {
  expect(runC(text)).toEqual({output: JSON.parse(text.match(/Prints: (.+)/)[1]), told: []});
});

test('a fault that follows a smashed frame points back to the store', () => {
  const {told} = runC(
    inMain('int a[1];\na[-2] = -5;\nreturn 0;').replace('int main', 'int f') +
      '\nint main(void) { int n = f(); return n; }',
  );
  expect(told.at(-1)).toMatch(/^6: .*The cause may be the store on line 4/);
});

test.each(['memset(a + 2, 0, 20);', 'strcpy(a, "a string that is far too long");', 'sprintf(a, "%40d", 1);'])(
  "whatever follows from overwriting the library's own frame is told at the call: %s",
  (call) => {
    const {told} = runC(`#include <string.h>\n${inMain(`char a[2];\n${call}\n`)}`);
    expect(told[0]).toMatch(/is past the end of a.* That word is in the frame of/);
    expect(told.at(-1)).toMatch(/The cause may be the store on line 5/);
    expect(told.at(-1)).not.toMatch(/was given/);
    expect(told.filter((each) => !each.startsWith('5: '))).toEqual([]);
  },
);

test('a local lasts to the end of its block, and no further', () => {
  expect(
    runC(inMain('int *p; { int n = 1; p = &n; first(p); } for (int i = 0; i < 2; first(&i), i++) {}')).told,
  ).toEqual([]);
  expect(runC(inMain('int *p; { int n = 1; p = &n; } first(p);')).told).toEqual([
    '3: n no longer exists: the block that declares n has ended.',
  ]);
});

test.each([
  ['unsigned', 31, 0],
  ['unsigned', 32, 1],
  ['long', 63, 0],
  ['long', 64, 1],
  ['int', -1, 1],
])('shifting a value of type %s by %i gives %i warnings', (type, count, warnings) => {
  expect(runC(inMain(`${type} a = 1; int n = ${count}; a >>= n;`)).told).toHaveLength(warnings);
});

test.each([
  ['int n; n++; if (n) {}', 'n, which was never set'],
  ['int n, m = n; if (m) {}', 'm, whose value came from n, which was never set'],
  ['int n; switch (n) { case 1:; }', 'n, which was never set'],
  ['int n; test(n);', 'n, whose value came from n in main, which was never set'],
  ['int n; look(&n);', 'n in main, which was never set'],
  ['deep(NULL);', 'own in another call of deep, which was never set'],
  ['if (lost()) {}', 'the result of lost, which ended on line 4 without a return'],
  ['int n = lost(); test(n);', 'n, whose value came from the result of lost, which ended on line 4 without a return'],
])('after %s, a decision depends on %s', (statements, origin) => {
  const {told} = runC(`#include <stddef.h>
void test(int n) { if (n) {} } void look(int *p) { if (*p) {} }
void deep(int *p) { int own; if (!p) deep(&own); else if (*p) {} }
int lost(void) {}
int main(void) { ${statements} }`);
  expect(told.map((each) => each.replace(/^\d+: /, ''))).toEqual([`This decision depends on ${origin}.`]);
});

test("a field that uses its own typedef is told the struct's tag", () => {
  expect(runC('typedef struct node { int key; Node *next; } Node;').told[0]).toContain('write struct node *next.');
  expect(runC('typedef struct { int key; Node *next; } Node;').told[0]).toContain('Give the struct a tag');
});

test("an error's calls end with main, which no line calls", () => {
  expect(runC(inMain('first(NULL);')).error.callStack).toEqual(['first(NULL), called from line 3', 'main()']);
});

describe('the heap', () => {
  test('says what a struct needs, if its block is too small', () => {
    const {told} = runC(inMain('struct pair { int a, b; } *p = malloc(sizeof p); p->b = 1; free(p);'));
    expect(told).toEqual([expect.stringContaining('A whole pair needs 2 words: check the sizeof there.')]);
  });

  test('keeps the words of a block that grows a word at a time, and seldom moves it', () => {
    const grow = `int *a = NULL, moves = 0; long sum = 0;
      for (int n = 0; n < 5000; n++) { long old = (long)a; a = realloc(a, (n + 1) * sizeof *a); a[n] = n; moves += old != (long)a; }
      for (int n = 0; n < 5000; n++) sum += a[n];
      printf("%ld %d", sum, moves < 400); free(a);`;
    expect(runC(inMain(grow))).toEqual({output: '12497500 1', told: []});
  });

  test('treats a block that is resized where it is as a new one', () => {
    const resize = 'int *a = calloc(1002, sizeof *a), *b = realloc(a, 1000 * sizeof *a);\n';
    const uses =
      'putchar(48 + (a == b));\na[0] = 1;\nb[1000] = 1;\nb = realloc(b, 1002 * sizeof *b);\nif (b[1001]) {}\nfree(b);';
    const {output, told} = runC(inMain(resize + uses));
    expect(output).toBe('1');
    expect(told.join('\n')).toMatch(/^5: .*freed on line 3.*\n6: .*past the end.*\n8: .*never set\.$/);
  });

  test('joins small holes into room for a large block', () => {
    const fill = `static int *blocks[20000]; int count = 0;
      while ((blocks[count] = malloc(250 * sizeof(int)))) count++;
      for (int odd = 0; odd < 2; odd++) for (int i = odd; i < count; i += 2) free(blocks[i]);
      int *all = malloc(4000000 * sizeof *all);
      printf("%d %d", count, all != NULL); free(all);`;
    expect(runC(inMain(fill))).toEqual({output: '16710 1', told: []});
  });
});
