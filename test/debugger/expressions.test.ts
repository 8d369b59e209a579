import {describe, expect, test} from 'vitest';
import {completeCommand} from '../../source/debugger/completion.js';
import {Debugger, UsageError} from '../../source/index.js';
import {machines} from '../../source/machines/index.js';
import {prompt} from '../support/prompt.js';

const PROGRAMS = {
  vm: `.const arr 100\n.const i 50\n.const size 3
push 5\nstore arr\npush 2\nstore 101\npush 9\nstore 102\npush 1\nstore i\npush 14\nprint 1\npush arr\nend: halt`,
  calc: 'items = [4, 5, 6]\nk = 2\nout = "ab"\nmake = (n) -> (x) -> x + n\nadd = make(3)\nwrite(14)',
  push: '( 7 A-B INTEGER.DEFINE 3 A INTEGER.DEFINE 4 B INTEGER.DEFINE 1 2 10 2.5 TRUE WORD CODE.QUOTE ( 1 A ) CODE.DUP )',
  clojush: '# @dialect clojush\n("a && b" \\space [1 2] [] 14 print_integer)',
};

function atEnd(name) {
  const debug = new Debugger(PROGRAMS[name], {machine: name === 'clojush' ? 'push' : name});
  debug.run();
  return debug;
}

/** Runs in one direction until it gets no further, and gives the message of each stop. */
function messages(debug, move = 'run') {
  const said = [];
  for (let {message} = debug[move](); message; {message} = debug[move]()) said.push(message);
  return said;
}

test.each([
  ['vm', 'mem[arr + i] > mem[arr + i + 1]', 'false'],
  ['vm', 'mem[arr + i]', '2'],
  ['vm', 'mem[100:103]', '[5, 2, 9]'],
  ['vm', 'arr[i:size]', '[2, 9]'],
  ['vm', 'arr[2]', '9'],
  ['vm', 'mem[i]', '1'],
  ['vm', 'mem[(i)]', '0'],
  ['vm', 'i = 1 && sp > 0 && ip >= end', 'true'],
  ['vm', "-7 % 2 + 'a' * (0x2 - 1)", '96'],
  ['vm', '9223372036854775807 + i', '-9223372036854775808'],
  ['vm', 'output == "14\\n"', 'true'],
  ['vm', '1 / (i - 1)', undefined],
  ['vm', '!(arg[0] == 1)', undefined],
  ['vm', 'arg[0] == 1 || i == 1', 'true'],
  ['calc', 'items[1] + k', '7'],
  ['calc', '#out = 2', 'true'],
  ['calc', '[items[1:3], -k / 4.0]', '[[5, 6], -0.5]'],
  ['calc', 'output + out', '"14ab"'],
  ['calc', 'items[3]', undefined],
  ['calc', 'top', undefined],
  ['calc', 'make', 'function make(n) of line 4'],
  ['calc', 'add', 'function (x) of line 4, made by make(3)'],
  ['push', 'integer[1]', '2'],
  ['push', 'integer[3]', undefined],
  ['push', 'integer.top>9 && exec.depth < 4', 'true'],
  ['push', 'a-b', '7'],
  ['push', 'a - b', '-1'],
  ['push', 'b == a + 1 && a != b', 'true'],
  ['push', '-7 % 2', '1'],
  ['push', 'float.top * 2', '5.0'],
  ['push', 'boolean.top == true && name.top == word', 'TRUE'],
  ['push', 'code.top == code[1]', 'TRUE'],
  ['push', 'code.top != INTEGER.< && (code.top != ( 1 B ))', 'TRUE'],
  ['clojush', 'string.top == "a && b" && char.top == \\space', 'true'],
  ['clojush', 'vector_integer.top == [] && vector_integer[1] == [1 2]', 'true'],
  ['clojush', 'output', '"14"'],
])('%s: %s is %s', (name, text, value) => {
  const expected = name === 'push' ? value?.toUpperCase() : value;
  expect(atEnd(name).print(text)).toBe(expected);
});

