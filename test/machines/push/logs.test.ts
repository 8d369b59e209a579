import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {idleMachine} from '../../../source/core/run.js';
import {MAX_SOURCE_BYTES, Source} from '../../../source/core/text/source.js';
import {finish} from '../../../source/debugger/history/job.js';
import {Debugger, run} from '../../../source/index.js';
import {machines} from '../../../source/machines/index.js';
import {folderWith} from '../../support/files.js';

const type = machines.named('push');
const push = (text, options = {}) => run(text, {machine: 'push', ...options});
const loaded = (text, settings?) => idleMachine(type, new Source(text), settings);
const programIn = (machine) => `${machine.reading.note}: ${machine.summarise(9, 999).stacks.exec}`;

const HEADINGS = 'uuid,push-program,total-error\n';

describe('the program that is opened', () => {
  test.each([
    ['Best program: (1)\nLexicase best program: (2)\n;; Best program: (3)', 'Clojush: (1)', 1],
    ['  Best program: (1)\n  Best program: (2)', 'Clojush: (2)', 2],
    ['Best program: (1)\nBest program: (2 (in1) inte', 'Clojush: (1)', 1],
    ['Starting GP with args: {:f #object[a$b 0x1 a$b@1]}\nBest program: (1 2)', 'Propeller: (1 2)', 2],
    ['Best program: (:in1)', 'Propeller: (:in1)', 1],
    ['{:generation 0,\n :best-program\n (1\n  2)}', 'Propeller: (1 2)', 2],
    ['{:successful-plushy (:exec_dup 1 close 2)}', 'Propeller: (:exec_dup (1) 2)', 1],
    ['{:plushy (:exec_dup 1), :total-error 0}', 'Propeller: (:exec_dup (1))', 1],
    [
      '[{:total-error 10N :plushy [1]}\n {:total-error 19/2 :plushy [2]}\n {:total-error 1.0E2 :plushy [3]}]',
      'Propeller: (2)',
      2,
    ],
    ['{:plushy (1) :total-error ##Inf}\n{:plushy (2) :total-error nil}', 'Propeller: (1)', 1],
    ['Run 1\n{:program (:in1) :total-error 2}\n{:program (:in2) :total-error 2}\n{:done true}', 'Propeller: (:in2)', 3],
    ['{:program (\\} "} :total-error 0") :total-error 5}\n{:program (2) :total-error 4}', 'Clojush: (2)', 2],
    ['{:program (1) :parent {:total-error 0} :total-error 5}\n{:program (2) :total-error 4}', 'Clojush: (2)', 2],
    ['{:program (1) :total-error 5}\n{:behaviors (a"b)}\n{:program ("\\\\") :total-error 4}', 'Clojush: ("\\\\")', 3],
    ['Best program: (1)\nBest program: (")" \\) 2', 'Clojush: (1)', 1],
    ['{:program (1) :total-error 15}\n{:program (2) :total-error 1', 'Clojush: (1)', 1],
    [
      '#clojush/run{:edn-keys [:genome :total-error]}\n#clojush/individual{:genome [{:uuid #uuid "0", :instruction exec_dup} {:instruction 1}], :total-error 1}',
      'Clojush: (exec_dup (1))',
      2,
    ],
    [
      '[{"total-error":2,"program":"(1)"}]\n,[{"program":"(\\"}\\" \\\\a)","total-error":1}]\n,[{"program":"(3',
      'Clojush: ("}" \\a)',
      2,
    ],
    ['[\n  {\n    "program": "(1)",\n    "total-error": 3\n  }\n]', 'Clojush: (1)', 3],
    [`${HEADINGS}a,(1),10\nb,"(""x,y"")",9\nc,(3),11\nd,"(""cut`, 'Clojush: ("x,y")', 3],
    ['My run\n\nPush Program;Total Error\n(1);0,5\n(2);0,75', 'Clojush: (1)', 4],
    ['plush-genome,total-error\n"({:instruction exec_dup, :close 1})",1', 'Clojush: (exec_dup ())', 2],
  ])('%j', (text, program, line) => {
    const machine = loaded(text);
    expect(programIn(machine)).toBe(program);
    expect(machine.reading.notices[0]).toContain(`on line ${line}.`);
  });

  test.each([
    '; uuid,push-program,total-error\n( 1 )',
    '# evalpush-limit = 5\n# {:plushy (2), :total-error 0}\n( 1 )',
    '({:instruction 1})',
  ])('%j is no log', (text) => expect(loaded(text).reading.notices).toEqual([]));
});

