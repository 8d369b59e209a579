// Instruction names as other Push systems spell them.
import {didYouMean, listed, nearest, sentences} from '../../../core/text/words.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {adviceOnInstruction} from './habits.js';

const OPERATORS: Readonly<Record<string, string>> = {
  ADD: '+', SUB: '-', SUBTRACT: '-', MULT: '*', DIV: '/', MOD: '%', EQ: '=', LT: '<', GT: '>',
}; // prettier-ignore

/** Clojush writes `integer_add` and Propeller `:integer_add`. */
export const UNDERSCORED = /^:?(BOOLEAN|CODE|EXEC|FLOAT|INTEGER|NAME|STRING|CHAR|VECTOR|PRINT|ZIP)_(.*)$/;

/** Propeller writes `exec_do_range` and `float_from_integer`, so names are also looked up without their * and _. */
const BY_LETTERS = new Map([...INSTRUCTIONS.keys()].reverse().map((name) => [name.replace(/DO\*/, 'DO'), name]));

/** The Push 3.0 name for an upper-case token in any known spelling. */
export function standardName(token: string): string | undefined {
  if (INSTRUCTIONS.has(token)) return token;
  const [, type, word] = UNDERSCORED.exec(token) ?? [];
  if (word === undefined) return undefined;
  const name = `${type}.${OPERATORS[word] ?? word}`;
  return INSTRUCTIONS.has(name) ? name : BY_LETTERS.get(name.replaceAll('_', ''));
}

/** The names in which Propeller differs from Clojush by more than punctuation, and one that Clojush itself changed. */
const RENAMED: readonly (readonly [RegExp, string])[] = [
  [/^INTEGER_QUOT$/, 'INTEGER_DIV'],
  [/^STRING_SUBSTR$/, 'STRING_SUBSTRING'],
  [/^STRING_INCLUDES$/, 'STRING_CONTAINS'],
  [/^STRING_ITERATE$/, 'EXEC_STRING_ITERATE'],
  [/^(VECTOR_[A-Z]+)_ITERATE$/, 'EXEC_DO*$1'],
  [/^(.+)_PRINT$/, 'PRINT_$1'],
  [/OCCURENCES/, 'OCCURRENCES'],
];

/** The same for an instruction and its counterparts: `INTEGER./`, `integer_div` and `:integer_quot`. */
export function commonName(name: string): string {
  const written = name.toUpperCase().replace(/^:/, '');
  const renamed = RENAMED.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), written);
  return standardName(renamed) ?? renamed.replace(/[_*]/g, '');
}

const FOREIGN: readonly [RegExp, string][] = [
  [/^(ENV\.|.*\.(NOP|YANKDUP2))/, 'It belongs to CPushPush, not to Push 3.0.'],
  [
    /^(INPUT|FRAME)\.|^(INTEGER|FLOAT)\.(ABS|NEG|POW|LN|EXP)$|^BOOLEAN\.XOR$/,
    'It belongs to Psh, not to Push 3.0; give inputs with --setup.',
  ],
  [/^:?(STRING|CHAR|VECTOR|PRINT|ZIP)_/, 'It belongs to a Clojush or Propeller stack that Push 3.0 does not have.'],
];

/** What other languages call the types. */
const TYPE_WORDS: Readonly<Record<string, string>> = {
  LONG: 'INTEGER', NUM: 'INTEGER', NUMBER: 'INTEGER', DOUBLE: 'FLOAT', REAL: 'FLOAT', FLT: 'FLOAT', SYMBOL: 'NAME',
}; // prettier-ignore

/** The type that a word stands for: itself, one that it is short for, or one that it misspells. */
function typeMeant(word: string, types: readonly string[]): string | undefined {
  if (types.includes(word)) return word;
  const longer = word === '' ? [] : types.filter((type) => type.startsWith(word));
  return longer.length === 1 ? longer[0] : (TYPE_WORDS[word] ?? nearest(word, types));
}

/** The type and the word after it are put right one at a time, so that a slip in one does not change the other. */
function adviceOnDotted(name: string, known: readonly string[]): string | undefined {
  const [, written, word] = /^([^.]*)\.(.*)$/.exec(name) ?? [];
  if (written === undefined) return didYouMean(name, known);
  const types = [...new Set(known.map((each) => each.slice(0, each.indexOf('.'))))];
  const type = typeMeant(written, types);
  if (type === undefined) return undefined;
  const retyped = `${type}.${word}`;
  const respelt = known.includes(retyped) ? retyped : standardName(`${type}_${word}`);
  if (respelt) return `Did you mean ${respelt}?`;
  const elsewhere = types.map((each) => `${each}.${word}`).filter((each) => known.includes(each));
  const onOtherTypes = elsewhere.length > 0 ? `${type} has no ${word}, but there is ${listed(elsewhere)}.` : undefined;
  const ownType = known.filter((each) => each.startsWith(`${type}.`));
  return adviceOnInstruction(retyped) ?? onOtherTypes ?? didYouMean(retyped, ownType);
}

/** A hint for an upper-case token that is meant as an instruction but is not one. */
export function hintForUnknown(token: string, known: Iterable<string>): string | undefined {
  const origin = FOREIGN.find(([pattern]) => pattern.test(token))?.[1];
  return sentences(origin, adviceOnDotted(token.replace(UNDERSCORED, '$1.$2'), [...known])) || undefined;
}

/** A file for Psh has a step limit after its program. Read as Push 3.0, that limit is just one more integer. */
export function pshNotice(text: string): string | undefined {
  if (
    !/^\s*\([^\n]*\)[ \t]*\n[ \t]*\d{2,}(?:[ \t]*\n[ \t]*(?:(?:[-+.\d]+|true|false)(?:[ \t]+|$|\n))+)?\s*$/i.test(text)
  )
    return undefined;
  return (
    "This looks like Psh's lines of program, step limit and inputs, but runs as one Push 3.0 program. " +
    'Keep the first line, and give the others as --max-steps and --setup.'
  );
}
