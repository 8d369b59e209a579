import {join} from 'node:path';
import {Readable} from 'node:stream';
import {describe, expect, onTestFinished, test, vi} from 'vitest';
import {run} from '../../../source/index.js';
import {
  Interpreter,
  Stack,
  defaultOptions,
  parseCode,
  parseOptions,
  readOptions,
  readOptionsFromFile,
} from '../../../source/machines/push/index.js';
import {folderWith, utf16} from '../../support/files.js';

const push = (source, options = {}) => run(source, {machine: 'push', ...options});

describe('parsing', () => {
  test('case, tight parentheses, floats and comments', () => {
    expect(parseCode('(a(1. .5 1e3)true;x\n) # y').toString()).toBe('( A ( 1.0 0.5 1000.0 ) TRUE;X )');
  });

  test.each([
    ['( 1\n integer.dupe )', 2, 2],
    ['INTEGER.DUP integer_dup_times', 1, 13],
    ['1.2.3', 1, 1],
    ['( "a b" )', 1, 3],
    ['( ( 1 )', 1, 1],
    ['1 )', 1, 3],
    ['99999999999999999999', 1, 1],
    ['# @setup 1 )\n2', 1, 12],
  ])('%j is a located error', (source, line, column) =>
    expect(push(source).error).toMatchObject({kind: 'syntax', line, column}),
  );

  test.each([
    ['integer.dupe', 'Did you mean INTEGER.DUP?'],
    ['integer.add', 'Did you mean INTEGER.+?'],
    ['ENV.MAX-RANDOM-INTEGER', 'CPushPush'],
    ['input.in0', 'Psh'],
  ])('%s gets a hint', (source, hint) => {
    expect(() => new Interpreter().run(source)).toThrow(expect.objectContaining({hint: expect.stringContaining(hint)}));
  });
});

describe('configuration', () => {
  test('is read from text, a stream or a file', async () => {
    const text = 'evalpush-limit 5 # few\nType integer\nINSTRUCTION integer_add\n';
    const expected = {
      ...defaultOptions,
      evalPushLimit: 5,
      allowedTypes: new Set(['integer']),
      allowedInstructions: new Set(['INTEGER.+']),
    };
    expect(parseOptions(text)).toEqual(expected);
    expect(await readOptions(Readable.from([text]))).toEqual(expected);
    expect(readOptionsFromFile(join(folderWith({c: utf16(text)}), 'c'))).toEqual(expected);
  });

  test.each([
    'NOPE 1',
    'TRACING',
    'TRACING 1',
    'EVALPUSH-LIMIT 1 2',
    'type strng',
    'instruction integer.nope',
    'MAX-RANDOM-FLOAT -2',
  ])('%s is refused with its line', (line) => {
    expect(push('1', {config: `# first\n${line}`}).error).toMatchObject({kind: 'config', line: 2});
  });

  test('an option wins over a configuration, and that over a directive, setting by setting', () => {
    const source = '# @config MIN-RANDOM-INTEGER 50\n# @config MAX-RANDOM-INTEGER 999\n# @setup 1\nINTEGER.RAND';
    expect(push(source, {config: 'MAX-RANDOM-INTEGER 50', setup: '2'}).stacks.integer).toEqual(['2', '50']);
    const draw = (options) => push('FLOAT.RAND', options).stacks.float;
    expect(draw({seed: 3, config: 'RANDOM-SEED 4'})).toEqual(draw({config: 'RANDOM-SEED 3'}));
    expect(draw({seed: 3})).not.toEqual(draw({seed: 4}));
  });

  test('what is turned off is an error in a program', () => {
    expect(push('1.5', {config: 'type integer'}).error.kind).toBe('syntax');
    expect(push('CODE.NOOP', {config: 'instruction code.dup'}).error.kind).toBe('syntax');
  });

  test('a setup has its own allowance, and TOP-LEVEL-POP-CODE is no step', () => {
    expect(push('1', {setup: 'EXEC.Y ( )'})).toMatchObject({status: 'limit', steps: 0});
    expect(push('1', {setup: '2 3', config: 'TOP-LEVEL-POP-CODE TRUE\nEVALPUSH-LIMIT 3'})).toMatchObject({
      status: 'halted',
      steps: 1,
      stacks: {code: []},
    });
  });
});

