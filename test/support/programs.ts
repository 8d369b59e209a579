// Random programs for the property tests.
import fc from 'fast-check';
import {INSTRUCTIONS} from '../../source/machines/push/model/instructions/instruction-set.js';

export const seeded = (numRuns) => ({seed: 20_261_221, numRuns});

const small = fc.integer({min: -3, max: 9});
const lines = (items, maxLength) =>
  fc.array(items, {minLength: 1, maxLength, size: 'max'}).map((each) => each.join('\n'));

const vmStatement = fc.oneof(
  small.map((n) => `push ${n}`),
  fc.constantFrom('add', 'sub', 'mul', 'xor', 'shl', 'lt', 'div').map((name) => `push 3\n${name}`),
  fc.constantFrom(
    'dup',
    'dup\nprint 1',
    'dup\nstore 300',
    'load 300\nadd',
    'call f 1',
    'readc\nadd',
    'push 4611686018427387905\nmul',
    'push 2\nswap',
  ),
);

export const vmPrograms = lines(vmStatement, 14).map(
  (body) =>
    `push 1\nloop: push 2\n${body}\nload 301\npush 1\nadd\ndup\nstore 301\npush 4\nlt\njnz loop\nhalt\nf: loadarg 0\npush 1\nadd\nret\n`,
);

const CALC_PRELUDE = `counter = (n) -> {
  peek = () -> n
  yield peek
  n = n + 1
  yield peek
  [peek]
}
make = (k) -> {
  get = (x) -> x + k
  k = get(1)
  get
}
x = 1
fs = [make(2)]
`;

const calcStatement = fc.oneof(
  small.map((n) => `x = x * 3 + ${n}`),
  small.map((n) => `fs = fs + [make(${n})]`),
  fc.constantFrom(
    'for g <- counter(x) write(g())',
    'for g, i <- counter(1), fromto(0, 1) fs = fs + [(y) -> y + g()]',
    'for f <- elems(fs) x = f(x)',
    'for i <- fromto(0, 2) for g <- counter(i) h = g',
    'write(fs[#fs - 1](x))',
    'x = x + #read()',
    'if x % 2 == 0 write("é😀"[1]) else x = x / (x % 5)',
  ),
);

export const calcPrograms = lines(calcStatement, 7).map((body) => CALC_PRELUDE + body);

const pushAtom = fc.oneof(
  {weight: 5, arbitrary: fc.constantFrom(...INSTRUCTIONS.keys())},
  {weight: 3, arbitrary: small.map(String)},
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      'TRUE',
      'FALSE',
      '0.0',
      '-2.5',
      '1e300',
      'A',
      'B',
      '9223372036854775807',
      'CODE.QUOTE',
      'CODE.RAND',
    ),
  },
);

const pushList = (item, maxLength) => fc.array(item, {maxLength, size: 'max'}).map((items) => `( ${items.join(' ')} )`);
const orList = (inner) => fc.oneof({weight: 5, arbitrary: pushAtom}, pushList(inner, 4));

export const pushPrograms = pushList(orList(orList(pushAtom)), 40);

const DIALECT_LITERALS = [
  '0',
  '2',
  '-7',
  '999999',
  '0.5',
  '1.0E-4',
  'true',
  'false',
  '\\a',
  '\\space',
  '""',
  '"a b"',
  '"12"',
  '[]',
  '[1 2]',
  '[0.5]',
  '[true]',
  '["a"]',
];

/** With its inputs and dialect in comments. */
export function dialectPrograms({name, instructions}) {
  const numbered = name === 'clojush' ? ['in1', 'tag_exec_5', 'tag_integer_9', 'tagged_7', 'untag_2'] : [':in1'];
  const atom = fc.oneof(fc.constantFrom(...instructions.keys()), fc.constantFrom(...DIALECT_LITERALS, ...numbered));
  const item = (inner) => fc.oneof({weight: 5, arbitrary: atom}, pushList(inner, 4));
  return pushList(item(item(atom)), 40).map((text) => `# @dialect ${name}\n# @input 5\n${text}`);
}

const vmMistakes = fc.oneof(
  fc.constantFrom('pop', 'add', 'swap', 'ret', 'retn 0', 'retn 2', 'storarg 0', 'call g 1', 'call g 0', 'call h 2'),
  fc.nat(14).chain((n) => fc.constantFrom(`push ${n}`, `store ${n}`, `dup\nstore ${n}`, `push ${n}\nstorei`)),
  fc.constantFrom('push 1', 'dup\njz top', 'dup\njnz again', 'push arr\nadd\nloadi'),
);

/** Programs that overwrite their own frames and variables, and jump from one function into another. */
export const carelessVmPrograms = fc
  .tuple(lines(vmMistakes, 5), lines(vmMistakes, 5), lines(vmMistakes, 4))
  .map(
    ([main, g, h]) =>
      `.const arr 20\npush 1\ntop: push 2\ncall g 1\n${main}\njmp top\ng: push 3\nagain: push 4\ncall h 1\n${g}\nret\nh: push 5\n${h}\nret\n`,
  );

/** Typed instructions, and values to set as "NAME VALUE". */
export const vmEdits = fc.oneof(
  fc.constantFrom('call 2 0', 'call 2 1', 'ret', 'retn 0', 'pop', 'push 7', 'jmp 2', 'halt', 'storarg 0', 'arg[0] 99'),
  fc
    .tuple(fc.constantFrom('fp', 'sp', 'ip', 'mem[1]', 'mem[3]', 'mem[4]', 'mem[9]'), fc.nat(16))
    .map((pair) => pair.join(' ')),
);
