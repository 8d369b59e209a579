// What Push tells the screen: passes, calls, the place of the arrow, and sentences.
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {Source, textOf} from '../../../source/core/text/source.js';
import {Debugger} from '../../../source/index.js';
import {pushType} from '../../../source/machines/push/machine.js';
import {DIALECTS} from '../../../source/machines/push/model/dialects/by-name.js';
import {dialectPrograms, pushPrograms, seeded} from '../../support/programs.js';
import {programOf, stepper} from '../../support/screen.js';

const load = (text, settings = {}) =>
  pushType.load(new Source(text), {seed: 1, ...settings}, {input: Input.of(''), output: {write() {}}});

/** Runs a program under its followers. `edits` gives, by step, a function that makes an edit. */
function follow(text, {edits = {}, steps = 300, ...settings} = {}) {
  const machine = load(text, settings);
  const [reports, calls, open] = [[], [], []];
  const log = {enter: (name) => void (open.push(name), calls.push(open.join(' > '))), leave: () => void open.pop()};
  const followers = [machine.loops.follow((passes) => reports.push(passes)), machine.calls.follow(log)];
  function around(isEdit, act) {
    const afterwards = followers.map((each) => each(isEdit));
    act();
    for (const after of afterwards) after?.();
  }
  while (!machine.outcome && machine.steps < steps) {
    if (edits[machine.steps]) around(true, () => edits[machine.steps](machine).apply());
    if (!machine.outcome) around(false, () => machine.run(1));
  }
  const told = ({loop, number, item}) => `${number}/${loop.hasEnded ? loop.passes : '?'}${item ? ` ${item}` : ''}`;
  const passes = reports.map((each) => each.map(told).reverse().join(' > ') || '-').join(', ');
  return {machine, reports, passes, calls, open};
}

describe('passes', () => {
  test.each([
    ['5 3 EXEC.DO*RANGE ( )', '1/3 index = 5, 2/3 index = 4, 3/3 index = 3, -'],
    ['2 EXEC.DO*COUNT 7', '1/2 index = 0, 2/2 index = 1, -'],
    ['2 EXEC.DO*TIMES 7', '1/2, 2/2, -'],
    ['1 2 CODE.QUOTE 7 CODE.DO*RANGE', '1/2 index = 1, 2/2 index = 2, -'],
    ['2 CODE.QUOTE 7 CODE.DO*COUNT', '1/2 index = 0, 2/2 index = 1, -'],
    ['2 CODE.QUOTE 7 CODE.DO*TIMES', '1/2, 2/2, -'],
    ['0 EXEC.DO*TIMES 7', ''],
    ['FALSE TRUE EXEC.Y ( EXEC.IF ( ) EXEC.POP ) 9', '1/2, 2/2, -'],
    ['FALSE TRUE EXEC.Y ( EXEC.IF ) 8 9', '1/2, 2/2, -'],
    ['1 2 EXEC.DO*RANGE EXEC.SWAP 8 9', '1/2 index = 1, 2/2 index = 2, -'],
    ['2 EXEC.DO*TIMES ( 1 EXEC.DO*COUNT 7 )', '1/2, 1/2 > 1/1 index = 0, 1/2, 2/2, 2/2 > 1/1 index = 0, -'],
    ['F EXEC.DEFINE ( 2 EXEC.DO*TIMES 7 ) F F', '1/2, 2/2, -, 1/2, 2/2, -'],
    ['EXEC.DUP ( 2 EXEC.DO*TIMES 7 )', '1/2, 2/2, -, 1/2, 2/2, -'],
    [
      '1 3 EXEC.DO*RANGE ( 1 INTEGER.= EXEC.IF EXEC.DUP ( ) )',
      '1/3 index = 1, 2/3 index = 2, 3/3 index = 3, -, 1/2 index = 2, 2/2 index = 3, -',
    ],
    ['("ab" exec_string_iterate (char_pop))', '1/2 item = \\a, 2/2 item = \\b, -'],
    ['([7 8] :vector_integer_iterate (:integer_pop))', '1/2 item = 7, 2/2 item = 8, -'],
    ['(["a"] exec_do*vector_string ())', '1/1 item = "a", -'],
    ['(false true true exec_while ())', '1/2, 2/2, -'],
    ['(false true :exec_do_while ())', '1/2, 2/2, -'],
    ['("" 2 :exec_do_count ())', '1/2 index = 0, 2/2 index = 1, -'],
    ['("" 2 code_quote 7 code_do*times)', '1/2, 2/2, -'],
    ['(false true :exec_y (:exec_when))', '1/2, 2/2, -'],
  ])('%s', (text, wanted) => expect(follow(text).passes).toBe(wanted));

  test('a loop that has not ended has no total', () => {
    expect(follow('EXEC.Y 1', {steps: 6}).passes).toBe('1/?, 2/?');
  });

  test("a loop that ends the program is over when an exercise's call begins", () => {
    const {reports} = follow('1 EXEC.DO*TIMES 7', {call: '( 1 2 3 )', steps: 10});
    expect(reports.at(-1)).toEqual([]);
  });

  test.each([
    ['Push 3.0', pushPrograms],
    ...Object.values(DIALECTS).map((dialect) => [dialect.title, dialectPrograms(dialect)]),
  ])('%s: passes count up from 1 to their total, and all ends with the run', (_, programs) => {
    const looping = programs.map((text) => {
      const loop = text.startsWith('(')
        ? 'EXEC.DO*COUNT'
        : text.includes('clojush')
          ? 'exec_do*count'
          : ':exec_do_count';
      return text.replace('(', `3 ${loop} (`);
    });
    const property = fc.property(looping, (text) => {
      const {machine, reports, open} = follow(text);
      const passes = [...new Set(reports.flat())];
      expect(passes.length).toBeGreaterThan(0);
      for (const [loop] of new Map(passes.map((pass) => [pass.loop]))) {
        const numbers = passes.filter((pass) => pass.loop === loop).map(({number}) => number);
        expect(numbers).toEqual(Array.from({length: loop.passes}, (_, index) => index + 1));
      }
      if (machine.outcome === 'halted') expect([reports.at(-1), open]).toEqual([[], []]);
    });
    fc.assert(property, seeded(60));
  });
});

