// What to tell someone who has used a name that nothing declares.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import {lineOf} from '../../../../core/text/source.js';
import {clip, didYouMean} from '../../../../core/text/words.js';
import {headerDeclaring} from '../../library/library.js';
import {unsupportedName} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';
import {isName, KEYWORDS} from './cursor.js';
import type {Parser} from './parser.js';

/** Words from other languages. */
const HABITS = new Map([
  ['string', 'C has no string type. Use char * or an array of char.'],
  ['String', 'C has no string type. Use char * or an array of char.'],
  ['boolean', 'Write bool, with #include <stdbool.h>.'],
  ['null', 'Write NULL.'],
  ['nullptr', 'Write NULL.'],
  ['new', 'C gets memory from malloc.'],
  ['cout', 'C prints with printf.'],
  ['cin', 'C reads with scanf.'],
  ['elif', 'Write else if.'],
  ['gets', 'gets cannot be used safely, and is no longer part of C. Use fgets.'],
]);

/** `name` is the parser's next token. */
export function undeclared(parser: Parser, name: Token, what = 'declared'): ProgramError {
  const {text, span} = name;
  return unsupportedName(text, span) ?? syntaxError(span, `${clip(text)} is not ${what}.`, hintFor(parser, text));
}

function hintFor(parser: Parser, name: string): string {
  const {scopes, cursor} = parser;
  const header = headerDeclaring(name);
  if (header !== undefined) return `Add #include <${header}> at the top.`;
  const tagged = scopes.findTag(name);
  if (tagged) return `Write ${tagged.kind === 'struct' ? 'struct' : 'enum'} ${name}.`;
  if (endsOwnTypedef(parser, name))
    return `${name} is a name only once its typedef has ended. ${tagAdvice(parser, name)}`;
  const isCall = cursor.peek(1).text === '(';
  const later = isCall ? laterDefinition(parser, name) : undefined;
  if (later)
    return `It is defined further down, at line ${lineOf(later.span)}. Move it up, or put its prototype above this function.`;
  return (
    HABITS.get(name) ??
    didYouMean(name, [...scopes.visibleNames, ...KEYWORDS]) ??
    (isCall
      ? 'It is not in the library, so the program must define it.'
      : 'Declare it above its first use, in this block or one around it.')
  );
}

/** Looks ahead for `TYPE name(`. */
function laterDefinition({cursor}: Parser, name: string): Token | undefined {
  let depth = 0;
  for (let ahead = 1; cursor.peek(ahead).kind !== 'end'; ahead++) {
    const {text} = cursor.peek(ahead);
    if (text === '{') depth++;
    if (text === '}') depth--;
    const before = cursor.peek(ahead - 1);
    const followsType = before.text === '*' || (before.kind === 'word' && !['return', 'else'].includes(before.text));
    if (text === name && depth < 0 && followsType && cursor.peek(ahead + 1).text === '(') return cursor.peek(ahead);
  }
  return undefined;
}

/** Looks back for the `struct node {` that a field is in. */
function tagAdvice({cursor}: Parser, name: string): string {
  let back = -1;
  while (cursor.peek(back).kind !== 'end' && cursor.peek(back).text !== '{') back--;
  if (cursor.peek(back - 2).text !== 'struct') return `Give the struct a tag, and write struct ${name} here.`;
  const field = cursor.peek(1).text === '*' && isName(cursor.peek(2)) ? ` *${cursor.peek(2).text}` : '';
  return `Here, write struct ${cursor.peek(back - 1).text}${field}.`;
}

/** Looks ahead for the `} Node;` of `typedef struct { Node *next; } Node;`. */
function endsOwnTypedef({cursor}: Parser, name: string): boolean {
  let ahead = 1;
  while (cursor.peek(ahead).kind !== 'end' && cursor.peek(ahead).text !== '}') ahead++;
  return cursor.peek(ahead + 1).text === name && cursor.peek(ahead + 2).text === ';';
}
