import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {idleMachine} from '../../../source/core/run.js';
import {Source} from '../../../source/core/text/source.js';
import {finish} from '../../../source/debugger/history/job.js';
import {Debugger, run} from '../../../source/index.js';
import {machines} from '../../../source/machines/index.js';
import {DIALECTS} from '../../../source/machines/push/model/dialects/by-name.js';
import {dialectPrograms, seeded} from '../../support/programs.js';
import {programOf, stepper} from '../../support/screen.js';

const type = machines.named('push');
const push = (source, options = {}) => run(source, {machine: 'push', ...options});
const loaded = (text, settings?) => idleMachine(type, new Source(text), settings);

test('there are 426 and 343 instructions', () => {
  expect(Object.values(DIALECTS).map(({instructions}) => instructions.size)).toEqual([426, 343]);
});

test.each([
  ['(2 3 integer_add)', 'Push 3.0'],
  ['(2 3 :integer_mult)', 'Push 3.0'],
  ['(in1 5 integer_define in1)', 'Push 3.0'],
  ['( in1 INTEGER.DUP )', 'Push 3.0'],
  ['(in1 2 integer_add)', 'Clojush'],
  ['(2 integer_inc)', 'Clojush'],
  ['[1 2 3]', 'Clojush'],
  ["'(1 2)", 'Clojush'],
  ['(1, 2, integer_add)', 'Clojush'],
  ['(5N tag_integer_3)', 'Clojush'],
  ['(:in1 :in1 :integer_mult)', 'Propeller'],
  ['(1 :exec_dup 2 close)', 'Propeller'],
  ['# @dialect Propeller\n(1)', 'Propeller'],
])('%j is %s', (text, title) => expect(loaded(text).reading.note).toBe(title));

test('no foreign word is silently a name', () => {
  expect(loaded('(int_add input_0 : intger_add genome_swap X)').warnings.map(({message}) => message)).toEqual(
    [/pyshgp/, /pyshgp/, /CPushPush/, /nearly Clojush's integer_add/, /zip, genome/].map((each) =>
      expect.stringMatching(each),
    ),
  );
  expect(push('(in1 int_add)').error).toMatchObject({kind: 'syntax', column: 6});
  expect(loaded('( 1 INTEGER.DUP )\n100\n').reading.notices[0]).toContain('Psh');
});

test('a program that stays Push 3.0 is told of an instruction that differs, if it runs one', () => {
  expect(loaded('(code_quote 1 code_quote 2 code_append)').reading.notices[0]).toMatch(
    /code_append.*--dialect clojush/,
  );
  expect(loaded('(2000 2000 :integer_mult)').reading.notices[0]).toMatch(/:integer_mult.*--dialect propeller/);
  expect(loaded('(2 3 integer_add false exec_if code_append 1)').reading.notices).toEqual([]);
});

test('inputs come from the option, else from a comment, and a missing one is named', () => {
  const text = '# @input 2\n(:in1 :in1 :integer_mult)';
  expect([push(text), push(text, {input: '5'})].map(({stacks}) => stacks.integer)).toEqual([['4'], ['25']]);
  expect(push('(in1 in2)', {input: '1'}).error).toMatchObject({kind: 'input', message: expect.stringContaining('in2')});
  expect(push('(in1)', {input: 'abc'}).error.kind).toBe('input');
});

test('the stepper asks for inputs, and lists them', async () => {
  const {press} = stepper(programOf('push', '(in1 in2 string_take)'));
  expect(await press('r')).toMatch(/Clojush[^]*waiting for input/);
  expect(await press('"abcd" 2\r')).toMatch(/"ab"[^]*in1 = "abcd"[^]*in2 = 2/);
});

test('there is always a step limit', () => {
  const steps = (options) => push('(exec_y (1 integer_inc))', options).steps;
  expect([{}, {maxSteps: 5000}, {config: 'EVALPUSH-LIMIT 30'}].map(steps)).toEqual([2000, 5000, 30]);
});

test.each([
  ['(2000 2000 :integer_mult [])', 4, '4000000 is clamped to 1000000'],
  ['(1 0 :integer_quot)', 4, 'dividing by zero gives 1'],
  ['(1 100 :integer_dup_times 7 8)', 6, 'the push is dropped'],
  ['(1 0 integer_div [])', 4, 'did nothing: it would divide by zero'],
  ['("" string_first)', 3, 'did nothing: it has no items'],
  ['(1 tag_integer_9 tagged_3)', 4, 'the nearest tag is 9'],
])('%s says what happened', (source, step, said) => {
  const debug = new Debugger(source, {machine: 'push'});
  debug.goto(step);
  expect(debug.explain().last).toContain(said);
});

