// Strings and vectors: what the two dialects share. A string is a sequence of chars, so much is written once for both.

import {say} from '../../../../core/text/sentence.js';
import {builtInstruction, builtLiteral} from '../code/built-code.js';
import type {Code} from '../code/code.js';
import type {Instruction} from '../instructions/instruction.js';
import {clampIndex, wrapIndex} from '../state/indexes.js';
import {NoOp} from '../state/no-op.js';
import type {Rules} from '../state/rules.js';
import type {State} from '../state/state.js';
import {put} from './dialect.js';
import {multiOperation, operation} from './operation.js';
import {printedText} from './stacks.js';

type Sequence = string | readonly unknown[];

export const elementOf = (type: string): string => (type === 'string' ? 'char' : type.slice('vector_'.length));
export const unlessTooLarge = <Item extends Sequence | Code>(push: State, item: Item): Item | NoOp =>
  push.rules!.unlessTooLarge(push, item);
export const EMPTY_SEQUENCE = new NoOp('it has no items');

function replacedAt(sequence: Sequence, index: number, item: unknown): Sequence {
  return typeof sequence === 'string'
    ? sequence.slice(0, index) + item + sequence.slice(index + 1)
    : sequence.with(index, item);
}

/** Works on the items as an array, and gives the same kind of sequence back. */
export function changeItems(sequence: Sequence, change: (items: readonly unknown[]) => readonly unknown[]): Sequence {
  return typeof sequence === 'string' ? change(sequence.split('')).join('') : change(sequence);
}

/** For a word of a vector instruction, the word of the string instruction that does the same. */
const STRING_WORDS: Readonly<Record<string, string>> = {
  subvec: 'substring', emptyvector: 'emptystring', conj: 'conjchar', contains: 'containschar', indexof: 'indexofchar',
  occurrencesof: 'occurrencesofchar', remove: 'removechar', replace: 'replacechar', replacefirst: 'replacefirstchar', set: 'setchar',
}; // prettier-ignore

const nameOf = (type: string, word: string): string => `${type}_${(type === 'string' && STRING_WORDS[word]) || word}`;

/** `ifEmpty` is what a sequence with no items gives. */
export function setInstruction(type: string, ifEmpty: 'itself' | 'no-op'): Instruction {
  const description = `With the item at an index, modulo the length, replaced. An empty one ${ifEmpty === 'itself' ? 'stays empty' : 'is a no-op'}.`;
  return operation(
    nameOf(type, 'set'),
    `${type} ${elementOf(type)} integer → ${type}`,
    description,
    (push, sequence, item, index) => {
      if (sequence.length > 0) return replacedAt(sequence, wrapIndex(push, index, sequence.length), item);
      return ifEmpty === 'itself' ? sequence : EMPTY_SEQUENCE;
    },
  );
}

