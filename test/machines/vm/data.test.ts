import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {Vm, assemble, disassemble, discard} from '../../../source/machines/vm/index.js';
import {frameTitles, load, rowsOf, runTo, sourceOf, vm} from './load.js';

const assembled = (text) => assemble(sourceOf(text).text);
const dataOf = (text) => assembled(text).data.map(Number);
const stackOf = (machine) => machine.summarise(100, 100).stacks.stack;

function errorsOf(work) {
  try {
    work();
    return [];
  } catch (error) {
    return [error, ...(error.others ?? [])].map(
      ({line, column, message, hint}) => `${line}:${column} ${message} ${hint ?? ''}`,
    );
  }
}

describe('the assembler', () => {
  test.each([
    ['.data|a: .word 5, 2 -9|3 4', [5, 2, -9, 3, 4]],
    ['.DATA|.string "a;#//, b:" ; "c"', [97, 59, 35, 47, 47, 44, 32, 98, 58, 0]],
    [String.raw`.data|.asciz "é😀\n\"\\"|.asciiz ""`, [233, 0x1f600, 10, 34, 92, 0, 0]],
    ['.data|a: .space n + 1|b: .word b a end - a|end:|.const n 2', [0, 0, 0, 3, 0, 6]],
    ['.data|a: .word 1 2|b: .space b-a|.word b+1', [1, 2, 0, 0, 3]],
    ['halt|.data|.word f|.text|f: halt|.data|x: .word x', [1, 1]],
  ])('lays out %s', (text, data) => expect(dataOf(text)).toEqual(data));

  test.each([
    ['.const n 5|.word n+2 n - 2 n- 2 1-n+n n + -1 -1+n', [7, 3, 3, 1, 4, 4]],
    [".word 'a'-'A' '0' + 1 1+';' '+' '-' 2", [32, 49, 60, 43, 45, 2]],
    ['.const n -1|.word 1 -2 +3 n -4|16 -2|call 0 -1', [1, -2, 3, -1, -4, 16, -2, 20, 0, -1]],
    ['push 0x7fffffffffffffff+1', [16, -(2 ** 63)]],
  ])('works out %s', (text, words) => expect(assembled(text).map(Number)).toEqual(words));

  test.each([
    ['.data|m: .string "Hi ; there', /^2:12 This string is never closed/],
    ['.data|m: .string "Hi\\"', /^2:12 This string is never closed/],
    ['.data|m: .string "\\033[m"', /^2:13 There is no escape \\033/],
    ['.data|m: .string "Hi", 0', /^2:18 .string takes one text/],
    ['.data|m: .string Hi', /^2:12 .string takes one text/],
    ['.data|m: .word "Hi"', /^2:10 .*\.string "Hi"/],
    [
      '.data|x: .word 1|top: load x|jmp top|.text|jmp top',
      /^3:6 load is an instruction, but it is under .data.*\.text/,
    ],
    ['.data|x .word 1', /^2:1 .* x: \.word/],
    ['msg db "Hi"', /^1:1 .*Under \.data.* msg: /],
    ['.data|x: db 1', /^2:4 .*x: \.word 0/],
    ['m: .string "Hi"', /^1:4 .string belongs under .data/],
    ['.data|.space -1', /^2:8 .space cannot make -1 words/],
    ['.data|.space end|end:', /^2:8 This size depends on the address of end/],
    ['.data|.word 1|.space 0x7fffffffffffffff', /^3:1 The data does not fit/],
    ['.memory 4|.data|.word 1 2|.space 3|.word 1', /^4:1 The data does not fit: .* 5 words, and memory has 4/],
    ['.data|x: .word 1|.text|jz x', /^4:4 x labels data, but jz needs/],
    ['.data|x: .word 1|.text|.const y x+1|call y 0', /^5:6 x labels data/],
    ['.data|x: .word 1|.entry x', /^3:8 x labels data/],
    ['.data|arr: .word 1|.text|load 1+ar', /^4:8 There is no label or constant "ar". Did you mean arr/],
    ['a: load a +1', /^1:11 .*a space on both sides/],
    ['push 1 -2', /^1:8 push takes 1 operand/],
    ['a: .word 1 -a', /^1:12 "-a" is not an operand/],
    ['.word 1, - 2', /^1:10 /],
    ['a: push a+', /^1:9 "a\+" is not an operand/],
    ['.const a a+a', /^1:10 .* in terms of itself/],
  ])('refuses %s', (text, error) => expect(errorsOf(() => assembled(text))).toEqual([expect.stringMatching(error)]));

  test('data must fit the memory that the run has', () => {
    const loadWith = (settings) => () =>
      vm.load(sourceOf('.data|.space 70000|.text|halt'), settings, {input: Input.of(''), output: discard});
    expect(errorsOf(loadWith({}))).toEqual([expect.stringMatching(/^2:1 .*70,000 words, and memory has 65,536/)]);
    expect(errorsOf(loadWith({memory: 70_000}))).toEqual([]);
  });
});

