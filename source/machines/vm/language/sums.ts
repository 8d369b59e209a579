// Operands that are sums and differences, such as `arr+2` and `end - arr`.
import {CHARACTER, type Token} from './tokens.js';

const SIGN = '[-+−]';
const TERM = String.raw`${CHARACTER}|${SIGN}?\d[^-+−\s]*|[^-+−\s]+`;
const FIRST_TERM = new RegExp(`^(?:${TERM})`, 'su');
const LATER_TERM = new RegExp(String.raw`\s*(${SIGN})\s*(${TERM})`, 'gsuy');
const LONE_SIGN = new RegExp(`^${SIGN}$`, 'u');
const LAST_SIGN = new RegExp(`${SIGN}$`, 'u');

export interface SumTerm {
  readonly token: Token;
  readonly isSubtracted: boolean;
}

/**
 * Makes one token of each sum that is written with spaces. A sign that touches only the word after it belongs to that
 * word, so `1 -2` stays two operands. A comma always ends an operand.
 */
export function joinSums(tokens: readonly Token[]): Token[] {
  const operands: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const {source, end, text} = token;
    const previous = tokens[index - 1];
    const goesOn =
      previous &&
      (LONE_SIGN.test(text) || LAST_SIGN.test(previous.text)) &&
      !source.text.slice(previous.end, token.start).includes(',');
    const start = goesOn ? operands.pop()!.start : token.start;
    operands.push(goesOn ? {source, start, end, text: source.text.slice(start, end)} : token);
  }
  return operands;
}

/** An operand that is no sum is its own only term. */
export function termsOf(operand: Token): SumTerm[] {
  const {source, start, text} = operand;
  const term = (word: string, end: number, isSubtracted: boolean): SumTerm => ({
    token: {source, start: start + end - word.length, end: start + end, text: word},
    isSubtracted,
  });
  const first = FIRST_TERM.exec(text)?.[0] ?? '';
  const terms = [term(first, first.length, false)];
  for (const {0: whole, 1: sign, 2: word, index} of text.slice(first.length).matchAll(LATER_TERM))
    terms.push(term(word!, first.length + index + whole.length, sign !== '+'));
  const isSum = first !== '' && terms.at(-1)!.token.end === operand.end && !/^[^']*["[(]/.test(text);
  return isSum ? terms : [{token: operand, isSubtracted: false}];
}