test('the pass shows beside a loop in a program that is laid out afresh', async () => {
  const {press} = stepper(programOf('push', `(3 exec_do*count (integer_pop) ${'string_dup '.repeat(12)})`));
  expect(await press('sssssss')).toMatch(/1 of 3, index = 0/);
});

describe('calls', () => {
  const PROGRAM = 'F EXEC.DEFINE ( 1 2 ) 2 EXEC.DO*COUNT F 9';

  test('are passes and definitions, with no total', () => {
    const passes = ['pass 1: EXEC.DO*COUNT', 'pass 2: EXEC.DO*COUNT'];
    expect(follow(PROGRAM).calls).toEqual(passes.flatMap((pass) => [pass, `${pass} > F`]));
  });

  test('typed code runs inside them, and its own end when it is dropped', () => {
    const edits = {10: ({typedCode}) => typedCode.prepare('5 EXEC.DO*TIMES 7'), 17: ({typedCode}) => typedCode.drop()};
    const {calls, passes} = follow(PROGRAM, {edits});
    expect(calls[2]).toBe('pass 1: EXEC.DO*COUNT > F > pass 1: EXEC.DO*TIMES');
    expect(passes).toBe('1/2 index = 0, 1/2 index = 0 > 1/1, 1/2 index = 0, 2/2 index = 1, -');
    expect(calls[3]).toBe('pass 2: EXEC.DO*COUNT');
  });
});

test.each([
  ['2 EXEC.DO*TIMES 7', 'EXEC.DO*TIMES'],
  ['CODE.QUOTE 7 2 CODE.DO*COUNT', 'CODE.DO*COUNT'],
  ['CODE.QUOTE 7 CODE.DO', 'CODE.DO'],
  ['("ab" exec_string_iterate 7)', 'exec_string_iterate'],
  ['(true :exec_do_while 7)', ':exec_do_while'],
])('in %s, built code stands at %s and has no line of its own', (text, instruction) => {
  const machine = load(text);
  const places = new Set();
  for (; !machine.outcome; machine.run(1)) if (!machine.span) places.add(textOf(machine.describe().tokens?.builtBy));
  expect([...places]).toEqual([instruction]);
});

describe('sentences', () => {
  function lastAt(step, text) {
    const debug = new Debugger(text, {machine: 'push'});
    debug.goto(step);
    return debug.explain().last;
  }

  test.each([
    [5, '( 5 1 3 EXEC.DO*RANGE INTEGER.+ )', 'queued INTEGER.+ and then the passes as far as 3'],
    [2, '( EXEC.POP ( INTEGER.DUP 1 INTEGER.- INTEGER.* ) )', 'dropped ( INTEGER.DUP 1 … ) from'],
    [2, '(exec_pop ("a b c" "d e f" "g h i j k" \\space))', 'dropped ("a b c" "d e f" …) from'],
    [2, '(exec_pop ((vector_integer_occurrencesof 1 2) 3))', 'dropped ((vector_integer_occurrencesof … from'],
    [4, '([1 2] 2 vector_integer_occurrencesof)', 'took [1 2] from VECTOR_INTEGER and 2 from INTEGER'],
    [2, '([100 200 300 400 500 600 700 800])', 'put [100 200 300 400 500 …] on'],
    [6, '(1 100 :integer_dup_times 2 3 "")', 'dropped 3 (INTEGER holds its limit'],
  ])('step %i of %s', (step, text, wanted) => expect(lastAt(step, text)).toContain(wanted));

  test('no instruction says that it ran what it put on EXEC', () => {
    const explained = [load('').vocabulary, ...Object.keys(DIALECTS).map((dialect) => load('', {dialect}).vocabulary)]
      .flatMap((vocabulary) => vocabulary.manual())
      .flatMap(({example, settings, input}) => {
        const machine = pushType.load(
          new Source(example),
          {seed: 1, ...settings},
          {input: Input.of(input ?? ''), output: {write() {}}},
        );
        const said = [];
        while (!machine.outcome && machine.steps < 50) {
          const observation = machine.observe();
          machine.run(1);
          said.push(observation.finish().explain().sentence.past);
        }
        return said;
      });
    expect(explained.filter((text) => text.includes('queued')).length).toBeGreaterThan(20);
    expect(explained.filter((text) => /\b(ran|runs)\b/.test(text))).toEqual([]);
  });
});
