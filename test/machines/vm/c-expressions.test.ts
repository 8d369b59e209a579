// C's expressions at the prompt, on compiled programs.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {readExercise} from '../../../source/classroom/exercises/exercise.js';
import {mark} from '../../../source/classroom/marking/marks.js';
import {Source} from '../../../source/core/text/source.js';
import {completeCommand} from '../../../source/debugger/completion.js';
import {hostFiles} from '../../../source/host/files.js';
import {Debugger, UsageError} from '../../../source/index.js';
import {machines} from '../../../source/machines/index.js';
import {folderWith} from '../../support/files.js';
import {seeded} from '../../support/programs.js';
import {prompt} from '../../support/prompt.js';

const PROGRAM = `#include <stdlib.h>
struct node { int key; struct node *next; };
struct box { int row[2]; int after; };
enum colour { RED, GREEN = 5 };
int x = 1, X = 2, m[2][3] = {{1, 2, 3}, {4, 5, 6}};
int twice(int n) { static int calls = 4; return 2 * n; }
int *escape(void) { int gone = 1; int *p = &gone; return p; }
int main(void) {
  int x = 10, unset, scores[3] = {7, 8, 9};
  unsigned u = 4000000000u;
  unsigned long big = -1;
  char c = 'a', name[6] = "abc", *text = "hi";
  struct node last = {3, NULL}, first = {2, &last}, *p = &first, *q = NULL, *wild;
  struct box box = {{1, 2}, 3};
  int *freed = malloc(2 * sizeof(int)), *left = escape(), *at = &scores[2], (*f)(int) = twice;
  free(freed);
  { int x = 20;
    x++;
  }
  return p->key + *at;
}`;

function at(line, program = PROGRAM) {
  const [type, session] = prompt('c', program);
  type(`break ${line}`);
  type('r');
  return [type, session];
}

const printed = (type, text) =>
  type(`print ${text}`)
    .slice(text.length)
    .replace(/^ (= )?/, '');

test('a block of the heap goes by the name that the screen gives it', () => {
  const [type] = at(
    7,
    `#include <stdlib.h>
typedef struct node { int key; struct node *next; } Node;
int main(void) {
  Node *a = calloc(1, sizeof *a), *b = malloc(sizeof *b);
  b->key = 5, b->next = a;
  free(a);
  free(b);
}`,
  );
  expect(type('print node#2')).toBe('node#2 = {key=5, next → node#1 (freed)}');
  expect(type('print node#2.key + 1')).toBe('node#2.key + 1 = 6');
  expect(type('print b')).toBe('b → node#2');
  expect(type('print node#3')).toContain('The heap has no node#3');
  for (const text of ['node#1.key', 'a->key']) expect(type(`print ${text}`)).toContain('was freed on line 6');
  expect(() => type('print sizeof(Node)')).toThrow('Write struct node.');
});

