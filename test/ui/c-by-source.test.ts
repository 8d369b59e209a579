// A compiled program in the stepper. The compiler makes the assembly, and all that is tested here goes by that alone.
import {describe, expect, test} from 'vitest';
import {Quiz} from '../../source/classroom/quiz.js';
import {worksheetOf} from '../../source/classroom/worksheet.js';
import {lineOf} from '../../source/core/text/source.js';
import {finish} from '../../source/debugger/history/job.js';
import {Timeline} from '../../source/debugger/history/timeline.js';
import {Lookahead} from '../../source/debugger/lookahead.js';
import {traceRows} from '../../source/debugger/trace/rows.js';
import {Debugger} from '../../source/index.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {KEY, programOf, stepper} from '../support/screen.js';

const HEADERS = '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n';
/** The text given begins on line 4. */
const cProgram = (text, input = '') => ({...programOf('c', HEADERS + text), input});
const open = (text, input?) => openForStepping(cProgram(text, input)).session;
const lineNow = ({narrator}) => lineOf(narrator.next().span);

function told(text, input?) {
  const session = open(text, input);
  const sentences = [];
  while (session.timeline.hasNextStep && !session.error) {
    finish(session.moves.step());
    sentences.push(session.narrator.last().sentence.present);
  }
  return sentences;
}

function overviewOf(session) {
  const {overview} = new Lookahead(session);
  overview.work(Infinity);
  return overview;
}

const LIST = `struct node { int key; struct node *next; };
int main(void) {
  struct node *a = malloc(sizeof *a);
  a->key = 3;
  a->next = NULL;
  struct node *b = malloc(sizeof *b);
  b->next = a;
  free(a);
  int key = b->next->key;
  printf("%d -> ", key);
  free(b);
}`;

const SWAP = `void swap(int *a, int *b) {
  int t = *a;
  *a = *b;
  *b = t;
}
int main(void) {
  int x = 1, y = 2;
  for (int i = 0; i < 2; i++)
    swap(&x, &y);
  printf("%d\\n", x);
  return 0;
}`;

const SORT = `int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }
int main(void) {
  int v[2], n = scanf("%d %d", &v[0], &v[1]);
  qsort(v, n, sizeof v[0], compare);
  static int many[3000];
  memset(many, 0, sizeof many);
  return strlen("abcdef") > 5;
}`;

describe('sentences', () => {
  test('are in the names of the program', () => {
    expect(told(SWAP).slice(0, 11)).toEqual([
      'calls main',
      'sets x to 1',
      'sets y to 2',
      'sets i to 0',
      'i < 2 is true, as 0 < 2',
      'calls swap with a → x and b → y',
      'sets t to 1',
      'sets x in main to 2 (was 1)',
      'sets y in main to 1 (was 2)',
      'returns from swap(→ x, → y) to line 12',
      'sets i to 1 (was 0)',
    ]);
    expect(told(LIST)).toEqual(
      expect.arrayContaining([
        'allocates node#2',
        'sets node#2.next to point to node#1',
        'frees node#1',
        'prints "3 -> "',
      ]),
    );
  });

  test.each([
    ['a > b', 'a > b is false, as 2 <= 5'],
    ['a <= b', 'a <= b is true, as 2 <= 5'],
    ['a >= b', 'a >= b is false, as 2 < 5'],
    ['a != b', 'a != b is true, as 2 != 5'],
    ['b', 'b is true, as it is 5'],
    ['p', 'p is true, as it points to a'],
    ['p == NULL', 'p == NULL is false, as p points to a'],
    ['p != &b', 'p != &b is true, as one points to a and the other to b'],
    ['p == &a', 'p == &a is true, as each points to a'],
    ["c == 'y'", "c == 'y' is false, as 'x' != 'y'"],
  ])('a decision on %s gives its values', (condition, sentence) => {
    expect(told(`int main(void) { int a = 2, b = 5, *p = &a; char c = 'x'; if (${condition}) a = 0; }`)).toContain(
      sentence,
    );
  });

  test('tell of a word that was never set, and of one that a block has no room for', () => {
    const text = `struct node { int key; struct node *next; };
int main(void) { int count, copy; count++; copy = count; struct node *n = malloc(sizeof n); n->next = NULL; }`;
    expect(told(text)).toEqual(
      expect.arrayContaining([
        'changes count, which was never set',
        'sets copy from a value that was never set',
        'sets node#1.next to NULL (was NULL)',
      ]),
    );
  });

  test("a library's call is one step, and a callback is the program's own", () => {
    expect(told(SORT, '5 3\n').slice(1, 5)).toEqual([
      'reads "5 3", sets v to {5, 3} and gets 2 from scanf',
      'sets n to 2',
      expect.stringMatching(/^has qsort call compare with a → v\[\d\] and b → v\[\d\]$/),
      expect.stringMatching(/^returns -?2 from compare.* to .*; then sets v to \{3, 5\}$/),
    ]);
  });
});

