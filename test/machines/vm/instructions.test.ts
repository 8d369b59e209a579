import {expect, test} from 'vitest';
import {Debugger, run} from '../../../source/index.js';
import {defaultInstructions} from '../../../source/machines/vm/index.js';

/** Instructions are separated by "|" here, to keep each case on a line. */
const assembly = (text) => text.replaceAll('|', '\n');
const vm = (text, options = {}) => run(assembly(text), {machine: 'vm', ...options});

// The source, the step to explain, its sentence, and the stack at the end.
const CASES = [
  ['halt', 0, 'stops the machine', ''],
  ['push 7|store 900|load 900|halt', 1, 'pops 7 into address 900, in place of 0', '7'],
  ['.const x 0|push 7|load x|halt', 1, 'pushes 7, a copy of address 0 (x)', '7 7'],
  ['push 1|push 2|call f 2|halt|f: loadarg 1|ret', 3, 'pushes 2, a copy of argument 1', '2'],
  ['push 1|call f 1|halt|f: push 5|storarg 0|loadarg 0|ret', 3, 'pops 5 into argument 0, in place of 1', '5'],
  ['push 9223372036854775807|push 1|add|halt', 2, '+ 1 = -9223372036854775808', '-9223372036854775808'],
  ['push 4|push 1|sub|halt', 2, 'takes 4 and 1, pushes 4 − 1 = 3', '3'],
  ['push 0|push -3|mul|halt', 2, '0 × -3 = 0', '0'],
  ['push -7|push 2|div|halt', 2, '-7 ÷ 2 = -3', '-3'],
  ['push -7|push 2|mod|halt', 2, '-7 mod 2 = -1', '-1'],
  ['push 6|push 3|and|halt', 2, '6 and 3 = 2', '2'],
  ['push 6|push 3|or|halt', 2, '6 or 3 = 7', '7'],
  ['push 6|push 3|xor|halt', 2, '6 xor 3 = 5', '5'],
  ['push 5|not|halt', 1, 'every bit flipped: -6', '-6'],
  ['push 1|push 40|shl|halt', 2, '1 << 40', '1099511627776'],
  ['push -1|push 60|shr|halt', 2, '-1 >> 60 = 15', '15'],
  ['push -8|push 1|sar|halt', 2, '-8 >> 1 = -4', '-4'],
  ['push 5|halt', 0, 'puts 5 on the stack', '5'],
  ['push 5|pop|halt', 1, 'drops 5', ''],
  ['push 0|jz e|push 1|e: halt', 1, 'takes 0, which is zero, so jumps to e (6)', ''],
  ['push 0|jnz e|push 1|e: halt', 1, 'so does not jump', '1'],
  ['jmp e|push 1|e: halt', 0, 'jumps to e (4)', ''],
  ['push 7|call f 1|f: halt', 1, 'calls f(7): pushes count 1, FP 0, return address 5; sets FP to 4', '7 1 0 5'],
  ['call f 0|halt|f: push 1|push 2|ret', 3, 'returns 2 to address 3', '2'],
  ['call f 0|halt|f: push 1|push 2|retn 2', 3, 'returns 1 and 2', '1 2'],
  ['push 1|push 2|print 2|halt', 2, 'pops and prints 2 1', ''],
  ['read|halt', 0, 'reads 42 from the input', '42'],
  ['readc|halt', 0, 'reads "4", pushes its code 52', '52'],
  ["push 'é'|printc|halt", 1, 'the character "é"', ''],
  ['push 3|dup|halt', 1, 'pushes 3, a copy of the top', '3 3'],
  ['push 1|push 2|swap|halt', 2, 'swaps 1 and 2', '2 1'],
  ['push 2|push 2|eq|halt', 2, 'pushes 1 because 2 = 2', '1'],
  ['push 3|push 2|lt|halt', 2, 'pushes 0 because 3 ≥ 2', '0'],
  ['push 4|loadlocal 0|halt', 1, 'a copy of local 0', '4 4'],
  ['push 4|push 5|storelocal 0|halt', 2, 'pops 5 into local 0, in place of 4', '5'],
  ['push 8|push 0|loadi|halt', 2, 'takes the address 0, pushes the word there: 8', '8 8'],
  ['push 8|push 65535|storei|load 65535|halt', 2, 'stores 8 there in place of 0', '8'],
];

test.each(CASES)('%s', (source, step, sentence, stack) => {
  const debug = new Debugger(assembly(source), {machine: 'vm', input: '42'});
  debug.goto(step);
  expect(debug.explain().next).toContain(sentence);
  expect(debug.goto('end').status).toBe('halted');
  expect(debug.report().stacks.stack.join(' ')).toBe(stack);
});

test('the cases use all 37 instructions', () => {
  const words = new Set(CASES.flatMap(([source]) => source.split(/[| ]/)));
  expect(defaultInstructions.filter(({text}) => words.has(text))).toHaveLength(37);
});

test.each([
  ['push 1|add', 'stack-underflow', 2],
  ['push 1|print 2', 'stack-underflow', 2],
  ['push 1|print -1', 'bad-address', 2],
  ['.memory 2|push 1|dup|dup', 'stack-overflow', 4],
  ['.memory 5|f: call f 0', 'stack-overflow', 2],
  ['push 1|push 0|mod', 'division-by-zero', 3],
  ['load 65536', 'bad-address', 1],
  ['push 1|push 9223372036854775807|storei', 'bad-address', 3],
  ['push 1|loadlocal 1', 'bad-address', 2],
  ['push 1|storelocal 0', 'bad-address', 2],
  ['call f 0|f: loadarg 0', 'bad-address', 2],
  ['call f 2|f: loadarg 0', 'bad-address', 2],
  ['call f 2|f: push 1|ret', 'stack-underflow', 3],
  ['call f 0|f: push -9|store 0|push 1|ret', 'bad-address', 5],
  ['push 1|ret', 'no-frame', 2],
  ['push 1', 'bad-jump', 1],
  ['push 1|jmp 99999999999', 'bad-jump', 2],
  ['.word 16', 'bad-jump', 1],
  ['.word -4', 'bad-opcode', 1],
  ['read', 'input', 1],
])('%s faults with %s, and changes nothing', (source, kind, line) => {
  const {error, status, steps, ...state} = vm(source);
  expect({status, error}).toMatchObject({status: 'error', error: {kind, line}});
  expect(vm(source, {maxSteps: steps})).toMatchObject(state);
});

test('halting in exactly the limit is halting', () => {
  expect([1, 2].map((maxSteps) => vm('push 1|halt', {maxSteps}).status)).toEqual(['limit', 'halted']);
});

test('options win over directives', () => {
  expect(vm('.memory 1|.entry 0|halt|push 1|push 2|halt', {memory: 2, start: 1}).stacks.stack).toEqual(['1', '2']);
});
