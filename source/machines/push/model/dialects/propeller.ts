// Propeller: its rules, and each instruction that it does not share with Clojush.

import {grouped} from '../../../../core/text/words.js';
import {Code, EMPTY_LIST} from '../code/code.js';
import type {Instruction} from '../instructions/instruction.js';
import {clampIndex} from '../state/indexes.js';
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {RuleContext, Rules} from '../state/rules.js';
import {clamped, DIALECT_STACKS, dropPush, put, putAll, VECTOR_TYPES} from './dialect.js';
import {multiOperation, operation} from './operation.js';
import {floatMod, integerFromString} from './scalars.js';
import {elementOf, iterateInstruction, setInstruction, wordsIn} from './sequences.js';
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

const MAX_ITEMS_KEPT = 100;
const MAX_LENGTH_KEPT = 1000;
const MAX_POINTS_KEPT = 100;

// prettier-ignore
const SPELLINGS: Readonly<Record<string, string>> = {
  allfromstring: 'all_from_string', conjchar: 'conj_char', containschar: 'contains_char', deepdup: 'deep_dup',
  emptystring: 'empty_string', indexofchar: 'indexof_char', isdigit: 'is_digit', isletter: 'is_letter',
  iswhitespace: 'is_whitespace', occurrencesofchar: 'occurencesof_char', removechar: 'remove_char', replacechar: 'replace_char',
  replacefirstchar: 'replace_first_char', setchar: 'set_char', stackdepth: 'stack_depth', sub: 'subtract', substring: 'substr',
  yankdup: 'yank_dup',
};

function spell(name: string): string {
  if (name === 'string_replacefirst') return ':string_replace_first';
  return `:${name.replace(/[a-z]+$/, (word) => SPELLINGS[word] ?? word.replace(/^from(?=.)/, 'from_')).replace('*', '_')}`;
}

/** Propeller cuts every item down to its limits as it pushes it. */
function limited(push: RuleContext, type: string, item: unknown): unknown {
  if (type === 'integer' || type === 'float') return clamped(push, Number(item), 1e6, 1e-6);
  if (item instanceof Code) {
    if (item.points <= MAX_POINTS_KEPT) return item;
    push.remark = `code of ${item.points} points is over the limit of ${MAX_POINTS_KEPT}, and becomes ()`;
    return EMPTY_LIST;
  }
  if (type === 'boolean' || type === 'char') return item;
  const whole = item as string | readonly unknown[];
  if (whole.length > MAX_LENGTH_KEPT)
    push.remark = `it is cut from ${grouped(whole.length)} items to ${grouped(MAX_LENGTH_KEPT)}`;
  const kept = whole.length > MAX_LENGTH_KEPT ? whole.slice(0, MAX_LENGTH_KEPT) : whole;
  const element = elementOf(type);
  return typeof kept === 'string' ? kept : kept.map((each) => limited(push, element, each));
}

const rules: Rules = {
  spell,
  put(push, type, stack, item) {
    if (stack.items.length < MAX_ITEMS_KEPT) stack.items.push(limited(push, type, item));
    else dropPush(push, `${type.toUpperCase()} holds its limit of ${MAX_ITEMS_KEPT} items, so the push is dropped`);
  },
  roomOn: (stack) => MAX_ITEMS_KEPT - stack.length,
  limitNumber: (_, value) => value,
  unlessTooLarge: (_, item) => item,
};

function ownStackInstructions(type: string): Instruction[] {
  // Propeller measures the stack before it pops the count, so INTEGER has room for one item fewer.
  const room = (stack: ItemStack): number => rules.roomOn(stack) - (type === 'integer' ? 1 : 0);
  return [
    deepDup(type),
    printInstruction(`${type}_print`, type, (_, item) => printedText(type, item)),
    indexedInstruction(
      type,
      'shove',
      'Moves the top item down to an index, but never to the very bottom.',
      'moves',
      (_, stack, index) => stack.shove(stack.pop(), index),
      (push, stack) => clampIndex(push, push.stacks.integer.pop()!, stack.length - 2),
    ),
    copyInstruction(type, 'dup_times', 'Leaves n of the top item: none, if n is not above 0.', (push, stack, count) => {
      const total = Math.min(Number(count), room(stack) + 1);
      if (total > 0) putAll(push, type, Array(total - 1).fill(stack.peek()));
      else stack.pop();
      if (total < count) push.remark = `a stack holds at most ${MAX_ITEMS_KEPT} items`;
    }),
    copyInstruction(type, 'dup_items', 'Copies the top n items.', (push, stack, count) =>
      copyItems(push, type, count, room(stack)),
    ),
  ];
}