test.each([
  ['vm', 'i + * 2', 'At column 5 of "i + * 2": Expected a value, but found "*".'],
  ['vm', 'mem[arr + j]', 'At column 11 of "mem[arr + j]": No value "j".'],
  ['vm', 'mem[1', 'Expected "]", but the text ends here.'],
  ['vm', 'mem[-1]', 'There is no address -1'],
  ['vm', '1 < i < 3', 'column 7 of "1 < i < 3": Comparisons cannot be chained.'],
  ['vm', 'i && 1', 'Each side of && needs a condition'],
  ['vm', 'output == 14', 'The output is text'],
  ['vm', 'hits', "Only a breakpoint's condition can use hits."],
  ['vm', `${'('.repeat(9999)}1`, 'at most 256 parts'],
  ['calc', 'k + add(1)', 'At column 5 of "k + add(1)": An expression here cannot make a call.'],
  ['calc', 'itmes[0]', 'Did you mean items?'],
  ['calc', 'k > "a"', '> compares numbers'],
  ['calc', 'while true 1', 'Expected one expression'],
  ['push', 'integer.tpo', 'Did you mean integer.top?'],
  ['push', 'boolean.top > 1', 'Each side of > needs a number'],
])('%s: a bad expression gets its place and cause: %#', (name, text, message) => {
  expect(() => atEnd(name).print(text)).toThrow(UsageError);
  expect(() => atEnd(name).print(text)).toThrow(message);
});

test.each([
  ['vm', 'set mem[arr + i] = arr[2] * 2', 'mem[101]', '18'],
  ['vm', 'set i -5', 'i', '-5'],
  ['calc', 'set items[k - 1] [k, out]', 'items', '[4, [2, "ab"], 6]'],
  ['calc', 'set k=k + 1', 'k', '3'],
  ['push', 'set integer[1] integer.top + a', 'integer[1]', '13'],
  ['push', 'set a a + 1', 'a', '4'],
  ['push', 'set a ( a + 1 )', 'a', '( A + 1 )'],
  ['push', 'set a b', 'a', 'B'],
  ['push', 'set code.top 1 2 INTEGER.+', 'code.top', '( 1 2 INTEGER.+ )'],
  ['push', 'set name.top my-name', 'name.top', 'MY-NAME'],
])('%s: %s, and again on replay', (machine, line, text, value) => {
  const [type] = prompt(machine, PROGRAMS[machine]);
  for (const each of ['r', line, 'goto 0', 'goto end']) type(each);
  expect(type(`print ${text}`)).toBe(`${text} = ${value}`);
});

describe('a calc variable', () => {
  const stoppedAt = (line, text) => {
    const [type, session] = prompt('calc', text);
    for (const each of [`break ${line}`, 'r', 'delete']) type(each);
    return [type, session];
  };

  test('is resolved in source order', () => {
    const [type] = stoppedAt(4, 'x = 111\nf = () -> {\ng = () -> {\nwrite(x)\n}\nx = 222\ng()\n}\nf()');
    expect(type('print x')).toBe('x = 111. This is the global: the code here cannot see the x of f().');
  });

  test('is set where it would be read, even if it is nil there', () => {
    const [type, session] = stoppedAt(4, 'x = 111\nf = (c) -> {\nif c x = 222\nwrite(x)\n}\nf(false)');
    for (const each of ['set x 999', 'r']) type(each);
    expect(session.report()).toMatchObject({output: '999', globals: {x: '111'}});
  });

  test("is a caller's only where the name means nothing else", () => {
    const text = (last) => `down = (n) -> if n > 0 down(n - 1) else {\n${last}\n}\nf = (keep) -> down(40)\nf(7)`;
    expect(stoppedAt(2, text('0'))[0]('print keep')).toBe(
      'keep = 7. This is the keep of f(7), which the code here cannot see.',
    );
    expect(stoppedAt(2, text('keep'))[0]('print keep')).toMatch(/^keep = nil\. This is the global/);
  });

  test('keeps to its call in a watch, through recursion and in both directions', () => {
    const debug = new Debugger('f = (n) -> {\nif n > 0 f(n - 1)\nn = n + 100\n}\nf(30)\nf(30)', {machine: 'calc'});
    debug.break(2, 'n == 25');
    debug.run();
    debug.delete();
    debug.watch('n');
    const changes = (move) => messages(debug, move).map((message) => /from \w+ to \w+/.exec(message)[0]);
    expect(changes('run')).toEqual(['from 25 to 125', 'from 125 to nothing']);
    expect(changes('runBack')).toEqual(['from 125 to nothing', 'from 25 to 125', 'from nothing to 25']);
  });

  test('that is set to a closure still shares its frame after a replay', () => {
    const [type, session] = stoppedAt(3, 'h = 0\nf = (n) -> {\nget = () -> n\nn = n + 1\nwrite(h())\n}\nf(1)');
    for (const each of ['break 4', 'r', 'delete', 'set h get', 'goto 0', 'goto end']) type(each);
    expect(session.report().output).toBe('2');
  });
});

