import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {readCaseFile} from '../../source/classroom/case-file.js';
import {agreedInLines} from '../../source/classroom/cases/matching.js';
import {runCase} from '../../source/classroom/marking/case-runner.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {folderWith, utf16} from '../support/files.js';

const programOf = (text, machine = 'push', settings = {}) => ({
  type: machines.named(machine),
  source: new Source(text),
  settings,
});
const fileOf = (contents) => readCaseFile(join(folderWith({cases: contents}), 'cases'), machines);
const inputsIn = (contents, program = programOf('(in1)')) =>
  fileOf(contents)
    .givensFor(program)
    .map(({input}) => input);

/** The reason that each case fails, or "ok". */
function verdicts(contents, program, results?) {
  const set = fileOf(contents).casesFor(program, results);
  return set.cases.map((each) => runCase(program.source, program.type, set, each).failure?.reason ?? 'ok');
}

describe('reading a table', () => {
  const CSV = 'input1,input2,input3,output1\n"x\\n, y",[0.0],9007199254740993,a\n ,[],-1,b\n';
  const JSON_LINES =
    '{"input1":"x\\n, y","input2":[0.0],"input3":9007199254740993,"output1":"a"}\n{"input3": -1, "input1" : " ", "input2": [], "output1": "b"}\n';
  test.each([
    ['CSV', CSV],
    ['gzipped CSV', gzipSync(CSV)],
    ['UTF-16', utf16(CSV)],
    [
      'a title, semicolons and other headings',
      '\uFEFFWeek 3\n\nInput 1;INPUT2;input_3;Note\nx\\n, y;[0.0];9007199254740993;\n ;[];\u22121;hard\n',
    ],
    ['two files joined', 'input1,input2,input3\n"x\\n, y",[0.0],9007199254740993\ninput1,input2,input3\n ,[],-1\n'],
    ['JSON lines', JSON_LINES],
    ['gzipped JSON lines', gzipSync(JSON_LINES)],
    ['a JSON array', `[\n${JSON_LINES.replace('}\n', '},\n')}]`],
    [
      'EDN',
      '; edge\n{:input1 "x\\n, y" :input2 [0.0], :input3 9007199254740993N}\n{:input1 " ", :input2 [], :input3 -1}',
    ],
  ])('%s', (_, contents) => {
    expect(inputsIn(contents)).toEqual(['"x\\n, y" [0.0] 9007199254740993', '" " [] -1']);
  });

  test.each([
    ['input1,output1\n,\nab,abab\n ,  \n\n', ['""', '"ab"', '" "']],
    ['input1,output1\n1,2\n,\n3,4\n', ['1', '3']],
    ['input1\na\n\nb\n', ['"a"', '""', '"b"']],
    ['input1\n[1]\n"[2.5, 3]"\n', ['[1.0]', '[2.5 3.0]']],
    ['input1\n[a]\n[b]\n', ['"[a]"', '"[b]"']],
    ['input1\n"[""a b"" ""\\t""]"\n', ['["a b" "\\t"]']],
    ['input1,input2\nTRUE,+5\nfalse,-5\n', ['true 5', 'false -5']],
    [
      '{"input1":1,"input2":true,"input3":"5"}\n{"input1":1.5,"input2":false,"input3":"6"}',
      ['1.0 true "5"', '1.5 false "6"'],
    ],
    ['{:input1 \\space :input2 \\a}', ['\\space \\a']],
    ['1 2\n\n"a" [3]\n', ['1 2', '"a" [3]']],
  ])('%j gives the inputs %j', (contents, inputs) => {
    expect(inputsIn(contents)).toEqual(inputs);
  });

  test.each([
    ['input1,output1\n', 'holds no cases'],
    ['input1\n1\n', 'has no output1'],
    ['1 2\n', 'not an exercise, nor a table'],
    ['input1,input3,output1\n1,2,3\n', 'has input3 but no input2'],
    ['input1,Input1,output1\n1,2,3\n', 'has input1 twice'],
    ['input1,output1\na,b,c\n', /Row 2 .* more cells/],
    ['input1,output1\na,b\nc\n', /Row 3 .* too few cells/],
    ['input1;output1\n1;1,5\n', 'output1 looks like numbers, but case 1 has "1,5"'],
    ['input1,output1\n[1],1\n[2,1\n[3],1\n', 'input1 looks like vectors, but case 2 has "[2"'],
    ['input1,output1\n1,1\n1.23457E+11,2\n', 'a spreadsheet has rounded'],
    ['input1, input2, output1\n1, a, 2\n', 'input2 has a space before every cell'],
    ['{"input1":1,"output1":2}\n{"input1":1,', /line 2 .* never closed/],
    ['{"input1":1,"output1":2}\n{"input1":1}', /Line 2 .* 0 outputs/],
    ['{"input1":null,"output1":2}', 'input1 must be a number'],
    ['{"input1":[1,"a"],"output1":2}', 'input1 must be a number'],
    ['{"input1":"\\q","output1":2}', 'There is no escape'],
    ['# edge\n{"input1":1,"output1":2}', /line 1 .* "#"/],
    [gzipSync('input1,output1\n1,2\n').subarray(0, 20), 'Cannot unpack'],
  ])('%j is refused', (contents, message) => {
    expect(() => fileOf(contents).casesFor(programOf('(in1)'))).toThrow(message);
  });

  test('a machine that reads text gets a line for each cell, whatever it holds', () => {
    const table = 'input1,input2\n1,[4 5]\n2,[]\nn/a,[6]\n';
    expect(inputsIn(table, programOf('halt', 'vm'))).toEqual(['1\n4 5\n', '2\n\n', 'n/a\n6\n']);
  });

  test('Push 3.0 finds a row on its stacks, after any --setup, and has no place for a string', () => {
    expect(verdicts('input1,output1\n3,7\n', programOf('INTEGER.-', 'push', {setup: '10'}))).toEqual(['ok']);
    expect(() => inputsIn('input1\na\n', programOf('INTEGER.DUP'))).toThrow('--dialect clojush');
  });
});

