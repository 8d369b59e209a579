import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {readCaseFile} from '../../source/classroom/case-file.js';
import {runCase} from '../../source/classroom/marking/case-runner.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';

/** Whether each row passes. */
function passes(machine, text, rows, results = []) {
  const program = {type: machines.named(machine), source: new Source(text), settings: {}};
  const path = join(folderWith({'cases.csv': `input1,output1\n${rows}\n`}), 'cases.csv');
  const set = readCaseFile(path, machines).casesFor(program, results);
  return set.cases.map((each) => !runCase(program.source, program.type, set, each).failure);
}

describe.each(['', 'n/a', '"1,200.0"', '#DIV/0!', 'oops'])('the output cell %j', (odd) => {
  const rows = `1,2\n2,${odd}\n3,6`;

  test('costs only its row where numbers are printed', () => {
    expect(passes('calc', 'write(2 * aton(read()))', `1,2.00\n2,${odd}\n3,6.0`)).toEqual([true, false, true]);
  });

  test('leaves the other rows on their stack', () => {
    expect(passes('vm', 'read\ndup\nadd\nhalt', rows).toSpliced(1, 1)).toEqual([true, true]);
  });

  test('is refused by name where Push needs the type', () => {
    expect(() => passes('push', '(in1 in1 integer_add)', rows)).toThrow('output1 looks like numbers, but case 2 has');
  });
});

test('with its stack named, Push loses only the odd row', () => {
  expect(passes('push', '(in1 in1 integer_add)', '1,2\n2,n/a\n3,6', ['integer'])).toEqual([true, false, true]);
});

test('a blank is odd even in a table of two rows', () => {
  expect(passes('calc', 'write(2 * aton(read()))', '1,2.0\n2,')).toEqual([true, false]);
  expect(() => passes('push', '(in1)', '1,1\n,2')).toThrow('input1 looks like numbers, but case 2 has ""');
});

test('an odd input leaves the other vectors without their brackets', () => {
  expect(passes('vm', 'read\nread\nadd\nprint 1\nhalt', '[1 2],3\nn/a,0\n[3 4],7')).toEqual([true, false, true]);
});

test('numbers among several words are strings', () => {
  const rows = '1,1\n2,2\n3,Fizz\n4,4\n5,Buzz';
  expect(passes('push', '(in1 string_frominteger)', rows)).toEqual([true, true, false, true, false]);
});

test('numbers with one word among them are strings to a program that gives strings', () => {
  const rows = '1,1\n2,2\n3,Fizz\n4,4';
  expect(passes('push', '(in1 string_frominteger)', rows)).toEqual([true, true, false, true]);
  expect(passes('push', '(in1 "Fizz")', rows)).toEqual([false, false, true, false]);
});

test('a short column of blanks and digits is strings to a program that takes strings', () => {
  expect(passes('push', '(in1 string_length)', ',0\n?,1\n12,2')).toEqual([true, true, true]);
});

describe('a cell with leading zeros', () => {
  test('costs only its row where the numbers are on a stack', () => {
    expect(passes('vm', 'read\nhalt', '1,1\n7,007\n3,3')).toEqual([true, false, true]);
  });

  test('makes leading zeros count in printed text', () => {
    expect(passes('calc', 'write(read())', '01,1\n007,007\n3,3')).toEqual([false, true, true]);
  });

  test.each(['1,1\n7,007\n3,3', '1,1\n007,7\n3,3'])('is refused by name where Push needs numbers: %j', (rows) => {
    expect(() => passes('push', '(in1 0 integer_add)', rows)).toThrow('case 2 has "007"');
  });

  test('leaves strings of bits as strings', () => {
    expect(passes('push', '(in1 string_reverse)', '110,011\n101,101\n001,100')).toEqual([true, true, true]);
  });
});