function division(
  type: 'integer' | 'float',
  word: string,
  what: string,
  compute: (a: number, b: number) => number,
): Instruction {
  const instruction = operation(
    `${type}_${word}`,
    `${type} ${type} → ${type}`,
    `${what}; 1 if b is 0.`,
    (push, a, b) => {
      if (b !== 0) return compute(a, b);
      push.remark = 'dividing by zero gives 1';
      return 1;
    },
  );
  return {...instruction, sign: word === 'div' ? '÷' : word};
}

const NOT_FOUND = new NoOp('the string does not hold the character');

function own(): Instruction[] {
  return [
    ...DIALECT_STACKS.flatMap(ownStackInstructions),
    printInstruction('print_newline', undefined, () => '\n'),
    operation(
      'boolean_invert_first_then_and',
      'boolean boolean → boolean',
      'Whether a is false and b is true.',
      (_, a, b) => !a && b,
    ),
    operation(
      'boolean_invert_second_then_and',
      'boolean boolean → boolean',
      'Whether a is true and b is false.',
      (_, a, b) => a && !b,
    ),
    operation(
      'char_isletter',
      'char → boolean',
      'Whether it is from A to z in ASCII, which takes in [ \\ ] ^ _ and `.',
      (_, a) => a >= 'A' && a <= 'z',
    ),
    operation('char_isdigit', 'char → boolean', 'Whether it is from 0 to 9.', (_, a) => a >= '0' && a <= '9'),
    ...(['integer', 'float'] as const).flatMap((type) => [
      division(type, 'quot', 'a ÷ b, rounded toward zero', (a, b) => Math.trunc(a / b)),
      division(type, 'mod', 'a modulo b, with the sign of b', floatMod),
    ]),
    division('float', 'div', 'a ÷ b in single precision', (a, b) => Math.fround(a / b)),
    integerFromString(32),
    operation('string_contains', 'string string → boolean', 'Whether b holds a.', (_, a, b) => b.includes(a)),
    operation('string_drop', 'string integer → string', 'All but its first n characters.', (push, a, count) =>
      a.slice(clampIndex(push, count, a.length, 'count')),
    ),
    operation(
      'string_indexofchar',
      'string char → integer',
      'The index of the character. A no-op if it is not there.',
      (_, a, b) => (a.includes(b) ? a.indexOf(b) : NOT_FOUND),
    ),
    multiOperation(
      'string_parse_to_chars',
      'string → string',
      'Each character as a string, the first on top. "" stays.',
      (_, a) => (a === '' ? [a] : a.split('')),
    ),
    multiOperation('string_split', 'string → string', 'Each word, the first on top; "" if there is none.', (_, a) =>
      wordsIn(a),
    ),
    ...SEQUENCE_TYPES.flatMap((type) => [
      setInstruction(type, 'no-op'),
      iterateInstruction(`${type}_iterate`, type, rules),
    ]),
    ...VECTOR_TYPES.map((type) =>
      operation(`${type}_concat`, `${type} ${type} → ${type}`, 'The items of b, then those of a.', (_, a, b) =>
        b.concat(a),
      ),
    ),
  ];
}

export const propeller = defineDialect({
  name: 'propeller',
  title: 'Propeller',
  rules,
  own,
  blocks: (name) => (name.endsWith('_iterate') || name === ':exec_print' ? 1 : undefined),
  numbered: (name) =>
    /^:in[1-9]\d{0,3}$/.test(name) ? inputInstruction(name, (push, input) => put(push, 'exec', input)) : undefined,
});
