// `*`, `&`, `->`, fields and typed items in the expressions of a program in assembly.
import {expect, test} from 'vitest';
import {prompt} from '../../support/prompt.js';

const DECLARED = `.struct node key, next: *node
.data
null: .word 0
last: .word 7 0
.type last node
pair: .word 1 last 2 0
.type pair node[2]
head: .word pair
.type head *node
bare: .word last
.text
push pair
call f 1
halt
.func f p: *node
.local total, row: int[3]
reserve 4
push 5
storelocal row+1
stop: push 0
ret`;

const UNDECLARED = `.const next 1
.const p 0
.data
a.b: .word 4
cell: .word 8 9
q: .word cell
.text
push cell
call f 1
halt
f: loadarg p
stop: ret`;

function stopped(program, source?) {
  const [type] = prompt('vm', program, source);
  type('break stop');
  type('r');
  return type;
}

test.each([
  ['p->next->key', '= 7'],
  ['P->KEY * *bare', '= 7'],
  ['*p', '= {key=1, next → last}'],
  ['(*head).key', '= 1'],
  ['pair[1].key', '= 2'],
  ['p[1].key', '= 2'],
  ['last.key', '= 7'],
  ['node.next', '= 1'],
  ['bare->key', '= 7'],
  ['&pair[1] - pair', '= 2'],
  ['*(pair + 2)', '= 2'],
  ['row[1]', '= 5'],
  ['row', '= {?, 5, ?}'],
  ['&row - fp', '= 1'],
  ['total', '= 0. total was never set.'],
  ['row[3]', 'has no value at this step. row[3] is past the end of row, which has 3 items.'],
  ['p->next->next->key', 'has no value at this step. p->next->next is NULL, so it points to nothing.'],
])('with declarations, %s %s', (text, said) => expect(stopped(DECLARED)(`print ${text}`)).toBe(`${text} ${said}`));

test.each([
  ['*p', '8'],
  ['*q + *(q + 1)', '17'],
  ['p->next', '9'],
  ['a.b', '4'],
  ['&q', '3'],
  ['&cell', '1'],
  ['&cell[1]', '2'],
  ['*&p == q', 'true'],
  ['&p == fp - 4 && 2*3 == 6', 'true'],
])('without declarations, %s is %s', (text, value) =>
  expect(stopped(UNDECLARED)(`print ${text}`)).toBe(`${text} = ${value}`),
);

test('set goes through pointers, and an address that it gives knows its block', () => {
  const type = stopped(DECLARED);
  for (const line of ['set p->next->key = 3', 'set *(pair + 2) 6', 'set bare &row[2]']) type(line);
  expect(['last.key', 'pair[1].key'].map((text) => type(`print ${text}`))).toEqual(['last.key = 3', 'pair[1].key = 6']);
  expect(type('print *(bare + 1)')).toContain('row[3] is past the end of row');
  type('r');
  expect(type('print *bare')).toContain('row[2] was a local of the call of f');
});

test("with a source, the same program has C's expressions", () => {
  const type = stopped(`.file "f.c"\n.loc 1\n${DECLARED}`, 'int f;');
  expect(type('print p + 1')).toBe('p + 1 → pair[1]');
  expect(type('print row[1] << 1 | 1')).toBe('row[1] << 1 | 1 = 11');
  expect(() => type('print P')).toThrow('No value "P"');
});
