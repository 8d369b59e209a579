import {describe, expect, test} from 'vitest';
import {textOf} from '../../../source/core/text/source.js';
import {viewOf} from '../../../source/panes/builder.js';
import {editOf, explainNextStep, frameTitles, load, rowsOf, runTo, sectionsOf} from './load.js';

/** Of the words that are not 0. */
const memoryNames = (text) =>
  rowsOf(runTo(load(text)), 'Memory').flatMap(({name, value}) => (value.integer === 0 ? [] : name));
const slot = (machine, address) => rowsOf(machine, 'Stack').find((row) => row.address === address);

describe('words of memory', () => {
  const CONSTANTS = '.const arr 100|.const brr 200|.const size 100|.const n 20|.const i 110|';
  const PUT = '|halt|put: push 7|loadarg 0|loadarg 1|add|storei|retn 0';

  test.each([
    ['an indexed constant', 'push 7|push arr|push 2|add|storei', ['arr[2]']],
    ['words filled in by number', 'push 5|store 100|push 6|store 101|push arr|load i|add|loadi', ['arr[0]', 'arr[1]']],
    [
      'a variable past the array',
      'push 1|store i|push 7|push arr|load i|add|storei|push 1|store 111',
      ['i', 'mem[111]', 'arr[1]'],
    ],
    ['a far word stored by number', 'push 7|push arr|push 1|add|storei|push 1|store 107', ['mem[107]', 'arr[1]']],
    ['arrays that are passed', `push arr|push 1|call put 2|push brr|push 3|call put 2${PUT}`, ['arr[1]', 'brr[3]']],
    ['a constant as the index', 'push 7|push n|push brr|add|storei', ['brr[20]']],
    ['a bound', 'push 7|push 100|push 1|add|storei|push 1|push size|lt', ['mem[101]']],
    ['a length added to an address in digits', 'push 7|push 50|push size|add|storei', ['mem[150]']],
    ['a length added to a known array', 'push brr|loadi|push 7|push brr|push size|add|storei', ['brr[100]']],
    [
      'a variable that holds a bound and then an address',
      'push size|store i|push brr|store i|push 7|load i|push 1|add|storei|push 1|store 101',
      ['mem[101]', 'i', 'brr[1]'],
    ],
    ['a word that is reached but not indexed', 'push 7|push arr|storei|push 8|store 101', ['arr', 'mem[101]']],
  ])('%s', (_, program, names) => {
    expect(memoryNames(`${CONSTANTS}${program}|halt`)).toEqual(names);
  });

  test('a variable that has held a thousand constants points into the last', () => {
    const stores = Array.from(
      {length: 1000},
      (_, n) => `.const c${n} ${300 + n}|push c${n}|store 50|load 50|dup|add|pop|`,
    );
    expect(memoryNames(`${stores.join('')}push 7|load 50|storei|halt`)).toEqual(['mem[50]', 'c999']);
  });

  test('an array is a section, which goes as far as it has been filled', () => {
    const machine = runTo(load(`${CONSTANTS}push 5|store arr|push 6|store 101|push arr|push 3|call put 2${PUT}`));
    const [{title, rows}] = sectionsOf(machine, 'Memory');
    expect([title, ...rows.map(({value}) => value.text)]).toEqual(['arr', '5', '6', '0', '7']);
  });
});

