// Works out which Push a text is written in, when neither a flag nor a directive names the dialect.

import type {Form} from '../../../core/text/clojure.js';
import type {Span} from '../../../core/text/source.js';
import {listed, quoted} from '../../../core/text/words.js';
import {DIALECTS} from '../model/dialects/by-name.js';
import {DIALECT_NAMES, type DialectName} from '../model/dialects/dialect.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {configError} from './configuration.js';
import {standardName, UNDERSCORED} from './spellings.js';

export function dialectNamed(name: unknown, span?: Span): DialectName {
  const found = DIALECT_NAMES.find((each) => each === String(name).trim().toLowerCase());
  if (found) return found;
  throw configError(span, `There is no dialect ${quoted(String(name).trim())}: choose ${listed(DIALECT_NAMES, 'or')}.`);
}

export const INPUT = /^:?in\d+$/;
const KEYWORD = /^:(in\d+$|[a-z]+_)/;
/** A string, character, vector, map, quote, big integer or genome marker. */
const ONLY_IN_CLOJURE = /^(["\\[{']|[+-]?\d+N$|:(close|gap)$)/;

/** Only Propeller writes its instructions as keywords. */
export function hasKeywords(tokens: readonly Form[]): boolean {
  return tokens.some(({text}) => KEYWORD.test(text));
}

/** `setup` may define a name that the program uses. */
export function detectDialect(tokens: readonly Form[], setup: string, isGenome: boolean): DialectName {
  // In Push 3.0 these marks may be part of a name, so they count only where a word begins.
  const words = tokens
    .filter(({source, start}) => start === 0 || /[\s(),]/.test(source.text[start - 1]!))
    .map(({text}) => text);
  const distinct = [...new Set(words)];
  if (distinct.some((word) => INSTRUCTIONS.has(word.toUpperCase()))) return 'push3';
  const isKeyworded = hasKeywords(tokens);
  const dialect = isKeyworded || (isGenome && distinct.includes('close')) ? 'propeller' : 'clojush';
  const defines = /[._]define\b/i.test(`${distinct.join(' ')} ${setup}`);
  const isOwnInstruction = (word: string): boolean =>
    INPUT.test(word)
      ? !defines
      : !standardName(word.toUpperCase()) && Object.values(DIALECTS).some((each) => each.instructionFor(word));
  const hasCommas =
    tokens.some(({source, end}) => source.text[end] === ',') &&
    distinct.some((word) => UNDERSCORED.test(word.toUpperCase()));
  const isOwn = (word: string): boolean =>
    ONLY_IN_CLOJURE.test(word) || isOwnInstruction(word) || (isKeyworded && word === 'close');
  // Only Push 3.0 writes a space after an opening parenthesis. One dialect word in such a program is likely a mistake,
  // so the program is read as Push 3.0, and the error for that word suggests --dialect.
  const telling = new Set(distinct.filter((word) => isOwn(word) || UNDERSCORED.test(word.toUpperCase())));
  const clues = words.filter((word) => telling.has(word));
  const isSpaced = tokens[0]?.text === '(' && tokens[0].source.text[tokens[0].end] === ' ';
  const isSlip = isSpaced && clues.length === 1 && /^("|string_|char_|vector_)/.test(clues[0]!);
  return isGenome || hasCommas || (distinct.some(isOwn) && !isSlip) ? dialect : 'push3';
}
