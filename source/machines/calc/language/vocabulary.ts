// The words that the language comes with, for help and for exercises that forbid some.
import type {Reference} from '../../../core/parts.js';

function entry(syntax: string, description: string): Reference {
  return {name: /\w+/.exec(syntax)![0], syntax, description};
}

export const KEYWORD_REFERENCES: readonly Reference[] = [
  entry('if CONDITION BLOCK', 'Runs the block if the condition is true.'),
  entry('else BLOCK', 'Runs the block if the if before it did not. It stands on the line where that block ends.'),
  entry('while CONDITION BLOCK', 'Runs the block for as long as the condition is true.'),
  entry('for NAMES <- ITERATORS BLOCK', 'Runs the block with each value that the iterators yield.'),
  entry('return VALUE', 'Leaves the function with a value.'),
  entry('yield VALUE', 'Hands a value to the nearest waiting for loop, and goes on when it wants another.'),
];

export const BUILT_IN_REFERENCES: readonly Reference[] = [
  entry('write(v)', 'Writes a value, with no newline. Gives nil.'),
  entry('read()', 'One line of input, with its newline.'),
  entry('toa(v)', 'A value as a string.'),
  entry('aton(s)', 'The integer or float that a string spells.'),
  entry('exit(n)', 'Ends the program with exit status n.'),
  entry('fromto(a, b)', 'Yields a, a + 1 and so on, up to b − 1.'),
  entry('elems(x)', 'Yields each item of an array or string.'),
  entry('indices(x)', 'Yields each index of an array or string.'),
];

const operator = (name: string, syntax: string, description: string, ...aliases: string[]): Reference => ({
  name,
  syntax,
  description,
  aliases,
});

export const OPERATOR_REFERENCES: readonly Reference[] = [
  operator('+', 'a + b', 'Adds numbers, or joins two strings or two arrays.', 'add'),
  operator('-', 'a - b', 'Subtracts.', 'sub'),
  operator('*', 'a * b', 'Multiplies.', 'mul'),
  operator('/', 'a / b', 'Divides. With two integers it rounds toward zero.', 'div'),
  operator('%', 'a % b', 'The remainder, with the sign of a.', 'mod'),
  operator('==', 'a == b', 'Whether they are equal.', 'eq'),
  operator('!=', 'a != b', 'Whether they differ.', 'ne'),
  operator('<', 'a < b', 'Whether a is less.', 'lt'),
  operator('>', 'a > b', 'Whether a is greater.', 'gt'),
  operator('<=', 'a <= b', 'Whether a is at most b.', 'le'),
  operator('>=', 'a >= b', 'Whether a is at least b.', 'ge'),
  operator(
    '&',
    'a && b',
    'Whether both are true; both sides are always worked out. On integers, a & b is the bits set in both.',
    '&&',
    'and',
  ),
  operator(
    '|',
    'a || b',
    'Whether either is true; both sides are always worked out. On integers, a | b is the bits set in either.',
    '||',
    'or',
  ),
  operator('!', '!a', 'The opposite of a boolean.', 'not'),
  operator('~', '~a', 'An integer with every bit flipped.', 'flip'),
  operator('<<', 'a << b', 'Shifts bits left.', 'shl'),
  operator('>>', 'a >> b', 'Shifts bits right.', 'shr'),
  operator('#', '#x', 'How many items an array or string has.', 'len'),
];

export const KEYWORD_NAMES = KEYWORD_REFERENCES.map(({name}) => name);
export const BUILT_IN_NAMES = BUILT_IN_REFERENCES.map(({name}) => name);
