import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {Debugger, run} from '../../../source/index.js';
import {parseCode} from '../../../source/machines/push/index.js';
import {INSTRUCTIONS} from '../../../source/machines/push/runtime/instructions/table.js';
import {pushPrograms, seeded} from '../../support/programs.js';

const options = {machine: 'push', config: 'TOP-LEVEL-PUSH-CODE FALSE', seed: 1};

/** Every stack that is not empty. "Q" stands for CODE.QUOTE. */
function stacksAfter(source) {
  const {stacks, status} = run(source.replace(/\bQ\b/g, 'CODE.QUOTE'), options);
  expect(status).toBe('halted');
  return Object.entries(stacks)
    .flatMap(([name, items]) => (items.length > 0 ? `${name}: ${items.join(', ')}` : []))
    .join('; ');
}

test('there are 142', () => expect(stacksAfter('CODE.INSTRUCTIONS CODE.LENGTH')).toBe('integer: 142'));

describe.each([
  ['INTEGER', ['7', '8', '9']],
  ['FLOAT', ['7.0', '8.0', '9.0']],
  ['NAME', ['A', 'B', 'C']],
  ['CODE', ['( 1 )', '2', '( )']],
  ['BOOLEAN', ['TRUE', 'FALSE', 'FALSE']],
])('on %s', (type, items) => {
  test.each([
    ['DUP', '0122'],
    ['POP', '01'],
    ['SWAP', '021'],
    ['ROT', '120'],
    ['2 YANK', '120'],
    ['99 YANKDUP', '0120'],
    ['-1 YANK', '012'],
    ['2 SHOVE', '201'],
  ])('%s', (code, order) => {
    const setup = items.map((item) => (type === 'CODE' ? `Q ${item}` : item)).join(' ');
    expect(stacksAfter(`${setup} ${code.replace(/[A-Z]+/, `${type}.$&`)}`)).toBe(
      `${type.toLowerCase()}: ${[...order].map((at) => items[at]).join(', ')}`,
    );
  });
});

test.each([
  ['7 2 INTEGER.- 3 INTEGER.* -4 INTEGER./ 1 INTEGER.+', 'integer: -2'],
  ['-7 2 INTEGER.% 7 -2 INTEGER.% -4.0 2.0 FLOAT.%', 'float: 0.0; integer: 1, -1'],
  ['1 2 INTEGER.MIN 3 INTEGER.MAX 4 INTEGER.< 1.0 2.0 FLOAT.>', 'boolean: TRUE, FALSE'],
  ['1 0 INTEGER./ 1e300 1e300 FLOAT.* INTEGER.FROMFLOAT', 'float: 1e+300, 1e+300; integer: 1, 0'],
  ['-2.9 INTEGER.FROMFLOAT FLOAT.FROMINTEGER TRUE FLOAT.FROMBOOLEAN 0.0 FLOAT.COS', 'float: -2.0, 1.0, 1.0'],
  ['0 BOOLEAN.FROMINTEGER 0.5 BOOLEAN.FROMFLOAT BOOLEAN.OR BOOLEAN.NOT TRUE BOOLEAN.AND', 'boolean: FALSE'],
  ['1 2 INTEGER.STACKDEPTH EXEC.STACKDEPTH EXEC.FLUSH 5', 'integer: 1, 2, 2, 2'],
  ['X 5 INTEGER.DEFINE x NAME.QUOTE X CODE.DEFINITION', 'code: 5; integer: 5'],
  ['FALSE EXEC.IF 1 2 EXEC.K 3 4 EXEC.S 5 6 7', 'integer: 2, 3, 5, 7, 6, 7'],
  ['EXEC.SWAP 1 2 EXEC.DUP 3 1 EXEC.YANK 4 5 EXEC.= 6 6', 'boolean: TRUE; integer: 2, 1, 3, 3, 5, 4'],
  [
    '3 1 EXEC.DO*RANGE ( ) 2 EXEC.DO*COUNT ( ) 2 EXEC.DO*TIMES 9 0 EXEC.DO*TIMES 8',
    'integer: 3, 2, 1, 0, 1, 9, 9, 0, 8',
  ],
  ['1 2 Q ( ) CODE.DO*RANGE 2 Q 7 CODE.DO*COUNT 1 Q 9 CODE.DO*TIMES', 'integer: 1, 2, 0, 7, 1, 7, 9'],
  ['Q CODE.STACKDEPTH CODE.DO Q CODE.STACKDEPTH CODE.DO* Q 5 Q 6 TRUE CODE.IF', 'integer: 1, 0, 5'],
  ['Q ( 1 ) Q 2 CODE.CONS Q 3 CODE.APPEND Q 4 CODE.LIST', 'code: ( ( ( 1 ) 2 3 ) 4 )'],
  ['Q ( 1 2 ) CODE.CDR Q 3 CODE.CDR Q ( ( 4 ) 5 ) CODE.CAR Q ( ) CODE.CAR', 'code: ( 2 ), ( ), ( 4 ), ( )'],
  ['Q ( 1 2 3 ) CODE.DUP -4 CODE.NTH CODE.SWAP 2 CODE.NTHCDR', 'code: 2, ( 3 )'],
  ['Q ( 1 ( 2 ) ) 3 CODE.EXTRACT Q ( 7 ( 8 ) ) 2 CODE.INSERT', 'code: ( 7 2 )'],
  [
    'Q 2 Q ( ( 2 ) ) CODE.MEMBER Q ( ( 2 ) ) Q 2 CODE.CONTAINS Q 2 Q ( 1 2 ) CODE.POSITION',
    'boolean: FALSE, TRUE; integer: 1',
  ],
  ['Q 2 Q ( ( 1 2 ) 2 ) CODE.CONTAINER Q 9 Q 1 Q ( 1 ( 1 ) ) CODE.SUBST', 'code: ( 1 2 ), ( 9 ( 9 ) )'],
  [
    'Q ( 1 ( 2 ) ) Q ( 1 3 ) CODE.DISCREPANCY Q ( 1 ( 2 ) ) CODE.SIZE Q ( ) CODE.NULL Q ( ) CODE.ATOM',
    'boolean: TRUE, FALSE; integer: 5, 4',
  ],
  ['1 CODE.FROMINTEGER 1.0 CODE.FROMFLOAT CODE.= A CODE.FROMNAME', 'boolean: FALSE; code: A'],
  ['N1 NAME.RAND NAME.= 26 CODE.RAND CODE.SIZE 25 CODE.RAND', 'boolean: FALSE; integer: 1, 25'],
  ['2 3 integer_add :exec_dup (2 :integer_mult) exec_do*times ()', ''],
])('%s', (source, stacks) => expect(stacksAfter(source)).toBe(stacks));