test("a watch on a vm argument holds still across the call's callees", () => {
  const text =
    '.const n 0\npush 2\ncall f 1\nhalt\nf: loadarg n\njz done\nloadarg n\npush 1\nsub\ncall f 1\nstorarg n\ndone: push 9\nret';
  const debug = new Debugger(text, {machine: 'vm'});
  debug.goto(2);
  debug.watch('n');
  expect(messages(debug).map((message) => /from \w+ to \w+/.exec(message)[0])).toEqual([
    'from 2 to 9',
    'from 9 to nothing',
  ]);
});

test.each([
  ['s = "ab"\nfor i <- fromto(0, 5) s = s + s\nx = s + "x"\nx = s + "y"', 'from …ababababx" to …ababababy"'],
  ['s = "a"\nfor i <- fromto(0, 16) s = s + s\nx = s + "x"\nx = s + "y"', 'to another value'],
  ['x = [1]\nx = [1]\nx = [1.0]', 'from [1] to [1.0]'],
  ['x = 0.0 / 0.0\nx = 0.0 / 0.0\nx = 1', 'from NaN to 1'],
  ['m = (n) -> () -> n\nx = m(1)\nx = x\nx = m(2)', 'm(1) to …'],
])('a watch compares whole values with their types: %j', (text, change) => {
  const debug = new Debugger(text, {machine: 'calc'});
  debug.watch('x');
  expect(messages(debug)).toEqual([expect.stringContaining('from nil'), expect.stringContaining(change)]);
});

test('hits counts from step 0 of this history, however the step was reached', () => {
  const debug = new Debugger('i = 0\nwhile i < 9000 {\ni = i + 1\n}', {machine: 'calc'});
  debug.goto(20_000);
  debug.break(3, 'hits % 4000 == 0');
  const after = (move) => (debug[move](), debug.print('i'));
  expect([after('run'), after('run'), after('runBack')]).toEqual(['3999', '7999', '3999']);
  debug.goto(2);
  debug.set('i', 500);
  debug.goto('end');
  expect([after('runBack'), after('runBack')]).toEqual(['8499', '4499']);
});

describe('hits that were counted before an edit are counted again', () => {
  /** Line 5 is reached only once i is `first`, so setting that changes the count at every later step. */
  function counting(condition) {
    const text = 'first = 0\ni = 0\nwhile i < 9000 {\nif i >= first {\nlast = i\n}\ni = i + 1\n}';
    const debug = new Debugger(text, {machine: 'calc'});
    debug.break(5, condition);
    return [debug, (move) => (debug[move](), debug.print('i'))];
  }

  test('in a long run', () => {
    const [debug, after] = counting('hits % 4000 == 0');
    expect([after('run'), after('run')]).toEqual(['3999', '7999']);
    debug.goto(4);
    debug.set('first', 500);
    debug.goto('end');
    expect([after('runBack'), after('runBack')]).toEqual(['8499', '4499']);
  });

  test('in a short run', () => {
    const [debug, after] = counting('hits == 3');
    expect(after('run')).toBe('2');
    const {step} = debug.position;
    debug.goto(4);
    debug.set('first', 50);
    debug.goto(step + 1);
    expect(after('run')).toBe('52');
  });
});