describe('addresses', () => {
  const PROGRAM =
    '.const arr 100|push 9|store 101|push 101|push arr|push 1|add|call get 2|halt|get: loadarg 1|loadi|ret';

  test('an address says so, and an equal number does not', () => {
    const machine = runTo(load(PROGRAM), 9);
    expect(frameTitles(machine)).toEqual(['get(101, 101 → arr[1])']);
    expect([slot(machine, 0).note, slot(machine, 1).note]).toEqual([undefined, 'address of arr[1]']);
  });

  test('a constant is known as an array before its first use only from the run ahead', () => {
    const titleWith = (ahead) => viewOf(runTo(load(PROGRAM), 7).describe({ahead})).panes[1].section(1).title;
    expect([titleWith(undefined), titleWith(runTo(load(PROGRAM)))]).toEqual([
      'get(101, 101)',
      'get(101, 101 → arr[1])',
    ]);
  });

  test('sentences name items and addresses', () => {
    const machine = runTo(load(PROGRAM.replace('100|', '100|push arr|push 2|add|loadi|pop|')), 6);
    const said = Array.from({length: 8}, () => explainNextStep(machine).sentence.present);
    expect(said[0]).toContain('into address 101 (arr[1])');
    expect(said[1]).toBe('puts 101 on the stack');
    expect(said[4]).toContain('100 + 1 = 101 (the address of arr[1])');
    expect(said[7]).toBe('takes the address 101, pushes arr[1] = 9');
  });

  test('typed code pushes an address with its label, and is warned of outside it', () => {
    const machine = load('.data|a: .word 1 2|b: .word 3|.text|halt');
    for (const text of ['push a', 'push 2', 'add']) editOf(machine, text).apply();
    expect(slot(machine, 3).note).toBe('address of a[2]');
    expect(editOf(machine, 'loadi').apply().explain().warning).toContain('a[2] is b');
  });

  test('going back takes back what a word pointed into', () => {
    const machine = runTo(load('.data|a: .word 1 2|p: .word a|.text|push 0|store p|push a+1|store p|halt'));
    const noteAt = (restore) => (restore(), rowsOf(machine, 'Memory')[0].note);
    const end = machine.snapshot(Infinity);
    editOf(machine, 'ip 0').apply();
    machine.run(1);
    const undo = machine.prepareUndo();
    machine.run(1);
    expect([() => {}, undo, () => machine.run(1), end.restore].map(noteAt)).toEqual([
      undefined,
      'address of a[1]',
      undefined,
      'address of a[1]',
    ]);
  });

  test('a typed number is not taken for the address that the program would have there', () => {
    const machine = runTo(load(PROGRAM), 4);
    editOf(machine, 'push 101').apply();
    expect(slot(machine, 2).note).toBeUndefined();
  });
});

describe('slots', () => {
  const F = 'f: push 0|loadlocal total|ret';

  test.each([
    [`.entry main|${F}|main: push 42|call f 0|halt`, 1],
    [`push 42|call f 0|halt|${F}`, 100],
    [`push 42|halt|${F}`, 1],
    [`jmp main|${F}|main: push 42|call f 0|halt`, 2],
  ])("a function does not name main's value in %s", (program, step) => {
    expect(slot(runTo(load(`.const total 0|${program}`), step), 0).name).toBeUndefined();
  });

  test("a function's code names its slots wherever that code is written", () => {
    const machine = load(
      '.const n 0|.const m 0|push 1|call f 1|call g 1|halt|f: jmp rest|g: loadarg m|ret|rest: loadarg n|ret',
    );
    expect([2, 3, 6].map((step) => slot(runTo(machine, step), 0).name)).toEqual(['n', 'n', 'm']);
  });

  test.each([
    ['storarg', 'push 99|storarg 0', undefined],
    ['storei', 'push 99|push 0|storei', undefined],
    ['set', '', 'arg[0] 99'],
  ])('an argument changed by %s keeps its title and says what it was', (_, code, edit) => {
    const machine = runTo(load(`push 31|call f 1|f: ${code}|halt`));
    if (edit) editOf(machine, edit).apply();
    expect([frameTitles(machine), slot(machine, 0).note]).toEqual([['f(31)'], 'was 31']);
  });

  test('a typed call is titled by its own function, even just after another call', () => {
    const machine = runTo(load('call f 0|halt|f: push 1|ret|g: push 2|ret'), 3);
    editOf(machine, 'call g 1').apply();
    expect(frameTitles(machine)).toEqual(['g(1)']);
  });

  test('a function reaches from its first line to its last, in whatever order they run', () => {
    const body = 'jmp last\nmiddle: ret\nlast: push 1\njmp middle';
    const machine = load(`call f 0\nhalt\nf: ${body}`);
    expect(textOf(viewOf(runTo(machine, 1).describe()).running)).toBe(body);
  });

  test('the running function is the one whose frame is on top', () => {
    const machine = load('call f 0|halt|f: push 1|ret|g: push 2|ret');
    const running = (step) => textOf(viewOf(runTo(machine, step).describe()).running);
    expect([0, 1, 4].map(running)).toEqual(['call f 0\nhalt', 'push 1\nret', 'call f 0\nhalt']);
  });
});