describe('Interpreter', () => {
  test('stops at 1000 steps by default, and keeps its state between runs', () => {
    const interpreter = new Interpreter();
    expect(interpreter.run('X 2 INTEGER.DEFINE 3')).toBe('halted');
    interpreter.runCode(parseCode('X INTEGER.*'));
    expect([interpreter.stacks.integer.items, interpreter.stackOK('integer', 2)]).toEqual([[6], false]);
    expect(interpreter.run('EXEC.Y ( )')).toBe('limit');
  });

  test('one call adds a stack, for programs and for random code', () => {
    const interpreter = new Interpreter({randomSeed: 1, allowedTypes: new Set(['print'])});
    const hello = new Stack({hello: (each) => each.write('hi')});
    expect([interpreter.registerStack('print', hello), interpreter.registerStack('INTEGER', hello)]).toEqual([
      true,
      false,
    ]);
    interpreter.run('PRINT.HELLO');
    expect(interpreter.output).toBe('hi');
    expect(Array.from({length: 300}, () => interpreter.randomCode(1).toString())).toContain('PRINT.HELLO');
  });

  test('an added instruction is given the interpreter, and can call a built-in one', () => {
    const interpreter = new Interpreter();
    const twice = vi.fn((each) => [1, 2].forEach(() => each.stacks.integer.functions['+'](each)));
    interpreter.registerStack('sum', new Stack({twice}));
    interpreter.run('1 2 3 SUM.TWICE');
    expect(twice.mock.calls[0][0]).toBe(interpreter);
    expect(interpreter.stacks.integer.items).toEqual([6]);
  });

  test('traces to standard error', () => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    new Interpreter({tracing: true}).run('7');
    expect(write).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^step 1\n.*INTEGER: 7\n/s));
  });

  test('an added instruction that leaves the wrong type is undone, and named', () => {
    const interpreter = new Interpreter();
    interpreter.registerStack('odd', new Stack({half: ({stacks}) => stacks.integer.push(stacks.integer.pop() / 2)}));
    expect(() => interpreter.run('3 ODD.HALF')).toThrow('ODD.HALF failed: 1.5 cannot be on INTEGER.');
    expect(interpreter.stacks.integer.items).toEqual([3]);
  });
});

test('a Stack ignores what it lacks the items for', () => {
  const stack = new Stack();
  for (const name of ['dup', 'swap', 'rot', 'yank', 'yankDup']) stack[name](0);
  expect([stack.length, stack.peek(), stack.pop()]).toEqual([0, undefined, undefined]);
  for (const item of 'abc') stack.shove(item, 9);
  expect(stack.items).toEqual(['c', 'b', 'a']);
});

test('inputs may be pushed as bigints, and names in any case', () => {
  const push = new Interpreter();
  push.stacks.integer.push(0n);
  push.stacks.name.push('x');
  push.run('4 INTEGER.SWAP INTEGER./ INTEGER.DEFINE X X');
  expect(push.stacks.integer.items).toEqual([4, 0, 0]);
});

test('a run that met its limit does not spill into the next', () => {
  const push = new Interpreter();
  expect([push.run('EXEC.Y ( )'), push.run('1 2 INTEGER.+'), push.stacks.integer.items]).toEqual([
    'limit',
    'halted',
    [3],
  ]);
});

test('parsed code cannot be changed', () => {
  expect(() => parseCode('( ( 1 ) )').items[0].items.push(parseCode('2'))).toThrow(TypeError);
});

test('Code knows its parts', () => {
  const code = parseCode('( 1 ( 2 1 ) )');
  expect([
    code.points,
    code.items[0].value,
    code.contains(parseCode('2')),
    String(code.container(parseCode('2'))),
  ]).toEqual([5, 1, true, '( 2 1 )']);
  expect(code.uniqueItems()).toEqual(
    new Map([
      ['1', 2],
      ['2', 1],
    ]),
  );
});