test.each([
  ['5 INTEGER.+', 'does nothing: needs 2 integers, found 1'],
  ['5 0 INTEGER./', 'does nothing: it would divide by zero'],
  ['5 5 INTEGER.+', 'takes 5 and 5, pushes 10'],
  ['5 6 INTEGER.<', 'takes 5 and 6, pushes TRUE onto BOOLEAN'],
  ['5 6 7 2 INTEGER.YANK', 'takes the index 2, moves 5 to the top of INTEGER'],
  ['5 6 7 2 INTEGER.YANKDUP', 'takes the index 2, copies 5 to the top of INTEGER'],
  ['5 6 7 2 INTEGER.SHOVE', 'takes the index 2, moves 7 down INTEGER to it'],
  ['A 5 INTEGER.DEFINE', 'defines A as 5'],
])('%s is explained', (source, sentence) => {
  const debug = new Debugger(source, options);
  debug.goto(source.split(' ').length);
  expect(debug.explain().next).toBe(sentence);
});

test.each([...INSTRUCTIONS.keys()])('%s has a sentence, with its arguments and without', (name) => {
  const full =
    'A B C D 5 INTEGER.DEFINE NAME.QUOTE D 1 2 3 0.5 1.5 2.5 TRUE FALSE TRUE CODE.QUOTE 1 CODE.QUOTE ( 2 ) CODE.QUOTE ( 1 3 )';
  for (const [setup, rest] of [
    [full, '( 1 ) 2 3'],
    ['', ''],
  ]) {
    const debug = new Debugger(`( ${name} ${rest} )`, {...options, setup});
    debug.step();
    const {next} = debug.explain();
    expect(next).toMatch(/^[a-z]+s\b/);
    expect(next).not.toMatch(setup ? /undefined|nothing:| {2}/ : /undefined| {2}/);
    debug.step();
    expect(debug.explain().last).toMatch(/^(\w+ed|took|put|set|did|ran|kept|rewrote)\b/);
  }
});

describe('on random code', () => {
  test('a no-op changes nothing but its own removal from EXEC', () => {
    let noOps = 0;
    const property = fc.property(pushPrograms, (source) => {
      const debug = new Debugger(source, {...options, maxSteps: 80});
      while (debug.position.status === 'paused') {
        const {stacks, globals} = debug.report();
        debug.step();
        if (!debug.explain().last.startsWith('did nothing')) continue;
        noOps++;
        expect(debug.report()).toMatchObject({stacks: {...stacks, exec: stacks.exec.slice(0, -1)}, globals});
      }
    });
    fc.assert(property, seeded(150));
    expect(noOps).toBeGreaterThan(500);
  });

  test('whatever is left on CODE and EXEC prints and parses back the same', () => {
    const property = fc.property(pushPrograms, fc.integer({min: 1, max: 999}), (source, seed) => {
      const {stacks, error} = run(source, {machine: 'push', seed, maxSteps: 200});
      expect(error).toBeUndefined();
      for (const text of [...stacks.code, ...stacks.exec]) expect(parseCode(text).toString()).toBe(text);
    });
    fc.assert(property, seeded(400));
  });
});