describe.each(Object.values(DIALECTS))('$title', (dialect) => {
  const options = {machine: 'push', dialect: dialect.name, seed: 1};

  test('every instruction has a sentence, with its arguments and without', () => {
    const literals =
      '1 2 3 0.5 1.5 2.5 true false true \\a \\b \\c "ab" "c d" "12" [1 2] [3] [4] [0.5] [1.5] [2.5] [true] [false] [true] ["a"] ["b"] ["c"]';
    const full = literals + (dialect.name === 'clojush' ? ' code_quote 1 code_quote (2) code_quote (1 3)' : '');
    for (const name of dialect.instructions.keys()) {
      for (const [setup, rest] of [
        [full, '(1) 2 3'],
        ['', ''],
      ]) {
        const debug = new Debugger(`(${name} ${rest})`, {...options, setup});
        debug.goto(2);
        expect(`${name} ${debug.explain().last}`).toMatch(
          /^\S+ (\w+ed|took|put|did|ran|kept|left|found|rewrote)\b(?!.*(undefined|NaN| {2}))/,
        );
      }
    }
  });

  test('what is left on EXEC prints and reads back the same, and a no-op changes nothing', () => {
    let noOps = 0;
    let itemsSeen = 0;
    const property = fc.property(dialectPrograms(dialect), (source) => {
      const debug = new Debugger(source, {...options, maxSteps: 40});
      while (debug.position.status === 'paused') {
        const {stacks} = debug.report();
        debug.step();
        if (!debug.explain().last.startsWith('did nothing')) continue;
        noOps++;
        expect(debug.report().stacks).toEqual({...stacks, exec: stacks.exec.slice(0, -1)});
      }
      const {exec} = debug.report().stacks;
      itemsSeen += exec.length;
      for (const text of exec) expect(run(text, {...options, maxSteps: 0}).stacks.exec).toEqual([text]);
    });
    fc.assert(property, seeded(60));
    expect(noOps).toBeGreaterThan(0);
    expect(itemsSeen).toBeGreaterThan(0);
  });

  test('any text gives a report, and an error has its place', () => {
    const pieces = [
      ...'()[]{}"\\\'#;, \n',
      ':close',
      'close',
      ':instruction',
      ':silent',
      '1',
      '1.',
      '1e999',
      '007',
      '1/2',
      'in0',
      'é😀',
      '\\u12',
      'exec_if',
      ':exec_if',
      'program: ',
      ':best-program ',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), {maxLength: 14}).map((each) => each.join(''));
    const property = fc.property(texts, fc.boolean(), (text, genome) => {
      const {error} = run(text, {...options, genome});
      if (error) expect(error.line).toBeGreaterThan(0);
    });
    fc.assert(property, seeded(Number(process.env.FUZZ_RUNS ?? 1500)));
    expect(run('('.repeat(50_000), options).error.kind).toBe('too-large');
  });
});

test.each([
  [
    '({:instruction exec_if} {:instruction 1 :close 1} {:instruction 2 :silent true} {:instruction 3})',
    {},
    '(exec_if (1) (3))',
  ],
  ['(exec_dup 1 :close :close 2)', {}, '(exec_dup (1) 2)'],
  ['[:exec_k 1 close :gap 2]', {}, '(:exec_k (1) (2))'],
  ['(exec_dup 1 2)', {genome: true}, '(exec_dup (1 2))'],
  ['Best program: (1)\nBest program: (2 in1)\nSize: 3', {}, '(2 in1)'],
  ['Successful program: (1 2)\nstep: 1\nprogram: (1)\nstep: 2\nprogram: (3)\n', {}, '(3)'],
  ['{:best-program\n (1 :in1),\n :x 2}\n{:successful-program (2 :in1)}', {}, '(2 :in1)'],
])('%j opens as a program', (text, options, program) => {
  expect(push(text, {...options, maxSteps: 0}).stacks.exec).toEqual([program]);
});

test('a long line is indented on screen, and keeps its line everywhere else', () => {
  const text = `( ${'1 2 INTEGER.+ '.repeat(4)}EXEC.DUP ( ${'3 INTEGER.* '.repeat(6)}) )`;
  expect(loaded(text, {isOnScreen: true}).reading.source.text).toMatch(/EXEC.DUP\n {2}\( 3 .*\n {4}\S/);
  expect(loaded(text).reading.source.text).toBe(text);
});

describe('simplify', () => {
  const simplified = (text, inputs, results = []) =>
    finish(
      type.evolution.simplifier.simplify(
        new Source(text),
        inputs.map((input) => ({input, settings: {pickedSeed: 1}})),
        results,
      ),
    );

  test('takes out what cancels, and keeps the printed text', () => {
    const text =
      '(float_swap (in1 integer_inc) integer_dec 7 integer_pop (exec_noop (in2)) integer_add "x" print_integer)';
    expect(simplified(text, ['1 2', '5 -3'])).toMatchObject({
      program: '(in1 in2 integer_add print_integer)',
      before: 15,
      after: 5,
    });
  });

  test('leaves nothing that could go, with the same results', () => {
    const tops = (text) =>
      Object.entries(push(text, {dialect: 'propeller', input: '5'}).stacks).map(
        ([name, items]) => name !== 'exec' && items.at(-1),
      );
    const property = fc.property(
      dialectPrograms(DIALECTS.propeller).filter((text) => !/print/.test(text)),
      (text) => {
        const {program} = simplified(text, ['5']);
        expect(tops(program)).toEqual(tops(text));
        for (const {0: atom, index} of program.matchAll(/\[.*?\]|".*?"|[^\s()]+/g)) {
          expect(tops(program.slice(0, index) + program.slice(index + atom.length))).not.toEqual(tops(text));
        }
      },
    );
    fc.assert(property, seeded(6));
  });

  test(':simplify marks what can go, and opens the rest', async () => {
    const {press} = stepper('clojush-genome.push');
    expect(await press(':simplify\r')).toMatch(/†float_swap[^]*Open the result\?/);
    expect(await press('y\r', 'r')).toMatch(/simplified[^]*halted[^]*│ 12 /);
  });
});
