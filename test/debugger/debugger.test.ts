import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {Checkpoints} from '../../source/debugger/history/checkpoints.js';
import {OutputLog} from '../../source/debugger/history/output-log.js';
import {Debugger, UsageError} from '../../source/index.js';
import {folderWith} from '../support/files.js';

function open(name) {
  const machine = name.split('.')[1];
  return new Debugger(readFileSync(`programs/${machine}/${name}`, 'utf8'), {machine});
}

describe('moving', () => {
  test('over and out keep to their own call under recursion', () => {
    const debug = open('factorial.vm');
    debug.break(16, 'n == 3');
    debug.run();
    debug.delete();
    expect(debug.next().line).toBe(17);
    expect([debug.print('top'), debug.print('depth')]).toEqual(['2', '3']);
    debug.out();
    expect([debug.print('top'), debug.print('depth')]).toEqual(['6', '2']);
  });

  test('line goes into calls, and round built-in generators', () => {
    const debug = open('pipeline.calc');
    expect(Array.from({length: 10}, () => debug.line().line)).toEqual([7, 10, 8, 3, 4, 3, 4, 8, 10, 11]);
  });

  test('next over a yield comes back in the same generator, and out waits for its end', () => {
    const debug = new Debugger('g = () -> {\nyield 1\nyield 2\n}\nfor e <- g() {\nwrite(e)\n}\nwrite("end")', {
      machine: 'calc',
    });
    debug.break(2);
    debug.run();
    expect([debug.next().line, debug.report().output]).toEqual([3, '1']);
    expect([debug.out().line, debug.report().output]).toEqual([5, '12']);
  });

  test('next runs a whole Push list or loop, and out the rest of the list', () => {
    const debug = new Debugger('( ( 1 2 ) 3 EXEC.DO*TIMES 4 ( 5 6 ) 7 )', {machine: 'push'});
    const after = (...moves) => (moves.forEach((move) => debug[move]()), debug.report().stacks.integer.join(''));
    expect([after('step', 'next'), after('step', 'next'), after('step', 'out')]).toEqual(['12', '12444', '1244456']);
  });

  test('a breakpoint on a variable that holds a closure stops inside the call, in both directions', () => {
    const debug = open('adder.calc');
    debug.break('addten', 'x == 5');
    const {step, message} = debug.run();
    expect([message, debug.print('x')]).toEqual(['Breakpoint 1: calls of addten if x == 5.', '5']);
    expect([debug.run().status, debug.runBack().step]).toEqual(['halted', step]);
  });

  test('a fault shows on the state that caused it, and can be left backwards', () => {
    const debug = open('overflow.vm');
    expect(debug.goto(1000)).toMatchObject({step: 30, status: 'error', message: 'The run ends at step 30.'});
    expect(debug.error.kind).toBe('stack-overflow');
    expect(debug.back()).toMatchObject({step: 29, status: 'paused'});
  });

  test('an endless move and a search can be interrupted', () => {
    const debug = new Debugger('push 1\nl: jmp l', {machine: 'vm'});
    const {step} = debug.goto('end', {interrupt: (reached) => reached > 500_000});
    expect(step).toBeGreaterThan(500_000);
    expect(debug.origin('top', {interrupt: () => true}).step).toBe(step);
    expect(debug.origin('top').step).toBe(1);
  });
});

describe('who put this value here', () => {
  test.each([
    ['vm', 'push 5\nstore 99\npush 5\nstore 99\npush 1\nhalt', 'mem[99]', 'popped 5 into address 99, in place of 5'],
    ['calc', 'f = () -> {\nk = 6 * 7\nk\n() -> k\n}\ng = [f(), 7][1]\nexit((() -> 0)())', 'g', 'set the global g to 7'],
    ['push', '1 0 INTEGER.+ TRUE INTEGER.+ INTEGER.DUP INTEGER.POP', 'integer.top', 'took 1 and 0, pushed 1 + 0 = 1'],
    ['push', 'A 1 INTEGER.DEFINE 2 3', 'A', 'defined A as 1'],
  ])('%s: %j', (machine, source, value, sentence) => {
    const debug = new Debugger(source, {machine});
    debug.run();
    debug.origin(value);
    expect(debug.explain().last).toBe(sentence);
  });

  test('a saved variable leads past the return to its assignment', () => {
    const debug = open('live-frame.calc');
    debug.goto('end');
    debug.break('peek');
    debug.runBack();
    debug.origin('x');
    expect(debug.explain().last).toMatch(/^set the local x to 3/);
  });
});