test.each([
  ['swap', SWAP],
  ['list', LIST],
  ['sort', SORT],
])('in %s, b undoes s, and Next says what Last will', (_, text) => {
  const {timeline, narrator, moves} = open(text, '5 3\n');
  const stops = [];
  while (timeline.hasNextStep) {
    const [{step}, {sentence}] = [timeline, narrator.next()];
    stops.push({step, last: narrator.last()?.sentence});
    finish(moves.step());
    expect(narrator.last().sentence).toEqual(sentence);
  }
  expect(stops.length).toBeGreaterThan(8);
  for (const stop of stops.reverse()) {
    finish(moves.back());
    expect({step: timeline.step, last: narrator.last()?.sentence}).toEqual(stop);
  }
});

test('n, l and o go by lines and calls', () => {
  const linesAfter = (...moves) => {
    const session = open(SWAP);
    return moves.map((move) => (finish(session.moves.run(move)), lineNow(session)));
  };
  expect(linesAfter(...Array(8).fill('over'))).toEqual([10, 11, 12, 11, 12, 11, 13, 14]);
  expect(linesAfter('line', 'line', 'line', 'line', 'line', 'out')).toEqual([10, 11, 12, 5, 6, 11]);
});

const LOOPS = `int f(int n) { return n; }
int main(void) {
  int i = 0, sum = 0;
  for (; i < 3; i++)
    sum += f(i + 1) +
           f(i + 2);
  while (i-- > 0) {
    if (i == 1) continue;
    sum++;
  }
  do {
    if (++i == 3)
      break;
  } while (i < 9 && sum);
}`;

test.each([
  [7, 4],
  [8, 3],
  [10, 4],
  [16, 1],
  ['f', 6],
])('a breakpoint at %s stops %i times', (place, count) => {
  const debug = new Debugger(HEADERS + LOOPS, {machine: 'c'});
  debug.break(place);
  let stops = 0;
  while (debug.run().message) stops++;
  expect(stops).toBe(count);
});

test('loops count their passes, and lines their runs', () => {
  const session = open(LOOPS);
  const {passes, runs, end} = overviewOf(session);
  const totals = new Map();
  for (let step = 0; step < end; step++) for (const {span, total} of passes.at(step)) totals.set(lineOf(span), total);
  expect([...totals]).toEqual([
    [7, 3],
    [10, 3],
    [15, 4],
  ]);
  expect([6, 8, 12].map((line) => runs.within(session.source.lineSpan(line), end))).toEqual([1, 3, 2]);
});

test("Calls has typed results, and none of a library's own calls", () => {
  const {calls, end} = overviewOf(
    open(`char first(char *s) { return *s; }\nint main(void) { printf("%c", first("hi")); }`),
  );
  const texts = Array.from({length: calls.countAt(end)}, (_, at) => calls.callAt(at, end));
  expect(texts.map(({name, result}) => `${name} = ${result}`)).toEqual([
    'main() = 0',
    `first("hi") = 'h'`,
    'printf("%c", 104) = 1',
  ]);
});