/** In these signatures, S stands for the type of the sequence and E for the type of its elements. */
export function sequenceInstructions(type: string): Instruction[] {
  const element = elementOf(type);
  const define = (word: string, signature: string, ...rest: [string, Parameters<typeof operation>[3]]): Instruction =>
    operation(nameOf(type, word), signature.replaceAll('S', type).replaceAll('E', element), ...rest);
  return [
    define('length', 'S → integer', 'How many items it has.', (_, a) => a.length),
    define('emptyvector', 'S → boolean', 'Whether it has no items.', (_, a) => a.length === 0),
    define('first', 'S → E', 'Its first item. A no-op if it has none.', (_, a) => a[0] ?? EMPTY_SEQUENCE),
    define('last', 'S → E', 'Its last item. A no-op if it has none.', (_, a) => a.at(-1) ?? EMPTY_SEQUENCE),
    define(
      'nth',
      'S integer → E',
      'The item at an index, modulo the length. A no-op if it has none.',
      (push, a, index) => (a.length === 0 ? EMPTY_SEQUENCE : a[wrapIndex(push, index, a.length)]),
    ),
    define('rest', 'S → S', 'All but its first item.', (_, a) => a.slice(1)),
    define('butlast', 'S → S', 'All but its last item.', (_, a) => a.slice(0, -1)),
    define('take', 'S integer → S', 'Its first n items.', (push, a, count) =>
      a.slice(0, clampIndex(push, count, a.length, 'count')),
    ),
    define('subvec', 'S integer integer → S', 'Its items from one index up to the next.', (push, a, from, to) => {
      const start = clampIndex(push, from, a.length, 'start index');
      return a.slice(start, clampIndex(push, to, a.length, 'end index', start));
    }),
    define('reverse', 'S → S', 'Its items in reverse.', (_, a) => changeItems(a, (items) => items.toReversed())),
    define('conj', 'S E → S', 'With an item added at the end.', (push, a, item) =>
      unlessTooLarge(push, typeof a === 'string' ? a + item : [...a, item]),
    ),
    define('contains', 'S E → boolean', 'Whether it holds the item.', (_, a, item) => a.includes(item)),
    define('indexof', 'S E → integer', 'The index of the item, or −1.', (_, a, item) => a.indexOf(item)),
    define(
      'occurrencesof',
      'S E → integer',
      'How often it holds the item.',
      (_, a, item) => changeItems(a, (items) => items.filter((each) => each === item)).length,
    ),
    define('remove', 'S E → S', 'Without any of the item.', (_, a, item) =>
      changeItems(a, (items) => items.filter((each) => each !== item)),
    ),
    define('replace', 'S E E → S', 'With every b replaced by c.', (_, a, from, to) =>
      changeItems(a, (items) => items.map((each) => (each === from ? to : each))),
    ),
    define('replacefirst', 'S E E → S', 'With the first b replaced by c.', (_, a, from, to) =>
      a.includes(from) ? replacedAt(a, a.indexOf(from), to) : a,
    ),
    ...(type === 'string'
      ? []
      : [multiOperation(`${type}_pushall`, `${type} → ${element}`, 'Each item, the first on top.', (_, a) => a)]),
  ];
}

/** Java's idea of white space, as `trim` and `split` use it. */
export const wordsIn = (text: string): string[] => text.replace(/^[\t-\r ]+|[\t-\r ]+$/g, '').split(/[\t-\r ]+/);

export function stringInstructions(): Instruction[] {
  return [
    ...['integer', 'float', 'boolean', 'char'].map((type) =>
      operation(`string_from${type}`, `${type} → string`, 'The value as text.', (_, a) => printedText(type, a)),
    ),
    operation('string_concat', 'string string → string', 'a, then b.', (push, a, b) => unlessTooLarge(push, a + b)),
    operation('string_replace', 'string string string → string', 'a with every b replaced by c.', (push, a, b, c) =>
      unlessTooLarge(
        push,
        a.replaceAll(b, () => c),
      ),
    ),
    operation(
      'string_replacefirst',
      'string string string → string',
      'a with the first b replaced by c.',
      (push, a, b, c) =>
        unlessTooLarge(
          push,
          a.replace(b, () => c),
        ),
    ),
  ];
}

/** Runs the next item once for each item of a sequence, by queueing itself with the rest. */
export function iterateInstruction(name: string, type: string, {spell}: Rules): Instruction {
  const element = elementOf(type);
  const again = spell(name);
  return {
    name,
    signature: `${type} exec → exec exec exec exec ${element}`,
    description: `Runs the next item once for each item of the top ${type}, pushing that item first.`,
    loop: {gives: {noun: 'item', stack: element}},
    act(push, sequences, _target, _bound, running) {
      const {exec} = push.stacks;
      const [sequence, body] = [sequences.pop() as Sequence, exec.peek()];
      if (sequence.length === 0) return void exec.pop();
      if (sequence.length > 1) {
        put(push, 'exec', builtInstruction(running, again));
        put(push, 'exec', builtLiteral(running, type as 'string', sequence.slice(1) as string));
        put(push, 'exec', body);
      }
      return put(push, element, sequence[0]);
    },
    explain({had, has}) {
      const [sequence, body] = [had(type).at(-1)!, had('exec')[0]!];
      if (has('exec').length === 0) return say`^takes ${sequence}, which ^is empty, so ^drops ${body}`;
      const after = has('exec').length > 1 ? 'and then the rest' : 'for the last pass';
      return say`^pushes the first item of ${sequence}, ^queues ${body} ${after}`;
    },
  };
}
