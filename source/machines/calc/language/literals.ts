import {syntaxError} from '../../../core/text/errors.js';
import {clip} from '../../../core/text/words.js';
import {parseDecimal} from '../../shared/int64.js';
import {textValue} from '../model/text.js';
import {Float, type Value} from '../model/values.js';
import type {Token} from './lexer.js';

/** Any other backslash stays as it is written, as in the original calc. */
const ESCAPES: Readonly<Record<string, string>> = {n: '\n', t: '\t', '"': '"', '\\': '\\'};

/** Gives undefined if the token is not a literal. */
export function literalValue(token: Token, isNegated: boolean): Value | undefined {
  const {kind, text} = token;
  if (kind === 'true' || kind === 'false') return kind === 'true';
  if (kind === 'string')
    return textValue(text.slice(1, -1).replace(/\\(.)/gs, (whole, letter: string) => ESCAPES[letter] ?? whole));
  if (kind !== 'number') return undefined;
  if (text.includes('.')) return new Float(Number(text));
  // 9223372036854775808 fits only after a minus sign. It is read as negative, and negating that wraps to
  // the same value.
  const value = parseDecimal(text) ?? (isNegated ? parseDecimal(`-${text}`) : undefined);
  if (value === undefined)
    throw syntaxError(
      token,
      `${clip(text)} does not fit in a 64-bit integer.`,
      'End it with a point to make it a float.',
    );
  return value;
}