describe('print', () => {
  const [type, session] = at(18);

  test.each([
    ['x', '20'],
    ['X', '2'],
    ['p->next->key', '3'],
    ['*p', '{key=2, next → last}'],
    ['(*p).next[0]', '{key=3, next=NULL}'],
    ['&scores[2]', '→ scores[2]'],
    ['at - 1', '→ scores[1]'],
    ['at[-2] + *(scores + 1)', '15'],
    ['at - scores', '2'],
    ['&m[1] - m', '1'],
    ['m[1][2]', '6'],
    ['*(m + 1)', '{4, 5, 6}'],
    ['scores[1:3]', '{8, 9}'],
    ['c', "'a'"],
    ['c + 1', '98'],
    ['name', '"abc"'],
    ['text', '"hi"'],
    ['f', '→ twice'],
    ['f == twice && *f == &twice', 'true'],
    ['GREEN + 1', '6'],
    ['1 + 2 * 3 << 1 | 1', '15'],
    ['6 & 3 == 2', '0'],
    ['10 - 4 - 3', '3'],
    ['-7 / 2 * 10 + -7 % 2', '-31'],
    ['~5 ^ 1', '-5'],
    ['x > 5 ? 1 : 0 ? 2 : 3', '1'],
    ['1 ? -1 : u', '4294967295'],
    ['u > 5 && big > 0', 'true'],
    ['-1 < u', 'false'],
    ['-1L < u', 'true'],
    ['u + u', '3705032704'],
    ['big / 2', '9223372036854775807'],
    ['-8 >> 1', '-4'],
    ['010 + 0x10 + 0xffffffff', '23'],
    [String.raw`'\n' + '\x41' + '\377'`, '74'],
    ['(unsigned char)300 + (char)200', '-12'],
    ['((struct node *)(void *)p)->key', '2'],
    ['sizeof m / sizeof m[0] + sizeof(struct box) + sizeof *q', '7'],
    ['!q && !!p', 'true'],
    ['q && q->key', 'false'],
    ['q == NULL || q->key', 'true'],
    ['mem[&scores[1]] + (sp > fp)', '9'],
    ['output == ""', 'true'],
    ['unset', '?. unset was never set.'],
    ['name == "abc" && text != "h"', expect.stringMatching(/^true. Here == compares the text/)],
  ])('%s is %s', (text, value) => expect(printed(type, text)).toEqual(value));

  test.each([
    ['q->key', 'q is NULL, so it points to nothing.'],
    ['p->next->next->next->key', 'p->next->next is NULL'],
    ['*freed', 'was freed on line 16'],
    ['*left', 'gone was a local of the call of escape'],
    ['scores[3]', 'scores[3] is past the end of scores, which has 3 items.'],
    ['at[-3]', 'before the start of scores'],
    ['m[0][3]', 'past the end of m[0]'],
    ['box.row[2]', 'past the end of box.row'],
    ['scores[0:100000000000]', 'past the end of scores'],
    ['unset + 1', 'unset was never set.'],
    ['wild->key', 'wild was never set.'],
    ['x / 0', 'It divides by 0.'],
    ['1 << 32', 'It shifts by 32'],
    ['calls', 'calls is not in scope here. It is declared in twice.'],
    ['mem[-1]', 'There is no address -1.'],
  ])('%s has no value: %s', (text, reason) => {
    expect(type(`print ${text}`)).toContain('has no value at this step.');
    expect(type(`print ${text}`)).toContain(reason);
  });

  test.each([
    ['first->key', 'write first.key'],
    ['q.key', 'write q->key'],
    ['first.nxet', 'Did you mean next?'],
    ['first.row', 'node has no field row'],
    ['*c', 'c is not a pointer'],
    ['first + 1', 'A whole node cannot be used here'],
    ['x++', '++ would change the program'],
    ['twice(2)', 'cannot call a function'],
    ['Scores', 'No value "Scores"'],
    ['1.5', 'is not an integer'],
    ['('.repeat(5000), 'at most 256 parts'],
    [`last${'.next'.repeat(5000)}`, 'at most 256 parts'],
  ])('a mistake is refused with its cause: %#', (text, cause) => expect(() => type(`print ${text}`)).toThrow(cause));

  test('any row of tokens is read or refused, and changes nothing', () => {
    const tokens = `p q m box name text f wild freed left at unset twice mem sp output NULL 0 1 -1 99999999999 "a"
      ->next ->key .row .key [ ] [1] [0:2] ( ) (int) (char*) sizeof * & + - / << == < && ? : !`.split(/\s+/);
    const before = session.machine.summarise(100, 100);
    let shown = 0;
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...tokens), {minLength: 1, maxLength: 5}), (row) => {
        try {
          shown += Number(type(`print ${row.join(' ')}`).includes(' = '));
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
        }
      }),
      seeded(3000),
    );
    expect([shown > 50, session.machine.summarise(100, 100)]).toEqual([true, before]);
  });

  test.each([
    ['print sco', 'print scores '],
    ['print first.next->k', 'print first.next->key '],
    ['break 20 if box.a', 'break 20 if box.after '],
  ])('%s is completed', (line, completed) =>
    expect(completeCommand(line, session, hostFiles(machines)).line).toBe(completed),
  );

  test('a word goes by the name of its variable', () => {
    const {values} = session.machine;
    const names = ['scores[1]', 'm[1][0]', 'last.next'];
    expect(names.map((name) => values.at(values.parse(name).location()).text)).toEqual(names);
  });

  test("a name is the innermost block's, then the function's, then a global", () => {
    expect([18, 20, 7].map((line) => printed(at(line)[0], 'x'))).toEqual(['20', '10', '1']);
  });

  test("inside the library, names are those of the program's call", () => {
    const debug = new Debugger('#include <stdio.h>\nint main(void) { int n = 41; printf("%d", n); }', {machine: 'c'});
    debug.watch('output');
    debug.run();
    expect([Number(debug.print('depth')) > 1, debug.print('n')]).toEqual([true, '41']);
  });
});

