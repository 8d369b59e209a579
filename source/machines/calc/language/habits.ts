// Advice for mistakes that come from the habits of other languages: Python, JavaScript, Java and C.

import {type ProgramError, syntaxError} from '../../../core/text/errors.js';
import {type Span, textOf} from '../../../core/text/source.js';
import {adviceFrom, type Habits} from '../../shared/habits.js';

const LOOP = '`for i <- fromto(0, 3) write(i)`';
const FUNCTION = 'A function is a value: `f = (a, b) -> a + b`. For several lines, put the body in { }.';
const adding = 'Arrays never change: make a longer one with `a = a + [4]`.';
const summing = (start: string, step: string): string =>
  `Write the loop: \`r = ${start}\`, then \`for v <- elems(a) ${step}\`.`;

/** Names that calc does not have. The advice is given when a program uses one without assigning it. */
// prettier-ignore
export const NAMES: Habits = [
  ['print println printf puts echo log alert cout putchar', 'To print, write `write(x)`. It takes one value and adds no line end: `write(toa(x) + "\\n")`.'],
  ['input raw_input prompt readline readLine gets scanf', 'To read a line, write `read()`; for a number, `aton(read())`.'],
  ['len length size strlen sizeof', 'The length of an array or string is `#a`.'],
  ['range xrange', `To count, write ${LOOP}, which gives 0, 1 and 2.`],
  ['enumerate', 'Write `for i, v <- indices(a), elems(a) write(v)`.'],
  ['zip', 'Write `for u, v <- elems(a), elems(a) write(u + v)`.'],
  ['str String toString repr itoa format', 'To make a string, write `toa(x)`.'],
  ['int float Number parseInt parseFloat atoi atof', 'To read a number from a string, write `aton("12")`. `x * 1.0` makes an integer a float.'],
  ['True TRUE', 'It is written `true`, in lower case.'],
  ['False FALSE', 'It is written `false`, in lower case.'],
  ['None null NULL nil undefined', 'No variable can hold "nothing". Use a value that stands for it, such as `x = -1` or `x = []`.'],
  ['abs fabs', 'Define it: `abs = (n) -> if n < 0 0 - n else n`.'],
  ['max', 'Define it: `max = (m, n) -> if m > n m else n`.'],
  ['min', 'Define it: `min = (m, n) -> if m < n m else n`.'],
  ['sum', summing('0', 'r = r + v')],
  ['pow', 'Multiply in a loop: `r = 1`, then `for i <- fromto(0, 3) r = r * x`.'],
  ['map filter list', summing('[]', 'r = r + [v * 2]')],
  ['reversed reverse', summing('[]', 'r = [v] + r')],
  ['append push', adding],
  ['sorted sort sqrt round floor ceil type ord chr random', 'calc has no such function. "stackstep help calc" lists the few that it has.'],
  ['quit', 'Write `exit(0)`.'],
  ['break', 'There is no break. Make the loop\'s condition false, or put the loop in a function and leave it with `return 0`.'],
  ['continue', 'There is no continue. Put the rest of the loop\'s body in an if: `if x > 0 { write(x) }`.'],
  ['pass', 'An empty block is `{ }`.'],
];

export const adviceOnName = (name: string): string | undefined => adviceFrom(NAMES, name);

export const COMMENT_ADVICE = 'A comment begins with a semicolon: `; like this`.';

export interface SyntaxHabit {
  /** A line that shows the habit. */
  readonly sample: string;
  readonly pattern: RegExp;
  readonly cause: string;
  /** $1 and $2 are the pattern's groups. */
  readonly advice: string;
}

const habit = (sample: string, pattern: RegExp, cause: string, advice: string): SyntaxHabit => ({
  sample,
  pattern,
  cause,
  advice,
});

