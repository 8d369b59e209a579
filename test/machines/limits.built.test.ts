// Each limit just under and just over, in the built command with a 1 GiB heap.
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';

function report(machine, source) {
  return JSON.parse(
    stackstep(['run', '-', '--json', '--machine', machine], {input: source, node: ['--max-old-space-size=1024']})
      .stdout,
  );
}

const nested = (depth, inside = '1') => '('.repeat(depth) + inside + ')'.repeat(depth);
const doubled = (seed, rest) => `x = ${seed}\nfor i <- fromto(0, 24) x = x + x\n${rest}`;

test.each([
  [
    'words of memory',
    'vm',
    'too-large',
    '16,777,216',
    (over) => `.memory ${16_777_216 + over}\npush 1\nstore 16777215\nhalt`,
  ],
  ['nested calls', 'calc', 'stack-overflow', '100,000', (over) => `f = (n) -> if n > 1 f(n - 1)\nf(${100_000 + over})`],
  [
    'calls nested through generators',
    'calc',
    'stack-overflow',
    '100,000',
    (over) => `g = (n) -> if n > 1 for e <- g(n - 1) e\ng(${100_000 + over})`,
  ],
  ['items in a string', 'calc', 'too-large', '16,777,216', (over) => doubled('"a"', over ? 'x + "a"' : '')],
  ['items in an array', 'calc', 'too-large', '16,777,216', (over) => doubled('[1]', over ? 'x + [1]' : '')],
  ['instructions', 'calc', 'too-large', '3,800,000', (over) => `${'~'.repeat(3_799_997 + over)}1`],
  ['nested parentheses', 'calc', 'too-large', '256', (over) => nested(256 + over)],
  [
    'nested blocks',
    'calc',
    'too-large',
    '256',
    (over) => `${'if true {\n'.repeat(256 + over)}1${'\n}'.repeat(256 + over)}`,
  ],
  [
    'output in a report',
    'calc',
    'too-large',
    '16 MiB',
    (over) => doubled('"a"', `write(x)\nwrite("${'a'.repeat(over)}")`),
  ],
  ['levels of code', 'push', 'too-large', '1,000', (over) => nested(1000 + over)],
  ['points of code', 'push', 'too-large', '1,000,000', (over) => `( ${'1 '.repeat(999_999 + over)})`],
  ['tokens', 'push', 'too-large', '2,000,000', (over) => `${';\n'.repeat(1_999_999 + over)}1`],
  [
    'definitions',
    'push',
    'too-large',
    '1,000,000',
    (over) => `${1_000_000 + over} EXEC.DO*COUNT ( NAME.RAND INTEGER.DEFINE )`,
  ],
  ['items on a stack', 'push', 'too-large', '1,000,000', (over) => `${1_000_000 + over} EXEC.DO*TIMES TRUE`],
])('%s', (_, machine, kind, limit, source) => {
  expect(report(machine, source(0)).status).toBe('halted');
  expect(report(machine, source(1)).error).toMatchObject({kind, message: expect.stringContaining(limit)});
});

test.each([
  ['a sum of 100,000 terms', 'calc', `write(${'1+'.repeat(99_999)}1)`, {output: '100000'}],
  ['a chain of 2,000 else-ifs', 'calc', `${'if false 0 else '.repeat(2000)}write(1)`, {output: '1'}],
  ['50,000 nested parentheses', 'calc', nested(50_000), {error: {kind: 'too-large'}}],
  [
    'a value 200,000 deep',
    'calc',
    'a = [1]\nfor i <- fromto(1, 200000) a = [a]\nwrite([a == a, #toa(a)])',
    {output: '[true, 400001]', truncated: true},
  ],
  [
    'a value that holds itself 2^80 times',
    'calc',
    'a = [1]\nfor i <- fromto(0, 80) a = [a, a]\nwrite(a == a)\ntoa(a)',
    {output: 'true', error: {kind: 'too-large'}},
  ],
  [
    'values that fill the heap',
    'calc',
    doubled('[1]', 'all = []\nwhile true all = all + [x[1:#x]]'),
    {error: {kind: 'too-large'}},
  ],
  ['EXEC.S in a loop', 'push', '( EXEC.Y ( EXEC.DUP EXEC.S EXEC.S ) )', {error: {kind: 'too-large'}}],
  ['200,000 lines of assembly', 'vm', `${'push 1\npop\n'.repeat(100_000)}halt`, {steps: 200_001}],
  [
    'a deep stack',
    'vm',
    'l: push 1\njmp l',
    {error: {kind: 'stack-overflow'}, stacks: {stack: Array(10_000).fill('1')}, truncated: true},
  ],
])('%s', (_, machine, source, expected) => expect(report(machine, source)).toMatchObject(expected));