test('counting hits can be interrupted, and leaves the step where it was', () => {
  const debug = new Debugger('l: jmp l', {machine: 'vm'});
  debug.goto(100_000);
  debug.break(1, 'hits == 100003');
  expect(debug.run({interrupt: (step) => step > 500}).step).toBe(100_000);
  expect(debug.run().step).toBe(100_002);
});

test('a disabled breakpoint or watch is kept, but neither heeded nor marked', () => {
  const [type, session] = prompt('calc', 'i = 0\nwhile i < 9 {\ni = i + 1\n}');
  for (const each of ['break 3 if hits == 5', 'watch i == 2', 'disable 1']) type(each);
  expect([type('list')[0], session.stops.points]).toEqual([['1  breakpoint', 'line 3 if hits == 5 (disabled)'], []]);
  expect([type('r'), type('enable 1'), type('r'), type('print i')]).toEqual([
    'Watch 2: i == 2 turned true.',
    'Enabled 1.',
    'Breakpoint 1: line 3 if hits == 5.',
    'i = 4',
  ]);
  expect([type('disable'), type('goto 0'), type('r')]).toEqual([
    'Disabled every breakpoint and watch.',
    undefined,
    undefined,
  ]);
  expect(() => type('enable 7')).toThrow('you can enable 1 or 2');
});

describe('a vm word that is set', () => {
  const text = `.data\narr: .word 5, 6, 7\nmsg: .string "Hi"\np: .word arr+1\nq: .word msg\n.text\npush 0\nload q\nhalt`;
  const pointeeOfTop = ({machine}) =>
    machine
      .describe()
      .state.frames.at(0)
      .slots.at(-1 + machine.stackDepth).value.pointee;

  test.each([
    ['arr+2', 'arr[2]'],
    ['2 + (arr)', 'arr[2]'],
    ['arr + 4', 'arr[4]'],
    ['p', 'arr[1]'],
    ['p - 1', 'arr[0]'],
    ['msg', 'msg[0]'],
    ['msg + (p - arr)', 'msg[1]'],
    ['p - arr', undefined],
    ['p * 1', undefined],
    ['1', undefined],
  ])('to %s points at %s, there and on replay', (value, pointee) => {
    for (const [target, stepsAfter] of [
      ['q', 2],
      ['top', 1],
    ]) {
      const [type, session] = prompt('vm', text);
      for (const each of ['goto 1', `set ${target} ${value}`, `goto ${stepsAfter}`]) type(each);
      expect(pointeeOfTop(session)).toBe(pointee);
      for (const each of ['goto end', 'goto 0', `goto ${stepsAfter}`]) type(each);
      expect(pointeeOfTop(session)).toBe(pointee);
    }
  });

  test('is a plain number again before the edit, in a program that has no addresses', () => {
    const [type, session] = prompt('vm', '.data\narr: .word 5, 6\n.text\npush 1\ndup\nhalt');
    for (const each of ['goto 2', 'set mem[2] arr', 'set top mem[2] + 1']) type(each);
    expect(pointeeOfTop(session)).toBe('arr[1]');
    type('goto 1');
    expect(pointeeOfTop(session)).toBeUndefined();
  });
});

test('vm: print says which word it read', () => {
  const [type] = prompt('vm', '.data\nroot: .word node\nother: .word 99\nnode: .word 50, 7\n.text\nload root\nhalt');
  expect(type('print mem[root + 0]')).toBe(
    'mem[root + 0] = 50. It reads mem[2], which is node[0]. Here root is a variable, which holds 2.',
  );
  expect(type('print mem[root]')).toMatch(/^mem\[root\] = 2\. It reads mem\[0\], which is root\. Alone in brackets/);
  expect([type('print mem[2]'), type('print node[1]')]).toEqual(['mem[2] = 50', 'node[1] = 7']);
});

