// Clojush: its rules, and each instruction that it does not share with Propeller.

import {grouped} from '../../../../core/text/words.js';
import {clojureFloat} from '../code/clojure-text.js';
import {Code} from '../code/code.js';
import {MAX_ITEMS, stackFull} from '../code/limits.js';
import type {Instruction} from '../instructions/instruction.js';
import {ZERO_DIVISOR} from '../instructions/numbers.js';
import {randomCodeOfSize, randomFloat, randomInteger} from '../instructions/random-code.js';
import {asRandom} from '../instructions/shorthands.js';
import {wrapIndex} from '../state/indexes.js';
import {clamp, type ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {Rules} from '../state/rules.js';
import type {State} from '../state/state.js';
import {clojushCodeInstructions} from './clojush-code.js';
import {tagInstruction, tagMakers} from './clojush-tags.js';
import {clamped, DIALECT_STACKS, putAll, putLiteral, VECTOR_TYPES, type Dialect} from './dialect.js';
import {multiOperation, operation} from './operation.js';
import {arithmetic, floatMod, integerFromString} from './scalars.js';
import {changeItems, iterateInstruction, setInstruction, unlessTooLarge, wordsIn} from './sequences.js';
import {defineDialect, SEQUENCE_TYPES} from './shared.js';
import {
  copyInstruction,
  copyItems,
  deepDup,
  indexedInstruction,
  inputInstruction,
  printedText,
  printInstruction,
} from './stacks.js';

const MAX_LENGTH_KEPT = 5000;
const MAX_NESTING = 200;
const TOO_LONG = new NoOp(`the result would be longer than ${grouped(MAX_LENGTH_KEPT)}`);
const TOO_LARGE = new NoOp('the result would pass MAX-POINTS-IN-PROGRAM, or be nested too deeply');
const OUTPUT_FULL = new NoOp(`the output would be longer than ${grouped(MAX_LENGTH_KEPT)}`);

const rules: Rules = {
  spell: (name) => name,
  put(_, type, stack, item) {
    if (stack.items.length >= MAX_ITEMS) throw stackFull(type);
    stack.items.push(item);
  },
  roomOn: () => Infinity,
  limitNumber: (push, value) => clamped(push, value, 1e12, 1e-10),
  unlessTooLarge(push, item) {
    if (!(item instanceof Code)) return item.length > MAX_LENGTH_KEPT ? TOO_LONG : item;
    return item.points > push.options.maxPointsInProgram || item.levels > MAX_NESTING ? TOO_LARGE : item;
  },
};

/** A float is printed to ten decimal places, by way of a 64-bit integer, which caps it. */
function roundedForPrinting(value: number): number {
  const scaled = Math.max(-(2 ** 63), Math.min(2 ** 63, Math.round(value * 1e10)));
  return Number(Number(`${BigInt(scaled)}e-10`).toPrecision(16));
}

function print(type: string | undefined): Instruction {
  return printInstruction(`print_${type ?? 'newline'}`, type, (push, item) => {
    const float = type === 'float' ? item : item instanceof Code && item.type === 'float' ? item.value : undefined;
    const text = float === undefined ? printedText(type, item) : clojureFloat(roundedForPrinting(float as number));
    return push.printedLength + text.length > MAX_LENGTH_KEPT ? OUTPUT_FULL : text;
  });
}

function ownStackInstructions(type: string): Instruction[] {
  const room = (push: State, stack: ItemStack): number => push.options.maxPointsInProgram - stack.length;
  return [
    print(type),
    ...(type.startsWith('vector') ? [] : [deepDup(type)]),
    indexedInstruction(type, 'shove', 'Moves the top item down to an index.', 'moves', (_, stack, index) =>
      stack.shove(stack.pop(), index),
    ),
    copyInstruction(type, 'dup_times', 'Leaves n of the top item: none, if n is not above 0.', (push, stack, count) => {
      const item = stack.pop();
      if (count > room(push, stack)) push.remark = 'copying stops at a depth of MAX-POINTS-IN-PROGRAM';
      putAll(push, type, Array(clamp(Math.min(Number(count), room(push, stack)), MAX_ITEMS - stack.length)).fill(item));
    }),
    copyInstruction(type, 'dup_items', 'Copies the top n items.', (push, stack, count) =>
      copyItems(push, type, count, Math.min(room(push, stack), MAX_ITEMS - stack.length)),
    ),
  ];
}

function power(base: number, exponent: number, isInteger: boolean): number {
  if (base === 0 || (isInteger && base === 1)) return base;
  if (exponent > 40 && Math.abs(base) >= 2) return base > 0 || floatMod(exponent, 2) === 0 ? 1e14 : -1e14;
  if (exponent < (isInteger ? 0 : -40)) return 0;
  if (isInteger) return Math.round(base ** exponent);
  const result = base ** exponent || 0;
  return Math.fround(Math.abs(result) < 1e-10 ? 0 : Math.max(-1e12, Math.min(1e12, result)));
}

function numberInstructions(): Instruction[] {
  const float = (word: string, description: string, compute: (a: number) => number): Instruction =>
    arithmetic('float', word, 1, description, compute);
  return [
    ...(['integer', 'float'] as const).flatMap((type) => [
      {
        ...arithmetic(
          type,
          'div',
          2,
          `a ÷ b${type === 'integer' ? ', rounded toward zero' : ''}. A no-op if b is 0.`,
          (a, b) => (b === 0 ? ZERO_DIVISOR : type === 'integer' ? Math.trunc(a / b) : a / b),
        ),
        sign: '÷',
      },
      {
        ...arithmetic(type, 'mod', 2, 'a modulo b, with the sign of b. A no-op if b is 0.', (a, b) =>
          b === 0 ? ZERO_DIVISOR : floatMod(a, b),
        ),
        sign: 'mod',
      },
      arithmetic(type, 'pow', 2, `a to the power b${type === 'float' ? ', in single precision' : ''}.`, (a, b) =>
        power(a, b, type === 'integer'),
      ),
      arithmetic(type, 'negate', 1, '−a.', (a) => -a),
      arithmetic(type, 'abs', 1, 'a without its sign.', Math.abs),
    ]),
    float('square', 'a × a.', (a) => a * a),
    float('sqrt', 'The square root; 0 if there is none.', Math.sqrt),
    float('log10', 'The logarithm to base 10.', Math.log10),
    float('log2', 'The logarithm to base 2.', (a) => Math.log(a) / Math.LN2),
    float('ceiling', 'Rounded up.', Math.ceil),
    float('floor', 'Rounded down.', Math.floor),
    float('arcsin', 'The angle with this sine; 0 if there is none.', Math.asin),
    float('arccos', 'The angle with this cosine; 0 if there is none.', Math.acos),
    float('arctan', 'The angle with this tangent.', Math.atan),
    integerFromString(64),
  ];
}

const NOT_FOUND = new NoOp('a does not hold b');
const inOrder = (a: unknown, b: unknown): number => (a! < b! ? -1 : Number(a! > b!));

function textInstructions(): Instruction[] {
  const changingCase = (a: string, change: 'toUpperCase' | 'toLowerCase'): string =>
    /[a-z]/i.test(a) ? a[change]() : a;
  return [
    operation('char_isletter', 'char → boolean', 'Whether it is a letter.', (_, a) => /\p{L}/u.test(a)),
    operation('char_isdigit', 'char → boolean', 'Whether it is a digit.', (_, a) => /\p{Nd}/u.test(a)),
    operation('char_uppercase', 'char → char', 'In upper case, if it is an ASCII letter.', (_, a) =>
      changingCase(a, 'toUpperCase'),
    ),
    operation('char_lowercase', 'char → char', 'In lower case, if it is an ASCII letter.', (_, a) =>
      changingCase(a, 'toLowerCase'),
    ),
    operation('string_uppercase', 'string → string', 'In upper case.', (_, a) => a.toUpperCase()),
    operation('string_lowercase', 'string → string', 'In lower case.', (_, a) => a.toLowerCase()),
    operation(
      'string_capitalize',
      'string → string',
      'Its first character in upper case, and the rest in lower.',
      (_, a) => a.slice(0, 1).toUpperCase() + a.slice(1).toLowerCase(),
    ),
    ...['includes', 'contains'].map((word) =>
      operation(`string_${word}`, 'string string → boolean', 'Whether a holds b.', (_, a, b) => a.includes(b)),
    ),
    operation(
      'string_indexof',
      'string string → integer',
      'The index of b in a. A no-op if it is not there.',
      (_, a, b) => (a.includes(b) ? a.indexOf(b) : NOT_FOUND),
    ),
    multiOperation(
      'string_parse_to_chars',
      'string → string',
      'Each character as a string, the first on top.',
      (_, a) => a.split(''),
    ),
    multiOperation('string_split', 'string → string', 'Each word, the first on top.', (_, a) =>
      wordsIn(a).filter(Boolean),
    ),
    ...SEQUENCE_TYPES.flatMap((type) => [
      setInstruction(type, 'itself'),
      iterateInstruction(type === 'string' ? 'exec_string_iterate' : `exec_do*${type}`, type, rules),
      operation(`${type}_sort`, `${type} → ${type}`, 'Its items in rising order.', (_, a) =>
        changeItems(a, (items) => items.toSorted(inOrder)),
      ),
    ]),
    ...VECTOR_TYPES.map((type) =>
      operation(`${type}_concat`, `${type} ${type} → ${type}`, 'The items of a, then those of b.', (push, a, b) =>
        unlessTooLarge(push, a.concat(b)),
      ),
    ),
  ];
}

const RANDOM_CHARACTERS = ['\n', '\t', ...Array.from({length: 95}, (_, index) => String.fromCharCode(32 + index))];
const randomString = ({random}: State): string =>
  Array.from({length: random.integer(1, 9)}, () => random.pick(RANDOM_CHARACTERS)).join('');

function randomInstructions(): Instruction[] {
  const atom = (push: State): Code => Code.atom('instruction', push.random.pick([...clojush.instructions.keys()]));
  return [
    operation('boolean_rand', '→ boolean', 'True or false at random.', (push) => push.random.pick([true, false])),
    operation(
      'integer_rand',
      '→ integer',
      'A random integer from MIN-RANDOM-INTEGER to MAX-RANDOM-INTEGER.',
      randomInteger,
    ),
    operation('float_rand', '→ float', 'A random float from MIN-RANDOM-FLOAT to MAX-RANDOM-FLOAT.', randomFloat),
    operation('char_rand', '→ char', 'A random printable ASCII character, tab or line end.', (push) =>
      push.random.pick(RANDOM_CHARACTERS),
    ),
    operation('string_rand', '→ string', 'From 1 to 9 random characters.', randomString),
    operation('code_rand_atom', '→ code', 'A random instruction.', atom),
    operation(
      'code_rand',
      'integer → code',
      'Random code of at most n points, n being the integer modulo 50.',
      (push, limit) =>
        randomCodeOfSize(push, push.random.integer(1, Math.max(1, wrapIndex(push, limit, 50, 'size'))), () =>
          atom(push),
        ),
    ),
  ];
}

function own(): Instruction[] {
  return [
    ...DIALECT_STACKS.flatMap(ownStackInstructions),
    print(undefined),
    operation(
      'boolean_invert_first_then_and',
      'boolean boolean → boolean',
      'Whether a is true and b is false.',
      (_, a, b) => a && !b,
    ),
    operation(
      'boolean_invert_second_then_and',
      'boolean boolean → boolean',
      'Whether a is false and b is true.',
      (_, a, b) => !a && b,
    ),
    ...numberInstructions(),
    ...textInstructions(),
    ...randomInstructions().map(asRandom),
    ...clojushCodeInstructions(rules),
    ...tagMakers(),
  ];
}

function blocks(name: string): number | undefined {
  const [, combinator] = /^exec_([ksy])_when_autoconstructing$/.exec(name) ?? [];
  if (combinator) return clojush.blocksOf(`exec_${combinator}`);
  return /^(exec_do\*vector_|tag_exec_|(code_quote|exec_string_iterate|noop_open_paren|print_exec)$)/.test(name)
    ? 1
    : undefined;
}

export const clojush: Dialect = defineDialect({
  name: 'clojush',
  title: 'Clojush',
  rules,
  own,
  blocks,
  numbered: (name) => (/^in[1-9]\d{0,3}$/.test(name) ? inputInstruction(name, putLiteral) : tagInstruction(name)),
});