describe('on the screen', () => {
  test('r and u stop at a use after free, which Debugger.run passes', async () => {
    const {press} = stepper(cProgram(LIST));
    const warned = /IP→ ?12 .*Warning: line 12: node#1.key is in a block that was freed on line 11/s;
    expect(await press('r')).toMatch(warned);
    expect(await press('r')).toContain('halted');
    expect(await press('u')).toMatch(warned);
    expect(await press('b')).toMatch(/Next +free\(a\) +frees node#1/);
    expect(new Debugger(HEADERS + LIST, {machine: 'c'}).run().status).toBe('halted');
  });

  test('Enter goes to the step that freed a block: from its warning, from Warnings and from Memory', async () => {
    const {press} = stepper(cProgram(LIST), {columns: 120, rows: 40});
    const warned = await press('r');
    expect(warned).toMatch(/Enter.* to where node#1 was freed/);
    const [, step] = /freed on line 11 \(step (\d+)\)/.exec(warned);
    const arrived = new RegExp(`step ${step}\\b.*Last +free\\(a\\) +freed node#1.*step at which node#1 was freed`, 's');
    expect(await press('\r')).toMatch(arrived);
    for (const row of [/› *line 12: node#1.key/, /›.*node#1.*freed/]) {
      let screen = await press('G');
      for (let count = 0; count < 8 && !row.test(screen); count++) {
        screen = await press('\t');
        if (/›.*node#2/.test(screen)) screen = await press(KEY.home);
      }
      expect(screen).toMatch(row);
      expect(await press('\r')).toMatch(arrived);
    }
  });

  test('Enter on a freed block in the diagram goes to the step that freed it', async () => {
    const {press} = stepper(cProgram(LIST), {columns: 120, rows: 40});
    await press('r', 's', 'd');
    let screen = await press(KEY.down);
    expect(screen).toContain('follow it back');
    for (let count = 0; count < 8 && !screen.includes('to where node#1'); count++) screen = await press(KEY.down);
    expect(await press('\r')).toContain('step at which node#1 was freed');
  });

  test('a condition is quoted once, and a declaration whole', async () => {
    const {press} = stepper(cProgram('int main(void) { int (*f)(int) = abs; if (f(1) > 0) return 1; }'));
    expect(await press('s')).toMatch(/Next +\(\*f\)\(int\) = abs +sets f/);
    expect(await press('s', 's')).toMatch(/Next +f\(1\) > 0 +is true/);
  });

  test('a warning inside the library is told with the whole call', async () => {
    const {press} = stepper(cProgram('int main(void) {\nchar s[3];\nint n = 0;\nstrcpy(s, "abc");\nreturn n;\n}'));
    expect(await press('r')).toMatch(/Last +strcpy.*Next +return n.*Warning: In strcpy: s\[3\] is past the end/s);
  });

  test('Enter follows a value from variable to variable', async () => {
    const {press} = stepper(cProgram('int main(void) {\nint c, a = 7;\nint b = a;\na = 0;\nc = b;\nreturn 0;\n}'));
    await press(':break 9\r', 'r', '\t');
    expect(await press(KEY.down, KEY.down)).toMatch(/›.* c = 7/);
    expect(await press('\r')).toContain('set b to 7');
    expect(await press('\r')).toContain('set a to 7');
  });

  test('scanf waits for input', async () => {
    const {press} = stepper({...cProgram('int main(void) { int x; scanf("%d", &x); }'), input: undefined});
    const waiting = await press('s', 's');
    expect(waiting).toContain('waiting for input');
    expect(waiting).toMatch(/2 calls.*scanf\(format="%d".*x = \?/s);
    expect(waiting).not.toMatch(/__take|__peek|character =/);
    expect(await press('12\r')).toContain('read "12" and set x to 12');
    expect(await press('b')).toContain('reads "12" and sets x to 12');
  });

  test('typed input is in Output, and goes back with it, but is not in the report', async () => {
    const text = 'int main(void) { int x; printf("Which? "); scanf("%d", &x); printf("%d", x + 1); }';
    const {press} = stepper({...cProgram(text), input: undefined});
    const typed = /│ Which\? 12 .*\n│ 13 /;
    expect(await press('r', '12\r')).toMatch(typed);
    expect(await press('g', 's', 's')).toContain('│ Which?   ');
    expect(await press('G')).toMatch(typed);
    const {session} = openForStepping({...cProgram(text), input: undefined});
    finish(session.moves.goto(Infinity));
    session.giveInput('12\n');
    finish(session.moves.goto(Infinity));
    expect(session.timeline.transcript.echoes).toEqual([{from: 7, to: 10}]);
    expect(session.report().output).toBe('Which? 13');
  });

  test('stderr is in Output, and goes back with it, but is not in the report', async () => {
    const text = 'int main(void) { printf("a"); fprintf(stderr, "%c", 66); printf("c"); }';
    const {press} = stepper(cProgram(text));
    expect(await press('G')).toContain('│ aBc');
    expect(await press('g', 's', 's')).toContain('│ a  ');
    const session = open(text);
    finish(session.moves.goto(Infinity));
    expect(session.report().output).toBe('ac');
  });

  test('Assembly stands beside Code in a wide window, and in front it is stepped', async () => {
    expect(await stepper(cProgram(SWAP), {columns: 200, rows: 50}).press('s')).toMatch(
      /─ Code .*─ Assembly .*─ Stack.*│ storelocal x/s,
    );
    expect(await stepper(cProgram(SWAP)).press('s', '1', 's')).toMatch(/Last +storelocal x/);
  });

  test('a folded frame has its arrays whole, and what was never set', async () => {
    const text = 'int f(int n) { return n; }\nint main(void) {\nint values[3] = {30, 10, 50}, total;\nreturn f(1);\n}';
    const screen = await stepper(cProgram(text), {columns: 100, rows: 16}).press(':break f\r', 'r');
    expect(screen).toContain('values = {30, 10, 50}');
    expect(screen).toContain('total = ?');
  });

  test('Memory keeps the block that is in use in view', async () => {
    const text = `struct node { int key; struct node *next; };
int main(void) {
  struct node *head = NULL;
  for (int i = 1; i <= 200; i++) {
    struct node *n = malloc(sizeof *n);
    n->key = i, n->next = head, head = n;
  }
  while (head->key > 120) head = head->next;
  return 0;
}`;
    expect(await stepper(cProgram(text)).press(':break 12\r', 'r')).toMatch(/node#120 +key = 120/);
  });
});

test('a switch is one step, and a breakpoint on a case stops only when that case is taken', () => {
  const text = "int main(void) {\nchar c = 'b';\nswitch (c) {\ncase 'a': return 1;\ncase 'b': break;\n}\n}";
  expect(told(text).slice(2, 4)).toEqual(["finds that c is 'b', so goes on at line 8", 'goes on at line 10']);
  const debug = new Debugger(HEADERS + text, {machine: 'c'});
  debug.break(7);
  debug.break(8);
  expect(debug.run().message).toBe('Breakpoint 2: line 8.');
});

test.each(['for (;;);', 'for (;;) { int y; }'])('s comes back from %s', (loop) => {
  const {moves, narrator} = open(`int main(void) { ${loop} }`);
  for (let count = 0; count < 3; count++) finish(moves.step());
  expect(narrator.last().sentence.past).toBe('went on at line 4');
});

test('a struct is passed and returned whole, and no step tells of a temporary', () => {
  const text = `struct big { int a[30]; };
struct pair { int x, y; };
struct pair f(struct big b, char c) { return (struct pair){b.a[0], c}; }
int main(void) { struct big b = {{1}}; return f(b, 'x').x; }`;
  expect(told(text).slice(2, 5)).toEqual([
    expect.stringMatching(/^calls f with b = \{a=\{1, 0, .* and c = 'x'$/),
    'returns {x=1, y=120} from f(…, …) to line 7',
    'returns 1 from main()',
  ]);
});

test('a trace, a worksheet and a quiz go by the source', () => {
  const program = cProgram(SWAP);
  const rows = [...traceRows(new Timeline(program), Infinity)];
  expect(rows.map(({explanation}) => explanation)).toEqual(told(SWAP));
  const sheet = worksheetOf(program, new Timeline(program), {last: Infinity, isKey: true, inputRead: () => ''});
  expect(sheet.rows[7]).toEqual([
    '8',
    '6',
    '*a = *b',
    'main: x = 2, y = 2, i = 0; swap: a → x, b → y, t = 1',
    '–',
    '–',
  ]);
  const quiz = new Quiz(program, 1, 50);
  expect(quiz.items.map(({text, answer}) => `${text} ${answer}`)).toEqual(
    expect.arrayContaining(['What will x in main be after this step? 2', 'Is i < 2 true or false here? false']),
  );
});
