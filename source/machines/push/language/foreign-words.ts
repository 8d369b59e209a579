// Words from other Push systems and other languages, which must not pass silently for names.

import {didYouMean, nearest, sentences} from '../../../core/text/words.js';
import {DIALECTS} from '../model/dialects/by-name.js';
import type {Dialect} from '../model/dialects/dialect.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';

const OWNERS: readonly (readonly [RegExp, string])[] = [
  [/^(int|str|bool|vector_(int|str|bool))_\w+$|^input_\d+$/, "is pyshgp's, which stackstep does not run"],
  [
    /^(zip|genome|gtm|autoconstructive|environment|return)_[\w*]+$/,
    "is one of Clojush's zip, genome or environment instructions, which stackstep does not run",
  ],
  [/^:$/, "is CPushPush's, and no part of Push 3.0"],
];

/** "int_add is pyshgp's…", or undefined for a word of no known system. */
export function whoseWord(word: string): string | undefined {
  const owner = OWNERS.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];
  if (owner) return `${word} ${owner}.`;
  const dialects = Object.values(DIALECTS);
  const own = dialects.find((each) => each.instructionFor(word));
  if (own) return `${word} is ${own.title}'s: run the program with --dialect ${own.name}.`;
  if (!/[a-z]_[a-z]/i.test(word)) return undefined;
  const dialect = DIALECTS[word.startsWith(':') ? 'propeller' : 'clojush'];
  const meant = nearest(word, dialect.instructions.keys());
  return meant && `${word} is nearly ${dialect.title}'s ${meant}.`;
}

/** A hint for a word that is not an instruction of the dialect in use. */
export function hintInDialect(word: string, dialect: Dialect): string | undefined {
  if (word === 'close' || word === ':close') return 'It marks the end of a block in a genome, which is one flat list.';
  const owner =
    OWNERS.some(([pattern]) => pattern.test(word)) ||
    DIALECTS[dialect.name === 'clojush' ? 'propeller' : 'clojush'].instructionFor(word)
      ? whoseWord(word)
      : undefined;
  const push3 = INSTRUCTIONS.has(word.toUpperCase())
    ? `${word} is Push 3.0's: run the program with --dialect push3.`
    : undefined;
  return (
    sentences(owner ?? push3, didYouMean(word, dialect.instructions.keys())) ||
    `${dialect.title} has no names: every word is an instruction or a literal.`
  );
}
