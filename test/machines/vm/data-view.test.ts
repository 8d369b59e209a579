import {describe, expect, test} from 'vitest';
import {inBase} from '../../../source/core/text/integers.js';
import {Debugger} from '../../../source/index.js';
import {viewOf} from '../../../source/panes/builder.js';
import {load, rowsOf, runTo, sectionsOf} from './load.js';

const DATA = '.data|arr: .word 5 2 9 1|end:|msg: .string "Hi"|p: .word msg|q: .word 0|.text|';
const messagesOf = (code) => runTo(load(DATA + code)).warnings.map(({message}) => message);
const GET = '|halt|get: loadarg 0|loadarg 1|add|loadi|ret';

describe('an address outside its label', () => {
  test.each([
    ['load arr+4|halt', 'arr[4] is msg[0]: arr has 4 words, arr[0] to arr[3].'],
    ['push 1|store msg-1|halt', 'msg[-1] is arr[3]:'],
    ['.const past arr+4|load past|halt', 'arr[4] is msg[0]:'],
    ['push 4|push arr|add|loadi|halt', 'arr[4] is msg[0]:'],
    ['push 0|push arr+2|push 2|add|storei|halt', 'arr[4] is msg[0]:'],
    ['push arr|push end|push arr|sub|add|loadi|halt', 'arr[4] is msg[0]:'],
    ['load p|push 3|add|loadi|halt', 'msg[3] is p:'],
    ['push arr|store q|load q|push 10|add|loadi|halt', 'arr[10] is address 10, past the end of the data:'],
    ['push 1|push 1|store q+1|halt', 'q[1] is address 9, past the end of the data: q is only one word.'],
    [`push arr|push 5|call get 2${GET}`, 'arr[5] is msg[1]:'],
    [`push arr|push 0|call get 2|push msg|push 3|call get 2${GET}`, 'msg[3] is p:'],
    [`push arr|push 4|call get 2|push msg|push 0|call get 2${GET}`, 'arr[4] is msg[0]:'],
    ['push p|loadi|push 3|add|loadi|halt', 'msg[3] is p:'],
    ['call two 0|pop|push 4|add|loadi|halt|two: push arr|push msg|retn 2', 'arr[4] is msg[0]:'],
    ['push 4|push arr|swap|add|dup|loadi|halt', 'arr[4] is msg[0]:'],
  ])('%s is warned of', (code, message) => expect(messagesOf(code)).toEqual([expect.stringContaining(message)]));

  test.each([
    ['a walk along a string', 'next: load p|loadi|load p|push 1|add|store p|jnz next|halt'],
    ['a walk up to the next label', 'push arr|next: dup|loadi|pop|push 1|add|dup|push msg|lt|jnz next|halt'],
    ['a walk back from the end', 'push end|next: push 1|sub|dup|loadi|pop|dup|jnz next|load end-1|halt'],
    ['a function for any array', `push arr|push 3|call get 2|push msg|push 2|call get 2${GET}`],
    ['a pointer that is used again', 'load p|loadi|push arr|store p|load p|loadi|halt'],
    ['a pointer that is set by reference', 'push arr|push p|storei|load p|loadi|halt'],
    ['a pointer that is copied from memory', 'push arr|store q|push p|loadi|store q|load q|loadi|halt'],
    ['an index from one array in another', 'push arr+2|push arr|sub|push msg|add|loadi|halt'],
    ['a step from one array to another', 'push arr+1|push msg-arr|add|loadi|halt'],
    ['the same step, worked out', 'push arr+1|push msg|push arr|sub|add|loadi|halt'],
    ['a label over several rows', 'push table|push 3|add|loadi|halt|.data|table:|a: .word 1 2|b: .word 3 4'],
    ['words that go on to another line', 'load long+2|halt|.data|long: .word 1 2|.word 3'],
    ['a number in the slot that an address has left', 'push arr|pop|push 5|loadi|halt'],
    ['a number stored over an address', 'push 0|store p|load p|loadi|halt'],
    ['an address in digits', 'push 1|store 4|push 5|loadi|halt'],
  ])('%s is not', (_, code) => expect(messagesOf(code)).toEqual([]));

  test('is named in a fault too', () => {
    const hint = expect.stringContaining('arr[-1] is address -1');
    expect(() => messagesOf('push arr|push 1|sub|loadi')).toThrow(expect.objectContaining({kind: 'bad-address', hint}));
  });
});

