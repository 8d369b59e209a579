import type {ManualEntry, Reference} from '../../../core/parts.js';
import {BUILT_IN_REFERENCES, KEYWORD_REFERENCES, OPERATOR_REFERENCES} from '../language/vocabulary.js';

/** By name. */
const EXAMPLES: Readonly<Record<string, string>> = {
  if: 'if 2 > 1 write("yes")',
  else: 'if 1 > 2 {\n  write("yes")\n} else {\n  write("no")\n}',
  while: 'n = 3\nwhile n > 0 {\n  write(n)\n  n = n - 1\n}',
  for: 'for i <- fromto(0, 3) write(i)',
  return: 'sign = (n) -> {\n  if n < 0 return "-"\n  "+"\n}\nwrite(sign(-5))',
  yield: 'two = () -> {\n  yield 1\n  yield 2\n}\nfor n <- two() write(n)',
  write: 'write("a")\nwrite(1)',
  read: 'write(aton(read()) + 1)',
  toa: 'write("n is " + toa(5))',
  aton: 'write(aton("12") + 1)',
  exit: 'write("a")\nexit(0)\nwrite("b")',
  fromto: 'for i <- fromto(2, 5) write(i)',
  elems: 'for v <- elems([7, 8]) write(v)',
  indices: 'for i <- indices("abc") write(i)',
  '&': 'write(1 < 2 && 2 < 3)',
  '|': 'write(1 > 2 || 2 < 3)',
  '!': 'write(!true)',
  '~': 'write(~0)',
  '#': 'write(#"abc")',
};

const BASICS: readonly (readonly [name: string, syntax: string, description: string, example: string])[] = [
  [
    'assignment',
    'NAME = VALUE',
    'Gives a variable a value. Inside a function it always makes a local.',
    'x = 2\nx = x + 1\nwrite(x)',
  ],
  [
    'function',
    '(PARAMETERS) -> BLOCK',
    'A function. It gives the value of its last statement.',
    'square = (n) -> n * n\nwrite(square(7))',
  ],
  [
    'closure',
    '(k) -> (x) -> k + x',
    'A function can read the variables of the function directly around it, even after that has returned. It cannot see two functions out: copy a variable in with k = k.',
    'adder = (k) -> (x) -> k + x\nwrite(adder(10)(5))',
  ],
  [
    'block',
    '{ STATEMENTS }',
    'Statements, one a line, wherever one may stand. The { goes on the line before them.',
    'if true {\n  write(1)\n  write(2)\n}',
  ],
  ['array', '[a, b, c]', 'An array. It never changes: + makes a longer one.', 'a = [1, 2]\nwrite(a + [3])'],
  ['index', 'x[i]', 'Item i of an array or string, counting from 0.', 'write("abc"[0])'],
  ['slice', 'x[i:j]', 'The items from i up to but not including j.', 'write([5, 6, 7][1:3])'],
  ['string', '"text"', 'A string, in double quotes. \\n is a line end.', 'write("a" + "b")'],
  ['comment', '; comment', 'A semicolon begins a comment.', 'write(1) ; the answer'],
];

export function manual(): ManualEntry[] {
  const grouped = (group: string, references: readonly Reference[]): ManualEntry[] =>
    references.map((each) => ({
      ...each,
      group,
      example: EXAMPLES[each.name] ?? `write(7 ${each.name} 2)`,
      input: each.name === 'read' ? '41' : undefined,
    }));
  return [
    ...BASICS.map(([name, syntax, description, example]) => ({
      name,
      syntax,
      description,
      example,
      group: 'Values and functions',
    })),
    ...grouped('Statements', KEYWORD_REFERENCES),
    ...grouped('Built-in functions', BUILT_IN_REFERENCES),
    ...grouped('Operators', OPERATOR_REFERENCES),
  ];
}