test('an expression on integers gives what the compiled program works out', () => {
  const variables = `char c = -100; unsigned char uc = 200; short s = -3; int i = -70000; unsigned u = 4000000000u;
    long l = -5000000000; unsigned long ul = 18000000000000000000ul; _Bool b = 1;`;
  const {expression} = fc.letrec((tie) => ({
    expression: fc.oneof(
      {maxDepth: 3},
      fc.constantFrom(...'c uc s i u l ul b 7 3u 0x80000000 2147483648'.split(' ')),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'+ - * & | ^ < >= == && ||'.split(' ')), tie('expression'))
        .map((parts) => parts.join(' ')),
      fc.tuple(tie('expression'), fc.constantFrom('/ s', '% u', '/ ul', '>> 3')).map(([a, b]) => `((${a}) ${b})`),
      fc
        .tuple(fc.constantFrom('-', '~', '!', '(short)', '(unsigned)'), tie('expression'))
        .map(([a, b]) => `(${a}(${b}))`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  const texts = fc.sample(expression, seeded(300)).map((text) => `(long)(${text})`);
  const body = texts.map((text, index) => `results[${index}] = ${text};`).join('\n');
  const debug = new Debugger(`${variables} long results[300]; int main(void) {${body}}`, {machine: 'c'});
  debug.goto('end');
  const compiled = texts.map((text, index) => [text, debug.print(`results[${index}]`)]);
  expect(new Set(compiled.map(([, value]) => value)).size).toBeGreaterThan(50);
  expect(texts.map((text) => [text, debug.print(text)])).toEqual(compiled);
});

describe('set', () => {
  test.each([
    ['c = 321', 'c', "'A'"],
    ['u = -1', 'u', '4294967295'],
    ['unset = 0', 'unset + 1', '1'],
    ['at = &x', 'at', '→ x'],
    ['*(at - 1) = 4', 'scores', '{7, 4, 9}'],
    ['p->next->next = p', 'last', '{key=3, next → first}'],
    ['first = last', 'first', '{key=3, next=NULL}'],
    ['name = "hello"', 'name', '"hello"'],
    ['p = NULL', 'p', 'NULL'],
  ])('set %s', (line, text, value) => {
    const [type] = at(20);
    type(`set ${line}`);
    expect(printed(type, text)).toBe(value);
  });

  test.each([
    ['q->key = 1', 'q is NULL'],
    ['scores[3] = 1', 'past the end'],
    ['p = 5', 'p is a pointer'],
    ['x = p', 'cannot hold an address'],
    ['x = unset', 'unset was never set'],
    ['name = "too long"', 'name has 6'],
    ['text = "no"', 'is not in memory'],
    ['RED = 1', 'cannot be set'],
  ])('set %s is refused', (line, cause) => expect(() => at(20)[0](`set ${line}`)).toThrow(cause));

  test('the program goes on with what was set, and so does a replay', () => {
    const debug = new Debugger(PROGRAM, {machine: 'c'});
    debug.break(20);
    debug.run();
    debug.set('at', '&x');
    debug.set('p', 'p->next');
    for (const step of ['end', 0, 'end']) debug.goto(step);
    expect(debug.report().exitCode).toBe(13);
  });
});

test("an exercise's values are C's, and its memory is words", () => {
  const expected = `{values: {head->key: 3, name: '"ab"'}, memory: {name: [97, 98]}}`;
  const text = `version: 1\ntitle: T\nmachine: c\ntask: T\ncases: [{expect: ${expected}}]`;
  const exercise = readExercise(join(folderWith({'t.yaml': text}), 't.yaml'), machines);
  const reasons = (head) => {
    const program = `struct node {int key;} one = {3}, *${head}; char name[] = "ab"; int main(void) {}`;
    return mark(new Source(program), machines.named('c'), exercise).failures.map(({reason}) => reason);
  };
  expect(reasons('head = &one')).toEqual([]);
  expect(reasons('head')).toEqual([expect.stringContaining('head->key: expected 3, got nothing. head is NULL')]);
  expect(reasons('other')).toEqual([expect.stringContaining('got nothing.')]);
});

describe('stops', () => {
  const WALK = `struct node { int key; struct node *next; };
int down(int n) {
  if (n > 0) down(n - 1);
  n = n + 10;
  return n;
}
int main(void) {
  struct node b = {2, 0}, a = {1, &b}, *p = &a;
  int total = 0;
  total = down(2);
  p = p->next;
  b.key = 5;
  p = p->next;
  return 0;
}`;

  function stops(type) {
    const said = [];
    for (let stop = type('r'); /^(Watch|Breakpoint)/.test(stop); stop = type('r')) said.push(stop);
    return said.map((each) => /from .*? to \S+(?=\.)/.exec(each)?.[0] ?? each);
  }

  test('any number is a condition', () => {
    const [type] = prompt('c', WALK);
    type('break 4 if n');
    expect(stops(type)).toHaveLength(2);
  });

  test('a condition that can never be worked out is refused', () => {
    expect(() => prompt('c', WALK)[0]('break 12 if p.key == 2')).toThrow('write p->key');
  });

  test('a watch on a local keeps to its call', () => {
    const [type] = at(3, WALK);
    for (const line of ['delete', 'watch n']) type(line);
    expect(stops(type)).toEqual(['from 2 to 12', 'from 12 to nothing']);
  });

  test('a watch that is set before its local exists keeps it through the calls that are made', () => {
    const [type] = prompt('c', WALK);
    type('watch total');
    expect(stops(type)).toEqual(['from nothing to ?', 'from ? to 0', 'from 0 to 12', 'from 12 to nothing']);
  });

  test.each([
    ['s == "ax"', ['Watch 1: s == "ax" turned true.']],
    ['text[i]', ["from 'a' to 'b'", "from 'b' to 'x'"]],
  ])('a watch on %s sees each change to a global', (text, said) => {
    const [type] = prompt('c', `char text[] = "ab", *s = text; int i; int main(void) { i++; s[1] = 'x'; }`);
    type(`watch ${text}`);
    expect(stops(type)).toEqual(said);
  });

  test('a smashed return address can be watched, and says where it now leads', () => {
    const debug = new Debugger(readFileSync('programs/c/smash.c', 'utf8'), {machine: 'c'});
    debug.break(15, 'i == 7');
    debug.run();
    debug.watch('mem[fp - 1] == secret');
    expect(debug.run().message).toContain('turned true');
    expect(debug.explain().next).toContain('to line 5,');
  });

  test('a watch on p->key follows p', () => {
    const [type] = at(10, WALK);
    type('watch p->key');
    expect(stops(type)).toEqual(['from 1 to 2', 'from 2 to 5', 'from 5 to nothing']);
  });
});
