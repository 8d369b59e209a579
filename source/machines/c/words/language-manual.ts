// What `help c` says of the language.
import type {ManualEntry} from '../../../core/parts.js';
import {entriesOf, printing, topic, type Topic} from './entry.js';

const POINT = {above: 'struct point { int x, y; };'};
const SWITCH = 'switch (2) {\n  case 1: puts("one"); break;\n  case 2: puts("two"); break;\n}';

// prettier-ignore
const STATEMENTS = {
  if: topic('if (TEST) STATEMENT', 'Runs the statement unless the test is 0.', 'if (2 > 1) puts("yes");'),
  else: topic('if (TEST) STATEMENT else STATEMENT', 'Runs the second statement if the test is 0.',
    'if (1 > 2) puts("yes");\nelse puts("no");'),
  while: topic('while (TEST) STATEMENT', 'Repeats the statement for as long as the test holds.',
    `int n = 3;\nwhile (n > 0) ${printing('n--')}`),
  do: topic('do STATEMENT while (TEST);', 'As while, but it tests after each pass, so there is at least one.',
    `int n = 0;\ndo ${printing('n')}\nwhile (n > 0);`),
  for: topic('for (START; TEST; NEXT) STATEMENT', 'A while loop, with a start and a move to the next pass.',
    `for (int i = 0; i < 3; i++) ${printing('i')}`),
  switch: topic('switch (VALUE) { … }', 'Jumps to the case that has this value, and runs on from there.', SWITCH),
  case: topic('case CONSTANT:', 'A place that a switch can jump to.', SWITCH),
  default: topic('default:', 'Where a switch goes if no case has its value.',
    'switch (9) {\n  case 1: puts("one"); break;\n  default: puts("other");\n}'),
  break: topic('break;', 'Leaves the innermost loop or switch.',
    `for (int i = 0; ; i++) {\n  if (i == 2) break;\n  ${printing('i')}\n}`),
  continue: topic('continue;', 'Goes on to the next pass of the innermost loop.',
    `for (int i = 0; i < 3; i++) {\n  if (i == 1) continue;\n  ${printing('i')}\n}`),
  return: topic('return VALUE;', "Ends a call with a result. main's result is the exit status.",
    printing('twice(4)'), {above: 'int twice(int n) { return 2 * n; }'}),
  goto: topic('goto LABEL;', 'Jumps to a label in the same function.', 'goto end;\nputs("skipped");\nend: puts("end");'),
};

// prettier-ignore
const TYPES = {
  sizeof: topic('sizeof VALUE, sizeof(TYPE)', 'A size in words, not bytes. Every integer and pointer takes one word.',
    `int a[5];\n${printing('sizeof a', '%zu')}`),
  int: topic('int', 'An integer of 32 bits.', printing('INT_MAX')),
  char: topic('char', "An integer of 8 bits, with a sign. A string is an array of them that ends in '\\0'.",
    `char word[] = "cat";\n${printing('word[1]', '%c')}`),
  short: topic('short', 'An integer of 16 bits.', `short n = SHRT_MAX;\n${printing('n')}`),
  long: topic('long, long long', 'An integer of 64 bits.', `long n = 1L << 40;\n${printing('n', '%ld')}`),
  unsigned: topic('unsigned TYPE', 'An integer that is never negative. It wraps round, and that is no mistake.',
    `unsigned n = 0;\n${printing('n - 1', '%u')}`),
  signed: topic('signed TYPE', 'An integer that can be negative, as it is without this word.',
    `signed char n = -5;\n${printing('n')}`),
  bool: topic('bool', 'Holds 0 or 1. It is <stdbool.h>\'s name for _Bool, and comes with false and true.', `bool b = 7;\n${printing('b')}`),
  void: topic('void', 'No result, or no parameters. A void * can point to anything.',
    'greet();', {above: 'void greet(void) { puts("hello"); }'}),
  struct: topic('struct NAME { FIELDS };', 'Values that belong together. It is assigned, passed and returned whole.',
    `struct point a = {1, 2}, b = a;\n${printing('b.y')}`, POINT),
  enum: topic('enum NAME { A, B, … };', 'Names for integers, from 0 up.',
    printing('BLUE'), {above: 'enum colour { RED, GREEN, BLUE };'}),
  typedef: topic('typedef TYPE NAME;', 'Another name for a type.',
    `Count n = 3;\n${printing('n')}`, {above: 'typedef int Count;'}),
  const: topic('const TYPE', 'A value that the program may not change.', `const int days = 7;\n${printing('days')}`),
  static: topic('static TYPE NAME;', 'In a function, a variable that keeps its value from call to call.',
    `next();\n${printing('next()')}`, {above: 'int next(void) { static int n; return ++n; }'}),
  extern: topic('extern TYPE NAME;', 'Declares a global that is defined elsewhere in the file.',
    `extern int total;\n${printing('total')}`, {above: 'int total = 4;'}),
  auto: topic('auto TYPE NAME;', 'A local variable, as it is without this word.', `auto int n = 1;\n${printing('n')}`),
  register: topic('register TYPE NAME;', 'Advice to a compiler that optimises, which this one does not.',
    `register int n = 1;\n${printing('n')}`),
  volatile: topic('volatile TYPE', 'Asks for every load and store to be made. Here they always are.',
    `volatile int n = 1;\n${printing('n')}`),
  restrict: topic('TYPE *restrict NAME', 'A promise that no other pointer is used for the same words. It is not checked.',
    `int n = 1, *restrict p = &n;\n${printing('*p')}`),
  inline: topic('inline TYPE NAME(…)', 'Advice to copy a function into its callers. Here it is always called.',
    printing('one()'), {above: 'static inline int one(void) { return 1; }'}),
};