describe('edits are history', () => {
  test('going back undoes, going forward replays, and a new edit starts a new future', () => {
    const debug = open('factorial.vm');
    const result = () => (debug.goto('end'), debug.report().output);
    debug.goto(2);
    debug.set('n', 4);
    debug.goto(1);
    expect([debug.print('top'), result()]).toEqual(['5', '24\n']);
    debug.goto(1);
    debug.set('top', 3);
    expect(result()).toBe('6\n');
    debug.reset();
    expect(result()).toBe('120\n');
  });

  test('typed input is replayed', () => {
    const debug = open('input.vm');
    expect(debug.run().status).toBe('waiting for input');
    debug.input('20 22 0');
    debug.endInput();
    debug.run();
    debug.runBack();
    expect([debug.run().status, debug.report().output]).toEqual(['halted', '42\n']);
  });

  test('a typed vm instruction acts at once, and leaves IP unless it jumps', () => {
    const debug = open('factorial.vm');
    debug.type('push 3');
    expect([debug.print('ip'), debug.print('top')]).toEqual(['0', '3']);
    debug.type('call fact 1');
    debug.out();
    expect([debug.print('ip'), debug.print('top')]).toEqual(['0', '6']);
    expect(() => debug.type('ret')).toThrow('only inside a call');
  });

  test('typed calc runs at the top level; an error there keeps the globals, and the program goes on', () => {
    const debug = open('recursion.calc');
    debug.break('fact', 'n == 2');
    debug.run();
    debug.delete();
    debug.type('kept = fact(3)\nn + 1');
    expect(debug.run().status).toBe('error');
    debug.type('write(kept)');
    expect([debug.run().status, debug.report().output]).toEqual(['halted', '6120']);
  });

  test('a closure and its live frame are still one after going back', () => {
    const debug = open('live-frame.calc');
    debug.goto('end');
    debug.break(5);
    debug.runBack();
    debug.delete();
    debug.set('x', 9);
    debug.run();
    expect(debug.report().output).toBe('923');
  });
});

test.each([
  [(debug) => debug.break('fcat'), 'Did you mean fact?'],
  [(debug) => debug.break(99), 'the lines are 1 to 18'],
  [(debug) => debug.break(4, 'top'), 'is not a condition'],
  [(debug) => debug.watch('spp'), 'Did you mean sp?'],
  [(debug) => debug.set('top', 1), 'There is no top to set'],
  [(debug) => debug.set('sp', -1), 'There is no address -1'],
  [(debug) => debug.delete(4), 'none is set'],
  [(debug) => debug.goto(-1), 'Give a step'],
  [(debug) => debug.help('swpa'), 'Did you mean swap?'],
  [(debug) => debug.open('factorail.vm'), 'Did you mean factorial.vm?'],
])('a wrong argument is refused and changes nothing: %#', (action, message) => {
  const debug = open('factorial.vm');
  expect(() => action(debug)).toThrow(UsageError);
  expect(() => action(debug)).toThrow(message);
  expect([debug.report(), debug.list()]).toEqual([open('factorial.vm').report(), []]);
});

test('a trace file holds the run so far, and replaces nothing unasked', () => {
  const folder = folderWith();
  const path = join(folder, 'trace.jsonl');
  const debug = open('factorial.vm');
  debug.step();
  debug.set('top', 2);
  debug.goto(3);
  debug.trace(path);
  expect(() => debug.trace(path)).toThrow('exists');
  debug.trace(path, {overwrite: true, interrupt: () => true});
  const rows = readFileSync(path, 'utf8').trim().split('\n').map(JSON.parse);
  expect(rows.map(({step, instruction}) => `${step} ${instruction}`)).toEqual([
    '1 push 5',
    '1 set top 2',
    '2 call fact 1',
    '3 loadarg n',
  ]);
  expect([debug.position.step, readdirSync(folder)]).toEqual([3, ['trace.jsonl']]);
});

test('checkpoints keep to their budget, densest near the present', () => {
  const checkpoint = (step) => ({step, bytes: 1, restore() {}});
  const checkpoints = new Checkpoints(checkpoint(0), 50);
  for (let step = 1; step <= 10_000; step++) checkpoints.add(checkpoint(step));
  const kept = [...new Set(Array.from({length: 10_001}, (_, step) => checkpoints.atOrBefore(step).step))];
  const gaps = kept.slice(1).map((step, index) => step - kept[index]);
  expect(kept).toHaveLength(51);
  expect(gaps.at(-1)).toBeLessThan(gaps[0] / 5);
  expect(Math.max(...gaps)).toBeLessThan(1000);
});

test('endless output keeps its latest part, and still rewinds', () => {
  const log = new OutputLog();
  log.write('start');
  const early = log.snapshot();
  for (let line = 0; line < 300; line++) log.write(`${'x'.repeat(100_000)}${line}\n`);
  const late = log.snapshot();
  early.restore();
  expect(log.since(0)).toBe('start');
  late.restore();
  expect([log.isWhole, log.since(log.length - 5), log.since(0).length]).toEqual([false, 'x299\n', 1 << 24]);
});