describe("a log's limits", () => {
  const LOOP = '(exec_y (1))';
  const CLOJUSH = `evalpush-limit = 30\nmax-points-in-initial-program = 9\nmax-points = 12\nBest program: ${LOOP}\n`;

  test.each([
    [CLOJUSH, {}, 30],
    [CLOJUSH, {maxSteps: 3000}, 3000],
    [CLOJUSH, {config: 'EVALPUSH-LIMIT 40'}, 40],
    [`evalpush-limit = 5\n${CLOJUSH};; evalpush-limit = 6\nevalpush-limit = 7`, {}, 30],
    [`#clojush/run{:evalpush-limit 31}\n#clojush/individual{:program ${LOOP}, :total-error 1}`, {}, 31],
    ['{:starting-args {:step-limit 32, :n 1}}\n{:best-program (:exec_y (1))}', {}, 32],
    ['{:starting-args {:step-limit 33}}\n{:plushy (:exec_y 1), :total-error 1}', {}, 33],
    [`${HEADINGS}a,${LOOP},1`, {}, 2000],
  ])('%j with %j stops after %i steps', (text, options, steps) => {
    expect(push(text, options)).toMatchObject({status: 'limit', steps});
  });

  test('max-points and top-level-push-code apply', () => {
    const {stacks} = push('max-points = 7\ntop-level-push-code = true\nBest program: (1 50 integer_dup_times)');
    expect([stacks.integer.length, stacks.code]).toEqual([7, ['(1 50 integer_dup_times)']]);
  });

  test('the note says which are in force', () => {
    expect(loaded(CLOJUSH).reading.notices[0]).toMatch(/runs with the log's evalpush-limit 30 and max-points 12\.$/);
    expect(loaded(CLOJUSH, {maxSteps: 9}).reading.notices[0]).toMatch(
      /log's max-points 12\. .*override .*evalpush-limit 30/,
    );
  });

  test('marked work cannot bring its own', () => {
    expect(loaded(CLOJUSH, {trustedText: ''}).reading.notices[0]).toMatch(
      /override .*evalpush-limit 30 and max-points 12/,
    );
  });

  test('a simplified program keeps them', () => {
    const {file} = finish(type.evolution.simplifier.simplify(new Source(CLOJUSH), [{input: '', settings: {}}], []));
    expect(file).toContain('# @config EVALPUSH-LIMIT 30\n# @config MAX-POINTS-IN-PROGRAM 12\n');
  });

  test('a log that is too large to load keeps them, and its line', () => {
    const filler = `${'x'.repeat(1023)}\n`.repeat(MAX_SOURCE_BYTES / 1024);
    const source = type.evolution.sourceOfLog(
      `evalpush-limit = 30\n${filler}Best program: (in1)\n${filler}`,
      'big.log',
    );
    const machine = idleMachine(type, source);
    expect(source.text.length).toBeLessThan(MAX_SOURCE_BYTES);
    expect(programIn(machine)).toBe('Clojush: (in1)');
    expect(machine.reading.notices[0]).toMatch(/on line 8194\..*evalpush-limit 30/);
  });

  test('a log opens without its machine being named, and with nothing of the one before', () => {
    const folder = folderWith({'a.log': CLOJUSH, 'b.out': '{:best-program (:exec_y (1))}'});
    const debug = new Debugger('( )', {machine: 'push'});
    const stepsOf = (name) => {
      debug.open(join(folder, name));
      debug.run();
      return debug.report().steps;
    };
    expect([stepsOf('a.log'), stepsOf('b.out')]).toEqual([30, 2000]);
  });
});

test.each([
  ['Command line args: demo\nevalpush-limit = 200\n', /Clojush log, but it holds no programs/],
  ['{:starting-args {:step-limit 200}}\n', /Propeller log, but it holds no programs/],
  ['#clojush/run{:evalpush-limit 200}\n', /Clojush log, but it holds no programs/],
  ['[{"total-error":3,"size":8}]', /holds no programs/],
  ['uuid,total-error\na,3\n', /holds no programs/],
  [`${HEADINGS}a,(1),n/a\n`, /total error on line 2 is not a number/],
  [`${HEADINGS}a,(1),3\nb,"(2),0\nc,(3),1\nd,(4),1\ne,(5),1\n`, /not well-formed CSV after line 2/],
  ['{:plushy (1)\n :total-error few}', /total error on line 2 is not a number/],
  ['Best program: (1 (2', /never closed/],
  ['(input_0 input_0 int_mult)', /input_0 is pyshgp's/],
  ['(2 float_from_int str_from_float)', /float_from_int is pyshgp's/],
  ['[{"a": "lit", "t": "int", "v": 2}]', /pyshgp's JSON/],
])('%j is refused', (text, message) => expect(push(text).error.message).toMatch(message));

test.each([
  ['(input_0 input_0)', {dialect: 'push3'}],
  ['(input_0 input_0)', {setup: 'input_0 5 INTEGER.DEFINE'}],
  ['( input_0 5 INTEGER.DEFINE input_0 )', {}],
])("%j with %j has names, and is not pyshgp's", (text, options) => {
  expect(push(text, options).status).toBe('halted');
});

test('a string of millions of escapes is an error, not a crash', () => {
  expect(push(`{"${'\\"'.repeat(3_500_000)}`).error.kind).toBe('syntax');
});

test('a file of nothing but comments says so', () => {
  expect(loaded(';; (in1 print_integer)\n').reading.notices).toEqual([expect.stringContaining('only comments')]);
  expect(loaded('# @setup 1 2\n').reading.notices).toEqual([]);
});
