// Words from other Push systems and other languages, which must not pass silently for names.

import type {Warning} from '../../../core/machine.js';
import {textOf} from '../../../core/text/source.js';
import {didYouMean, nearest, sentences} from '../../../core/text/words.js';
import {adviceFrom, MAX_WARNINGS} from '../../shared/habits.js';
import {pointsOf, type Code} from '../model/code/code.js';
import type {Dialect} from '../model/dialects/dialect.js';
import {DIALECTS} from '../model/dialects/table.js';
import {INSTRUCTIONS} from '../model/instructions/table.js';
import {BARE_WORDS} from './habits.js';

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

const MAX_CHECKED = 200;

const isDefine = (point: Code | undefined): boolean =>
  point?.type === 'instruction' && (point.value as string).endsWith('.DEFINE');

/** Warns of each name that a Push 3.0 program does not define, and that was surely meant as something else. */
export function nameWarnings(codes: readonly (Code | undefined)[]): Warning[] {
  const points = codes.flatMap(pointsOf);
  const defines = points.some(isDefine);
  const uses = new Map<unknown, number>();
  for (const {type, value} of points) if (type === 'name') uses.set(value, (uses.get(value) ?? 0) + 1);
  // A name that is defined is written once to define it, and again to use it.
  const isDefined = (name: unknown, at: number): boolean =>
    isDefine(points[at + 1]) || (defines && uses.get(name)! > 1);
  const suspects = points.filter(({type, value, site}, at) => type === 'name' && site && !isDefined(value, at));
  const warnings = suspects.slice(0, MAX_CHECKED).flatMap(({site}) => {
    const word = textOf(site!);
    const said = adviceFrom(BARE_WORDS, word.toUpperCase()) ?? whoseWord(word);
    return said ? [{span: site, message: `${word} is only a name here, which goes to NAME. ${said}`}] : [];
  });
  // Students who know Python's def put DEFINE before the name, where it finds NAME empty and does nothing.
  const firstName = points.findIndex(({type}) => type === 'name');
  const before = points[firstName - 1];
  if (before?.site && isDefine(before) && !points.some(({value}) => value === 'NAME.RAND'))
    warnings.push({
      span: before.site,
      message: `${textOf(before.site)} takes its name from NAME, so the name comes first: \`SQUARE EXEC.DEFINE ( INTEGER.DUP INTEGER.* )\`.`,
    });
  return warnings.slice(0, MAX_WARNINGS);
}