describe('the stack', () => {
  const DATA = '.data|x: .word 7|.space 9|.text|';

  test('begins above the data, and is reported from there', () => {
    const machine = runTo(load(`${DATA}load x|push 1|halt`));
    expect(machine.summarise(9, 9)).toMatchObject({registers: {sp: 12, fp: 10}, stacks: {stack: ['7', '1']}});
    expect([machine.stackDepth, frameTitles(machine)]).toEqual([2, []]);
    expect(rowsOf(machine, 'Stack').map(({address}) => address)).toEqual([12, 11, 10]);
  });

  test.each([
    ...['pop', 'dup', 'push 1|add', 'push 1|xor', 'print 1', 'printc', 'call f 1|f: push 0|ret'].map((code) => [
      code,
      'stack-underflow',
    ]),
    ['push 1|ret', 'no-frame'],
    ['loadarg 0', 'no-frame'],
    ['call f 1|f: loadarg 0', 'bad-address'],
  ])('%s cannot reach the data', (code, kind) => {
    expect(() => runTo(load(DATA + code))).toThrow(expect.objectContaining({kind}));
  });

  test('a deep recursion leaves a variable alone', () => {
    const down = 'down: loadarg 0|dup|store x|jz done|loadarg 0|push 1|sub|call down 1|ret|done: push 4|ret';
    const machine = load(`${DATA}push 300|call down 1|load x|halt|${down}`);
    expect(frameTitles(runTo(machine, 10))).toEqual(['down(299)', 'down(300)']);
    expect([stackOf(runTo(machine)), machine.warnings]).toEqual([['4', '0'], []]);
  });

  test('a function can be called on data that ends the file', () => {
    const source = sourceOf('get: loadarg 0|loadi|ret|.data|arr: .word 5 6');
    const machine = vm.load(source, {call: 'get(arr + 1)'}, {input: Input.of(''), output: discard});
    expect(runTo(machine).summarise(9, 9).result).toBe('6');
  });
});

describe('the library', () => {
  const program = assembled('.data|x: .word 7 8|.text|load x|add|dup|store x|halt');

  test('loads the data afresh for each run, under what is on the stack', () => {
    const machine = new Vm();
    machine.push(1);
    machine.run(program);
    machine.run(program);
    expect([machine.fp, machine.sp, machine.read(0), machine.pop()]).toEqual([2, 3, 15n, 15n]);
    expect(() => machine.pop()).toThrow('empty');
    expect(() => (machine.sp = 1)).toThrow('the stack begins at 2');
    expect(() => new Vm({memory: 1}).load(program)).toThrow('does not fit');
  });

  test('disassembles the data too', () => {
    const again = assemble(disassemble(program));
    expect([again, again.data]).toEqual([program, [7n, 8n]]);
  });
});
