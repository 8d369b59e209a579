import {describe, expect, test} from 'vitest';
import {Debugger, run} from '../../../source/index.js';

const calc = (source, options = {}) => run(source, {machine: 'calc', ...options});

test.each([
  ['7 / 2, -7 / 2, 7.0 / 2, -7 % 2, 2 + 3 * 4 << 1', '3, -3, 3.5, -1, 26'],
  [
    '9223372036854775807 + 1, -9223372036854775808, 9007199254740993 == 9007199254740992',
    '-9223372036854775808, -9223372036854775808, false',
  ],
  [
    '2., 999999.5, 1000000.0, 0.0001, 0.00001, 1.0 / 0, 0.0 / 0, -0.0',
    '2, 999999.5, 1e+06, 0.0001, 1e-05, +Inf, NaN, -0',
  ],
  ['-1 >> 63, 1 << 64, 6 && 3, true | false, ~0, !!true, 1<-1', '1, 0, 2, true, -1, true, false'],
  ['[1, [2]] == [1.0, [2]], "1" == 1, toa == toa, "😀" + "a" == "😀a"', 'true, false, false, true'],
  ['#"a😀b", "a😀b"[1:3], "a😀b"[2], [1, 2, 3][1:1], "a\\tb\\q"', '3, 😀b, b, [], a\tb\\q'],
  ['aton(" -12\\n") / 5, aton("1e3"), toa([toa, nothing])', '-2, 1000, [function, nil]'],
  ['((a) -> (b) -> a - b)(5)(2), [() -> 1,][0]()', '3, 1'],
  ['(() -> if false 1)(), (() -> for i <- fromto(0, 3) i * 2)(), (() -> yield 7)(), (() -> { })()', 'nil, 4, 7, nil'],
])('%s', (expressions, values) => expect(calc(`write([${expressions}])`).output).toBe(`[${values}]`));

test.each([
  ['an assignment in a function makes a local', 'n = 1\nf = () -> n = n + 1\nwrite([f(), n])', '[2, 1]'],
  [
    'a closure yielded by a dropped generator keeps its frame',
    'g = (n) -> while true yield () -> n\nf = () -> for c <- g(4) return c\nh = f()\nfor i <- g(9) return 0\nwrite(h())',
    '4',
  ],
  [
    'an iterator works on a copy of the frame',
    'f = (x) -> for e <- elems([() -> x]) {\nx = 2\nwrite(e())\n}\nf(1)',
    '1',
  ],
  [
    'a yield in a loop body goes to the next loop out',
    'g = () -> for i <- fromto(0, 2) yield i + 5\nfor e <- g() write(e)',
    '56',
  ],
  [
    'the second iterator starts after the first variable is assigned',
    'f = (a) -> for a, b <- fromto(3, 4), elems([a]) write(b)\nf(0)',
    '3',
  ],
  ['return at the top level ends one statement', 'for i <- fromto(0, 9) {\nwrite(i)\nreturn 0\n}\nwrite("!")', '0!'],
  ['else if', 'f = (n) -> if n < 0 "-" else if n == 0 "0" else "+"\nwrite(f(-1) + f(0) + f(1))', '-0+'],
  ['a space before ( ends a condition', 'f = (x) -> x\nwrite((() -> if f(true) (1 + 2) * 2)())', '6'],
])('%s', (_, source, output) => expect(calc(source)).toMatchObject({status: 'halted', output}));

test('reads lines, exits, and reports its globals', () => {
  const report = calc('__proto__ = read()\nwrite = read()\nexit(3)\nx = 1', {input: 'a\nb'});
  expect(report).toMatchObject({status: 'halted', exitCode: 3});
  expect(JSON.stringify(report.globals)).toBe('{"__proto__":"a\\n","write":"b"}');
});

describe('errors', () => {
  test.each([
    ['x = 1 +', 'syntax', 'Expected a value, but the text ends here.', 8],
    ['write(1 2)', 'syntax', 'Expected "," or ")", but found "2".', 9],
    ['for a, b <- f() 1', 'syntax', 'This loop has 2 variables but 1 iterator.', 1],
    ['x = "a" + 1', 'type', 'got the string "a" and the integer 1', 5],
    ['if nope 1', 'type', 'if needs true or false, but got nil.', 4],
    ['!nope', 'nil', 'cannot work on nil', 1],
    ['for x <- elems([nope]) 1', 'nil', 'Cannot assign nil to x.', 5],
    ['for x <- fromto(1, "a") 1', 'type', 'In fromto: <', 10],
    ['[1][1]', 'index', 'There is no index 1', 1],
    ['toa(1, 2)', 'arity', 'toa takes 1 argument, but was given 2.', 1],
    ['aton("x")', 'conversion', '"x"', 1],
    ['false && 1 % 0 == 1', 'division-by-zero', 'Cannot divide 1 by 0.', 10],
    ['read()', 'input', 'the input has ended', 1],
  ])('%s', (source, kind, message, column) => {
    expect(calc(source).error).toEqual({kind, message: expect.stringContaining(message), line: 1, column});
  });

  test.each([
    ['f = (x) -> (y) -> (z) -> x + z\nf(1)(2)(3)', /two or more functions out.*"x = x"/],
    ['id = (v) -> v + 0\nf = (x) -> (y) -> () -> id(x)\nf(1)(2)()', /two or more functions out/],
    ['f = () -> {\ng = (n) -> g(n)\ng(1)\n}\nf()', /cannot call itself by its local name.*top level/],
    ['f = () -> {\ng = () -> x + 1\nx = 1\ng()\n}\nf()', /assigned only after this function is written/],
    ['total = 1\nwrite(totl + 1)', /Did you mean total\?/],
  ])('%j says where the nil came from', (source, hint) => {
    const debug = new Debugger(source, {machine: 'calc'});
    debug.run();
    expect(debug.error.hint).toMatch(hint);
  });

  test('the call stack runs through waiting loops', () => {
    const debug = new Debugger('g = (n) -> yield 1 / n\nf = (k) -> for e <- g(k - 1) e\nf(1)', {machine: 'calc'});
    debug.run();
    expect(debug.error.callStack).toEqual(['g(0), called from line 2', 'f(1), called from line 3']);
  });
});