const binary = (operator: string, a: number, b: number, description: string): [string, Topic] => [
  operator,
  topic(`A ${operator} B`, description, printing(`${a} ${operator} ${b}`)),
];

const assigning = (operator: string): [string, Topic] => [
  `${operator}=`,
  topic(`A ${operator}= B`, `As A = A ${operator} B.`, `int n = 13;\nn ${operator}= 2;\n${printing('n')}`),
];

// prettier-ignore
const OPERATORS = {
  ...Object.fromEntries([
    binary('+', 7, 2, 'The sum. A pointer plus n points n items further on.'),
    binary('-', 7, 2, 'The difference. -A is the negative.'),
    binary('*', 7, 2, 'The product.'),
    binary('/', 7, 2, 'The quotient, without its fraction.'),
    binary('%', 7, 2, 'The remainder, with the sign of A.'),
    binary('==', 7, 2, '1 if they are equal, else 0.'),
    binary('!=', 7, 2, '1 if they differ, else 0.'),
    binary('<', 7, 2, '1 if A is less, else 0.'),
    binary('<=', 7, 2, '1 if A is less or equal, else 0.'),
    binary('>', 7, 2, '1 if A is greater, else 0.'),
    binary('>=', 7, 2, '1 if A is greater or equal, else 0.'),
    binary('&&', 7, 0, '1 if neither is 0. If A is 0, B is not worked out.'),
    binary('||', 7, 0, '1 unless both are 0. B is worked out only if A is 0.'),
    binary('&', 12, 10, 'The bits that are set in both.'),
    binary('|', 12, 10, 'The bits that are set in either.'),
    binary('^', 12, 10, 'The bits that are set in just one.'),
    binary('<<', 1, 4, "A's bits, moved B places up."),
    binary('>>', 16, 2, "A's bits, moved B places down."),
  ]),
  '!': topic('!A', '1 if A is 0, else 0.', printing('!5')),
  '~': topic('~A', 'A with every bit flipped.', printing('~0')),
  '?': topic('TEST ? A : B', 'A if the test holds, else B.', printing('2 > 1 ? 10 : 20')),
  '=': topic('A = B', 'Stores B in A, and gives the value that it stored.', `int n;\nn = 4;\n${printing('n')}`),
  '++': topic('++A, A++', 'Adds 1 to A. ++A gives the new value, and A++ the old.', `int n = 4;\n${printing('n++')}`),
  '--': topic('--A, A--', 'Takes 1 from A. --A gives the new value, and A-- the old.', `int n = 4;\n${printing('--n')}`),
  ...Object.fromEntries(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'].map(assigning)),
};

// prettier-ignore
const POINTERS = {
  'unary &': topic('&A', 'The address of a variable, an item or a field.', `int n = 1, *p = &n;\nn = 2;\n${printing('*p')}`),
  'unary *': topic('*P', 'What a pointer points to.', `int n = 1, *p = &n;\n*p = 2;\n${printing('n')}`),
  '[]': topic('A[I]', 'An item of an array, counted from 0. It means *(A + I).', `int a[] = {5, 6, 7};\n${printing('a[1]')}`),
  '.': topic('S.FIELD', 'A field of a struct.', `struct point a = {1, 2};\n${printing('a.y')}`, POINT),
  '->': topic('P->FIELD', 'A field of the struct that P points to. It means (*P).FIELD.',
    `struct point a = {1, 2}, *p = &a;\n${printing('p->y')}`, POINT),
};

// prettier-ignore
const PREPROCESSOR = {
  '#include': topic('#include <HEADER>', 'Declares a part of the library. A program is one file, so it has no headers of its own.',
    printing('strlen("four")', '%zu')),
  '#define': topic('#define NAME TEXT, #define NAME(A, B) TEXT', 'Replaces the name with the text wherever it is written.',
    printing('SQUARE(1 + 2)'), {above: '#define SQUARE(x) ((x) * (x))'}),
  '#if': topic('#if TEST, #ifdef NAME, #ifndef NAME, #elif, #else, #endif', 'Leaves lines out of the program unless the test holds.',
    '#if LEVEL > 1\nputs("loud");\n#endif', {above: '#define LEVEL 2'}),
};

/** What takes no step of its own, and so is used just by being written. */
export const DECLARING_WORDS: ReadonlySet<string> = new Set(Object.keys(TYPES));

export const languageManual = (): ManualEntry[] => [
  ...entriesOf('Types and declarations', TYPES),
  ...entriesOf('Statements', STATEMENTS),
  ...entriesOf('Operators', OPERATORS),
  ...entriesOf('Pointers, arrays and structs', POINTERS),
];

export const preprocessorManual = (): ManualEntry[] => entriesOf('The preprocessor', PREPROCESSOR);
