// What the diagram says of programs that a student might write.
import {expect, test} from 'vitest';
import {programOf, stepper} from '../support/screen.js';

const NODE = '#include <stdlib.h>\nstruct n {int k; struct n *next;};\n';
const NEW =
  'struct n *new(int k, struct n *next) {struct n *p = malloc(sizeof *p); p->k = k; p->next = next; return p;}\n';

/** The large diagram, on coming to the program's last line but one. */
const diagramOf = (machine, text, size = {columns: 80, rows: 24}) =>
  stepper(programOf(machine, text), size).press(`:break ${text.split('\n').length - 1}\r`, 'r', 'd');
const main = (body) => `${NODE}${NEW}int main(void) {\n${body}\nreturn 0;\n}`;

test.each([
  ['a list reads across', 'struct n *h = new(1, new(2, 0));', /h\S? ?──▶│ 1 │ ●─┼──▶│ 2 │ \/ │/],
  ['a cycle comes back', 'struct n *h = new(1, new(2, 0)); h->next->next = h;', /│ 1 │ ●─┼──▶│ 2 │.● │[^]*[▲▼]/],
  ['a freed block', 'struct n *h = new(1, new(2, 0)); free(h->next);', /──▶ ✗ n#1 freed/],
  ['a lost block', 'struct n *h = new(1, new(2, 0)); h->next = 0;', /#1 lost/],
  ['a pointer stands under its cell', 'int a[3] = {7, 8, 9}; int *p = a + 1;', /a │ 7 │ 8 │ 9 │.*\n.*\n│ {9}▲ p/],
  ['so does an index, and no other number', 'int a[3] = {7, 8, 9}, i = 2, j = 1; j = a[i];', /j = 9[^]*│ {13}▲ i/],
  [
    'a grid has an index on each side',
    'int m[2][2] = {1, 2, 3, 4}, i = 1, j = 0; m[i][j] = 5;',
    /│ 5.│ 4 │ ◀ i[^]*▲ j/,
  ],
  ['cells are narrower where that shows them all', 'char s[] = "abcdefghij";', /s (│ '.'✎){10}│ '\\0'/],
  ['an array of strings', 'char *s[] = {"ab", "c"};', /0 .●─+┼─+▶ "ab"[^]*1 .●─+┼─+▶ "c"/],
  [
    'a tree in the middle of a rotation is still a tree',
    `struct t {int k; struct t *l, *r;} a = {1}, c = {5}, x = {2, &a}, y = {4, &x, &c}, *p = &y; x.r = &y;`,
    /x: 2 +p ──▶ y: 4[^]*→ 1 +→ 4✎ +→ 2 +→ 5/,
  ],
  [
    'a doubly linked list names its fields',
    'struct d {int k; struct d *on, *back;} a = {1}, b = {2, 0, &a}; a.on = &b;',
    /back +k +on[^]*◀──▶/,
  ],
])('%s', async (_, body, pattern) => expect(await diagramOf('c', main(body))).toMatch(pattern));

test('two functions that share a frame point to one box', async () => {
  const screen = await diagramOf('calc', 'pair = (n) -> [() -> n + 1, () -> n + 2]\nfs = pair(7)\nwrite(1)\n');
  expect(screen.match(/#1 pair/g)).toHaveLength(1);
  expect(screen).toMatch(/λ \(\) n \+ 1─+▶╭ #1 pair.*\n.*λ \(\) n \+ 2─+▶┆ n +7/);
});

test("a frame's own functions have no arrows, and the plain variables say whose they are", async () => {
  const program = programOf('calc', 'f = (n) -> {\ng = (x) -> {\nwrite(x + n) }\ng }\nh = f(1)\nh(2)');
  expect(await stepper(program).press('G', ':break 3\r', 'u', 'd')).toMatch(/x = 2 +in g[^]*λ +g /);
});

test("main's pointer to a structure is named in the call that it waits for", async () => {
  const text = `${NODE}${NEW}int main(void) {struct n *h = new(1, 0); int f(struct n *); return f(h);}
int f(struct n *p) {\nreturn p->k;\n}`;
  expect(await diagramOf('c', text)).toMatch(/p ──▶│ 1 [^]*▲ main's h/);
});

test('calc marks the index of a call', async () => {
  const screen = await diagramOf('calc', 'f = (a, i, j) -> {\nx = a[i + 1]\nwrite(x) }\nf([5, 6, 7], 1, 2)');
  expect(screen).toMatch(/j = 2[^]*a │ 5 │ 6 │ 7 │.*\n.*\n│ {9}▲ i/);
});

test('stepping goes on, Enter goes to what made a value, and d goes back', async () => {
  const {press} = stepper(programOf('c', 'int main(void) {\nint a[2];\na[0] = 4;\na[1] = 5;\nreturn 0;\n}'));
  expect(await press(':break 5\r', 'r', 'd', 'b')).toMatch(/Diagram[^]*a │ 4.│ \? │/);
  expect(await press('s', '\t', '\r')).toMatch(/Last +a\[0\] = 4/);
  expect(await press('d')).toContain('Stack');
});

test('a program with only numbers has no Diagram tab', async () => {
  expect(await stepper('factorial.vm', {columns: 120, rows: 40}).press('s')).not.toContain('Diagram');
  expect(await stepper('bst.vm', {columns: 120, rows: 40}).press('G')).toMatch(/─ Diagram ─[^]*root ──▶ 50/);
});
