import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {Debugger, run} from '../../../source/index.js';
import {parseCode} from '../../../source/machines/push/index.js';
import {INSTRUCTIONS} from '../../../source/machines/push/model/instructions/instruction-set.js';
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
    let itemsSeen = 0;
    const property = fc.property(pushPrograms, fc.integer({min: 1, max: 999}), (source, seed) => {
      const {stacks, error} = run(source, {machine: 'push', seed, maxSteps: 200});
      expect(error).toBeUndefined();
      itemsSeen += stacks.code.length + stacks.exec.length;
      for (const text of [...stacks.code, ...stacks.exec]) expect(parseCode(text).toString()).toBe(text);
    });
    fc.assert(property, seeded(400));
    expect(itemsSeen).toBeGreaterThan(0);
  });
});