describe('judging a row', () => {
  test.each([
    ['(in1 print_string)', 'input1,output1\n,\n ,  \n', ['ok', 'output: expected "  ", got " "']],
    ['(in1 "x" string_concat)', 'input1,output1\n,\n', ['top of the string stack: expected "", got "x"']],
    [
      '(in1 3.0 float_div)',
      'input1,output1\n1.0,0.3333\n1.0,0.3334\n',
      ['ok', expect.stringContaining('expected 0.3334')],
    ],
    [
      '(in1 3.0 float_div print_float)',
      'input1,output1\n2.0,0.66667\n2.0,0.6666\n',
      ['ok', expect.stringContaining('0.6666')],
    ],
    ['(in1 print_string)', '{"input1":"1.0","output1":"1"}', ['output: expected "1", got "1.0"']],
    ['(in1)', 'input1,output1\n[],[]\n[0.0],[0.0]\n', ['ok', 'ok']],
    [
      '(in1 print_string 1)',
      'input1,output1,output2\na,a,1\nb,b,2\n',
      ['ok', 'top of the integer stack: expected 2, got 1'],
    ],
    [
      '(in1 7)',
      'input1,output1,output2\n1,7,1\n1,7,2\n',
      ['ok', 'item 2 from the top of the integer stack: expected 2, got 1'],
    ],
    ['(in1 integer_pop)', 'input1,output1\n1,1\n', ['top of the integer stack: expected 1, got nothing']],
    ['(in1 exec_y (exec_noop))', 'input1,output1\n1,1\n', ['ok']],
    ['(:in1 :integer_dup :integer_mult)', 'input1,output1\n7,49\n', ['ok']],
  ])('%s on %j', (text, table, expected) => {
    expect(verdicts(table, programOf(text))).toEqual(expected);
  });

  test('--result says where each output is, and what type it has', () => {
    const program = programOf('(in1 print_integer "2" 3.0)');
    expect(verdicts('input1,output1,output2,output3\n1,2,3,1\n', program, ['STRING', 'float', 'output'])).toEqual([
      'ok',
    ]);
    expect(() => verdicts('input1,output1\n1,2\n', program, ['int'])).toThrow('There is no result "int"');
    expect(() => verdicts('input1,output1\n1,2\n', program, ['output', 'float'])).toThrow('only 1 output');
  });

  test('a vm program may print its answer or leave it on the stack', () => {
    expect(verdicts('input1,output1\n4,4\n', programOf('read\nprint 1\nhalt', 'vm'))).toEqual(['ok']);
    expect(verdicts('input1,output1\n4,4\n', programOf('read\nhalt', 'vm'))).toEqual(['ok']);
    expect(verdicts('input1,output1\n4,4\n', programOf('halt', 'vm'))).toEqual(['output: expected "4", got ""']);
  });

  test('a table with too few inputs is told to add a column, as it cannot take --input', () => {
    const program = programOf('(in1 in2 integer_add)');
    const set = fileOf('input1,output1\n1,2\n').casesFor(program);
    expect(runCase(program.source, program.type, set, set.cases[0]!).failure).toMatchObject({
      reason: expect.stringContaining('in2 needs input 2, but only 1 was given'),
      hint: expect.stringContaining('needs a column for each'),
    });
  });

  test('long outputs are quoted from just before they differ', () => {
    const [start, program] = ['a'.repeat(100), programOf('(in1 print_string)')];
    const [reason] = verdicts(`input1,output1\n${start}x,${start}y\n`, program);
    expect(reason).toMatch(/expected "…a{20}y", got "…a{20}x"/);
  });

  test.each([
    ['12\n34', '12  \n35\n', undefined, 6],
    ['12', '1\n', undefined, 1],
    ['12', '12  x', undefined, 4],
    ['12', '12\n\n 3', undefined, 5],
    ['1\n2', '1\n', undefined, 2],
    ['1.0 and 2.0', '1.01 and 2.5', 0.1, 11],
  ])('expecting %j, the first wrong character of %j', (expected, actual, tolerance, offset) => {
    expect(agreedInLines(expected, actual, tolerance)).toBe(offset);
  });
});