/** Tried in order on a line that does not parse, with its strings and comments blanked out. */
// prettier-ignore
export const SYNTAX: readonly SyntaxHabit[] = [
  habit('# add money', /(?:^|\s)# |^\s*#[^;]*\w \w/, '# does not begin a comment: it means "the length of".', COMMENT_ADVICE),
  habit('// note', /^\s*(?:\/\/|\/\*|\*\/)|\/\*|\/\/ *\p{L}+ \p{L}|^\s*"""/u, 'This is not how a comment is written.', COMMENT_ADVICE),
  habit('import math', /^\s*(?:import|from|#include|using|package)\b/, 'There is nothing to import.', 'Leave this line out. "stackstep help calc" lists what is built in.'),
  habit('def add(a, b):', /^\s*(?:def|function|fn|func|(?:(?:public|private|static)\s+)*(?:void|int|long|double|float|bool|boolean|String))\s+(\w+)\s*\(/, 'A function is not declared, but assigned to a name.', 'Write `$1 = (a, b) -> { a + b }`, with your own parameters and body.'),
  habit('f = lambda x: x + 1', /\b(lambda|function)\b/, 'There is no $1.', FUNCTION),
  habit('f = (x) => x', /=>/, 'The arrow of a function is ->.', FUNCTION),
  habit('f = x -> x', /\w\s*->/, "A function's parameters go in parentheses, even if there is one.", FUNCTION),
  habit('class A:', /^\s*(?:public\s+)?(class|struct|try|except|catch|finally|raise|throw|switch|match|case|with|do|assert|del)\b(?!\s*=)/, 'There is no $1.', 'calc has assignment, if, while, for, functions, return and yield, and nothing else.'),
  habit('nonlocal x', /^\s*nonlocal\s/, 'There is no nonlocal: a function can read the variables of the one directly around it, and assign only its own.', 'To read one from further out, copy it in with `x = x` in each function between. To change one, return the new value.'),
  habit('global x', /^\s*(global)\s/, 'There is no $1: inside a function, an assignment always makes a local.', 'Return the new value, and assign it outside: `x = f(x)`.'),
  habit('for (i = 0', /\bfor\s*\(/, 'for has no parentheses, and no three parts.', `Write ${LOOP}, or for an array \`for v <- elems(a) write(v)\`.`),
  habit('b = [v for v in a]', /\[.*\bfor\b/, 'There are no comprehensions.', summing('[]', 'r = r + [v * 2]')),
  habit('for i in range(3):', /\bfor\b.*\b(?:in|of)\b/, 'A for loop takes its values with <-, not with in.', `Write ${LOOP}, or for an array \`for v <- elems(a) write(v)\`.`),
  habit('let x = 1', /^\s*(?:let|var|const|int|long|float|double|bool|boolean|char|auto|String|final)(?:\[\])?\s+(\w+)/, 'A variable is not declared: assigning to it makes it.', 'Write `$1 = 1`.'),
  habit('x += 5', /(\w+)\s*([-+*/%&|])=(?!=)/, 'There is no $2=.', 'Write it out: `$1 = $1 $2 5`, with your own value.'),
  habit('x++', /(\w+)([-+])\2\s*(?:\)|$)/, 'There is no $2$2.', 'Write `$1 = $1 $2 1`.'),
  habit('++x', /(\+)\+(\w+)/, 'There is no ++.', 'Write `$2 = $2 + 1`.'),
  habit('elif x:', /\b(elif|elsif|elseif)\b/, 'There is no $1.', 'Write else if, on the line where the block before it ends: `if x < 0 { 1 } else if x > 0 { 2 }`.'),
  habit('x > 1 and x < 5', /\band\b/, 'There is no "and".', 'Write `x > 1 && x < 5`. Both sides of && always run, so to guard one test with another, nest them: `if #a > 0 { if a[0] == 1 write(1) }`.'),
  habit('x > 1 or x < 5', /\bor\b/, 'There is no "or".', 'Write `x < 1 || x > 5`. Both sides of || always run, so to guard one test with another, use else if: `if #a == 0 write(1) else if a[0] == 1 write(1)`.'),
  habit('if x in a write(1)', /\bin\b/, 'There is no "in".', summing('false', 'r = r || v == x')),
  habit('if not x write(1)', /\bnot\b/, 'There is no "not".', 'Write `!(x > 1)`.'),
  habit('x === 1', /[=!]==|\bis\b|<>/, 'There is only one way to compare.', 'Write `x == 1` or `x != 1`.'),
  habit('7 // 2', /\/\//, 'There is no //.', `Dividing two integers already gives an integer: \`7 / 2\` is 3. ${COMMENT_ADVICE}`),
  habit('x ** 2', /\*\*|\^/, 'There is no operator for powers, nor for exclusive or.', 'For a square, write `x * x`.'),
  habit('print x', /^\s*print\s+[^\s=(]|\b(?:console\.\w+|System\.out\.\w+)|\bprint\w*\(.*\w=|\bcout\b/, 'That is not how calc prints.', adviceFrom(NAMES, 'print')!),
  habit('a.append(4)', /\.(?:append|push|add|extend|insert)\b/, 'There are no methods.', adding),
  habit('a.length', /\.(?:length|size)\b/, 'There are no methods or fields.', adviceFrom(NAMES, 'len')!),
  habit('a.sort()', /[\w")\]]\.\p{L}/u, 'There are no methods or fields.', 'Call a function with the value: `toa(x)`. "stackstep help calc" lists them.'),
  habit('write(f"{x}")', /\bf"|`/, 'Values cannot be put inside a string.', 'Join strings with +: `"x is " + toa(x)`.'),
  habit("s = 'a'", /'/, 'Strings are written in double quotes.', 'Write `s = "a"`.'),
  habit('a[0] = 1', /\]\s*=(?!=)/, 'An item cannot be assigned to: arrays and strings never change.', 'Make a new one from slices: `a = a[0:1] + [9] + a[2:#a]`.'),
  habit('x, y = 1, 2', /^\s*\w+\s*,[\w\s,]*=(?!=)/, 'One name is assigned at a time.', 'Write `x = 1` and `y = 2` on lines of their own.'),
  habit('a[1:]', /\[\s*:|:\s*\]/, 'A slice needs both of its ends.', 'Write `a[0:2]` or `a[1:#a]`.'),
  habit('d = {"a": 1}', /=\s*\{/, 'There are no dictionaries or sets, and braces hold only statements.', 'Use an array: `a = [1, 2, 3]`.'),
  habit('y = x > 0 ? 1 : 2', /\?|[=(,]\s*if\b|=.*\w\s+if\b.*\belse\b/, 'if is a statement, and cannot stand inside an expression.', 'Write `if x > 0 y = 1 else y = 2`.'),
  habit('if x = 1 write(x)', /\b(?:if|while)\s+\(?\w+\s*=(?!=)/, '= assigns, and cannot be a condition.', 'To compare, write `x == 1`.'),
  habit('if x > 2: write(x)', /\b(?:if|else|while|for)\b[^[]*:|:\s*$/, 'A block does not begin with a colon, and indenting means nothing.', 'Put the body in braces, with the { on the same line: `if x > 2 { write(x) }`.'),
  habit('return', /\b(return|yield)\s*\}?\s*$/, '$1 needs a value.', 'Write `$1 0`.'),
  habit('x = 1e6', /\b(?:\d+e[-+]?\d|0x[\da-f]|\d+_\d)|(?<![\w.])\.\d/i, 'A number is written out in plain digits.', 'Write `1000000` or `0.5`.'),
];

/** Puts the cause and cure of a syntax error in place of what the parser expected, if its line shows a habit. */
export function explainHabit(error: ProgramError): ProgramError {
  if (
    error.kind !== 'syntax' ||
    !error.span ||
    (/U\+[\dA-F]{4}/.test(error.message) && !/character [!-~] /.test(error.message))
  )
    return error;
  if (error.message.includes('never closed')) error.hint = bracketInComment(error.span) ?? error.hint;
  const text = textOf(error.span.source.lineSpan(error.line!)).slice(0, 1000);
  const line = text.replace(/"(?:\\.|[^"\\])+"|;.*/g, (each) => (each[0] === '"' ? '"_"' : ''));
  const found = SYNTAX.find(({pattern}) => pattern.test(line));
  // An unclosed bracket keeps its own error, which tells a prompt to wait for more lines.
  if (!found || (error.isUnfinished && error.message.includes('never closed'))) return error;
  const groups = found.pattern.exec(line)!;
  const filled = (template: string): string =>
    template.replace(/\$(\d)/g, (_, number: string) => groups[Number(number)]!);
  return syntaxError(error.span, filled(found.cause), filled(found.advice));
}

/** In `{ a; b }` the block looks closed, but its closing bracket is part of a comment. */
function bracketInComment({source, start}: Span): string | undefined {
  const closing = {'{': '}', '(': ')', '[': ']'}[source.text[start]!];
  const pieces = source.text.slice(start).matchAll(/"(?:\\.|[^"\\])*"|;.*/g);
  for (const {0: piece, index} of closing ? pieces : []) {
    if (piece.startsWith(';') && piece.trimEnd().endsWith(closing!) && !piece.includes(source.text[start]!))
      return `The ${closing} on line ${source.lineAt(start + index)} comes after a semicolon, which begins a comment. Give each statement a line of its own.`;
  }
  return undefined;
}