describe('the screen', () => {
  test('Memory shows each label from step 0, and keeps to that moment', () => {
    const machine = load(`${DATA}push 27|store msg|push 7|store 100|halt`);
    const shown = (sections) =>
      sections.map(({title, rows}) => [title, rows.map(({name, value}) => `${name}=${value.text}`).join(' ')]);
    const memory = viewOf(machine.describe()).panes.find(({title}) => title === 'Memory');
    expect(shown(sectionsOf(runTo(machine), 'Memory'))).toEqual([
      [undefined, 'p=4 q=0 mem[100]=7'],
      ['arr', 'arr[0]=5 arr[1]=2 arr[2]=9 arr[3]=1'],
      ['msg "\\u001bi"', 'msg[0]=27 msg[1]=105 msg[2]=0'],
    ]);
    expect([memory.section(2).title, memory.section(0).row(0).note]).toEqual(['msg "Hi"', 'address of msg[0]']);
    expect(memory.find({area: 'memory', index: 5})).toEqual({section: 2, row: 1});
  });

  test('the stack tells an address from a number that equals it', () => {
    const rows = rowsOf(runTo(load(`${DATA}push arr+2|push 2|halt`), 2), 'Stack');
    expect(rows.slice(1).map(({note}) => note)).toEqual([undefined, 'address of arr[2]']);
  });

  test('a word is shown as a character only where it is one', () => {
    const words = [65, 10, 0x1f600, 0, 7, -1, 0x202e, 0xd800, 2n ** 60n];
    expect(words.map((word) => inBase(word, 'char'))).toEqual(["'A'", "'\\n'", "'😀'", ...words.slice(3).map(String)]);
  });
});

describe('an expression', () => {
  const machine = load(`${DATA}load arr|halt`);

  test('text is never said to differ from an address', () => {
    const debug = new Debugger(`${DATA}halt`.replaceAll('|', '\n'), {machine: 'vm'});
    expect(debug.print('"Hi" == (msg)')).toBeUndefined();
  });

  test.each([
    ['arr', '[5, 2, 9, 1]'],
    ['MSG', '"Hi"'],
    ['msg == "Hi"', 'true'],
    ['"Hi" == msg', 'true'],
    ['q == 0 && "Hi" != msg', 'false'],
    ['p', '4'],
    ['arr[q + 2]', '9'],
    ['arr[1:3]', '[2, 9]'],
    ['mem[msg + 1]', '105'],
    ['p == msg && end - arr == 4', 'true'],
  ])('%s is %s', (text, shown) => {
    const expression = machine.values.parse(text);
    expect(expression.show(expression.read())).toBe(shown);
  });

  test('sets words of data, and remarks on an index that strays', () => {
    const edited = load(`${DATA}halt`);
    edited.values.parse('arr[1]').assign('7').apply();
    edited.values.parse('q').assign('msg').apply();
    expect([edited.values.parse('arr').read(), edited.values.parse('q').read()]).toEqual([[5, 7, 9, 1], 4]);
    expect(edited.values.parse('arr[4]').remark()).toContain('arr[4] is msg[0]');
  });

  test.each([
    ['arr', '1'],
    ['msg', '"Yo"'],
  ])('says how to set the words of %s', (name, value) => {
    expect(() => machine.values.parse(name).assign(value)).toThrow(`one at a time, as in: set ${name}[0]`);
  });

  test('names the arguments of the running call in code that two functions share', () => {
    const shared = load('.const n 0|push 7|call f 1|call g 1|halt|f: loadarg n|jmp out|g: push 0|out: ret');
    expect(runTo(shared, 4).values.parse('n').read()).toBe(7);
  });
});