test('vm: a watch follows an address that moves, from the data onto the stack', () => {
  const debug = new Debugger('.data\np: .word 1\nx: .word 0\n.text\npush 3\nstore p\npush 0\npush 8\nhalt', {
    machine: 'vm',
  });
  debug.watch('mem[(p)]');
  expect(debug.run()).toMatchObject({step: 4, message: expect.stringContaining('from 0 to 8')});
});

test('calc: print gives the registers that the Stack shows, at every step', () => {
  for (const isBySource of [false, true]) {
    const [type, session] = prompt('calc', 'f = (a) -> for x <- elems(a) write(x)\nf([1, 2])');
    session.show({isBySource});
    let compared = 0;
    do {
      const {registers} = session.machine.describe(session.display).state;
      for (const [name, value] of Object.entries(registers)) {
        expect(type(`print ${name}`)).toBe(`${name} = ${value}`);
        compared++;
      }
    } while (session.timeline.advance(1));
    expect(compared).toBeGreaterThan(100);
  }
});

test('a Push input can be printed, and beside code is still its instruction', () => {
  const debug = new Debugger('# @input 12 "a"\n(in1 in2)', {machine: 'push'});
  debug.step();
  const texts = ['in1 + 1', ':in2', 'in3', 'exec.top == in1'];
  expect(texts.map((text) => debug.print(text))).toEqual(['13', '"a"', undefined, 'true']);
  expect(() => debug.set('in1', 3)).toThrow('cannot be set');
});

test.each([
  ['integer.top', '10000000000000000', '1000000', 'clamped'],
  ['float.top', '-1e300', '-1000000.0', 'clamped'],
  ['vector_integer.top', '[1 10000000000000000]', '[1 1000000]', 'clamped'],
  ['string.top', `"${'a'.repeat(1001)}"`, `"${'a'.repeat(1000)}"`, 'cut'],
])("set keeps %s within Propeller's limits, and says so", (place, value, kept, said) => {
  const [type, session] = prompt('push', '(6 2 1.5 [1] "s" :integer_quot)');
  for (const each of ['goto 6', `set ${place} ${value}`]) type(each);
  expect(type(`print ${place}`)).toBe(`${place} = ${kept}`);
  expect(session.timeline.editsHere[0].narration.sentence.past).toContain(said);
  type('r');
  expect(session.status).toBe('halted');
});

test.each([
  ['vm', 'arr[2]', 'mem[102]'],
  ['vm', 'top', 'mem[0]'],
  ['calc', 'k', 'k'],
  ['push', 'integer[0 + 1]', 'integer[1]'],
  ['push', 'float[0]', 'float.top'],
  ['push', 'a-b', 'A-B'],
])('%s: the location of %s gives the expression %s', (machine, text, wanted) => {
  const [type, session] = prompt(machine, PROGRAMS[machine]);
  type('r');
  const written = session.expression(text);
  const made = session.machine.values.at(written.location());
  expect([made.text, made.read()]).toEqual([wanted, written.read()]);
});

test('calc: a location gives an expression only if its text reads back', () => {
  const [type, session] = prompt('calc', 'n = 1\nmake = (k) -> (n) -> {\nk + n\n}\nmake(2)(3)');
  for (const each of ['break 3', 'r']) type(each);
  const {values} = session.machine;
  const textOf = (name) => values.at(session.expression(name).location()).text;
  expect([textOf('k'), textOf('n')]).toEqual(['k', 'mem[0]']);
  const hidden = session.machine.describe().state.globals.find(({name}) => name === 'n');
  expect(values.at(hidden.location)).toBeUndefined();
});

test('Tab completes a name inside an expression', () => {
  const [, session] = prompt('calc', PROGRAMS.calc);
  expect(completeCommand('print k + #ite', session, machines).line).toBe('print k + #items ');
});

test('a string in vm data is compared with the output as text, from either side', () => {
  const debug = new Debugger('.data\nmsg: .string "H"\n.text\nload msg\nprintc\nhalt', {machine: 'vm'});
  debug.run();
  expect([debug.print('output == msg'), debug.print('msg == output')]).toEqual(['true', 'true']);
});
