// Specifiers: the words that a declaration begins with, as in `static const unsigned long`. They come in any order.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import * as types from '../model/types.js';
import {unsupportedName} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';
import {isName} from './cursor.js';
import {QUALIFIERS} from './declarators.js';
import type {Parser, Specifiers} from './parser.js';
import {readEnum, readStruct} from './tags.js';
import {undeclared} from './undeclared.js';

const STORAGE = new Set(['typedef', 'extern', 'static', 'auto', 'register']);
/** These are advice to an optimiser, and change no result. */
const IGNORED = new Set(['inline', '__inline', '_Noreturn']);
const REFUSED = new Set(['float', 'double', 'union', '_Complex', '_Imaginary']);

const sorted = (words: readonly string[]): string => words.toSorted().join(' ');

const SPELLINGS: readonly (readonly [types.Type, string])[] = [
  [types.VOID, 'void'],
  [types.BOOL, '_Bool'],
  [types.CHAR, 'char'],
  [types.SIGNED_CHAR, 'signed char'],
  [types.UNSIGNED_CHAR, 'unsigned char'],
  [types.SHORT, 'short, short int, signed short, signed short int'],
  [types.UNSIGNED_SHORT, 'unsigned short, unsigned short int'],
  [types.INT, 'int, signed, signed int'],
  [types.UNSIGNED_INT, 'unsigned, unsigned int'],
  [types.LONG, 'long, long int, signed long, signed long int'],
  [types.UNSIGNED_LONG, 'unsigned long, unsigned long int'],
  [types.LONG_LONG, 'long long, long long int, signed long long, signed long long int'],
  [types.UNSIGNED_LONG_LONG, 'unsigned long long, unsigned long long int'],
];
const BASIC_TYPES = new Map(
  SPELLINGS.flatMap(([type, spellings]) => spellings.split(', ').map((each) => [sorted(each.split(' ')), type])),
);

export function beginsType({scopes}: Parser, {text}: Token): boolean {
  if (text === 'struct' || text === 'enum') return true;
  return (
    [BASIC_TYPES, QUALIFIERS, STORAGE, IGNORED, REFUSED].some((words) => words.has(text)) ||
    scopes.find(text)?.kind === 'typedef'
  );
}

export function readSpecifiers(parser: Parser): Specifiers {
  const {cursor, scopes} = parser;
  const words: string[] = [];
  let type: types.Type | undefined;
  let storage: Token | undefined;
  let isConst = false;

  // Once there is a type, a typedef's name is the name being declared.
  while (beginsType(parser, cursor.next) && !(type && scopes.find(cursor.next.text))) {
    const {text, span} = cursor.next;
    if (REFUSED.has(text)) throw unsupportedName(text, span)!;
    const isTypeWord = BASIC_TYPES.has(text) || text === 'struct' || text === 'enum';
    // A second type or a typedef, after a struct or an enum, begins the next declaration.
    if ((isTypeWord || text === 'typedef') && type && words.length === 0) cursor.expect(';');
    const token = cursor.take();
    if (STORAGE.has(text)) {
      if (storage) throw syntaxError(span, `A declaration cannot be both ${storage.text} and ${text}.`);
      storage = token;
    } else if (QUALIFIERS.has(text) || IGNORED.has(text)) {
      isConst ||= text === 'const';
    } else if (BASIC_TYPES.has(text) || words.length > 0) {
      words.push(text);
      type = BASIC_TYPES.get(sorted(words));
      if (!type) throw syntaxError(span, `There is no type ${words.join(' ')}.`);
    } else if (isTypeWord) {
      type = text === 'struct' ? readStruct(parser) : readEnum(parser);
    } else {
      type = scopes.find(text)!.type;
    }
  }
  if (!type) throw missingType(parser);
  return {type: isConst ? types.constOf(type) : type, storage};
}

function missingType(parser: Parser): ProgramError {
  const {cursor, scopes} = parser;
  const {next} = cursor;
  if (!isName(next))
    return cursor.unexpected(
      'a type',
      cursor.is('}') && scopes.isFileScope ? 'Check that each } has its {.' : undefined,
    );
  const after = cursor.peek(1);
  if (after.kind === 'word' || after.text === '*') return undeclared(parser, next, 'a type');
  const hint = 'A declaration begins with a type, such as int or void. A statement belongs inside a function.';
  return cursor.unexpected('a type', hint);
}
