// Structs and enums, the two kinds of type that may have a tag.
import {syntaxError} from '../../../../core/text/errors.js';
import {checkLimit} from '../model/limits.js';
import {hasConst, INT, sizeOf, UNSIGNED_INT, wrapTo, type Field, type Layout, type Type} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';
import {requireInteger} from '../semantics/constants.js';
import {requireComplete} from '../semantics/conversions.js';
import {readNamedDeclarator} from './declarators.js';
import type {Parser} from './parser.js';

/** Reads what follows the word `struct`. */
export function readStruct(parser: Parser): Type {
  const {cursor, scopes} = parser;
  const tag = cursor.is('{') ? undefined : cursor.name("the struct's name");
  // `struct s {` and `struct s;` speak of this scope's own struct. Any other mention may mean an outer one.
  const isOwn = cursor.is('{') || cursor.is(';');
  const known = tag && (isOwn ? scopes.innermost.tags.get(tag.text) : scopes.findTag(tag.text));
  const type: Type = known ?? {kind: 'struct', struct: {tag: tag?.text}};
  if (type.kind !== 'struct') throw syntaxError(tag!.span, `${tag!.text} is an enum, and not a struct.`);
  if (tag && !known) scopes.innermost.tags.set(tag.text, type);
  if (!cursor.is('{')) return type;
  const layout = cursor.nested(() => readFields(parser));
  if (type.struct.layout) throw syntaxError(tag!.span, `struct ${tag!.text} is defined twice.`);
  type.struct.layout = layout;
  return type;
}

function readFields(parser: Parser): Layout {
  const {cursor} = parser;
  const open = cursor.expect('{');
  const fieldsByName = new Map<string, Field>();
  let size = 0;
  do {
    const {type: base, storage} = parser.rules.specifiers(parser);
    if (storage) throw syntaxError(storage.span, `A field cannot be ${storage.text}.`);
    if (cursor.is(';')) throw unsupported('unnamedField', cursor.next.span);
    do {
      const {name, type} = readField(parser, base, size === 0);
      if (fieldsByName.has(name.text)) throw syntaxError(name.span, `This struct has two fields called ${name.text}.`);
      fieldsByName.set(name.text, {name: name.text, type, offset: size});
      size += sizeOf(type);
      checkLimit('words', size, name.span);
    } while (cursor.accept(','));
    cursor.expect(
      ';',
      cursor.is('=') ? 'A field has no value of its own. Give one to each variable of the struct.' : undefined,
    );
  } while (!cursor.accept('}'));

  const fields = [...fieldsByName.values()];
  const levels = 1 + fields.reduce((most, {type}) => Math.max(most, levelsInside(type)), 0);
  checkLimit('typeLevels', levels, open.span);
  const hasConstField = fields.some(({type}) => hasConst(type));
  return {fields, fieldsByName, size, hasConstField, levels, order: parser.structCount++};
}

function readField(parser: Parser, base: Type, isFirst: boolean): {name: Token; type: Type} {
  const {cursor} = parser;
  const declarator = cursor.is(':') ? undefined : readNamedDeclarator(parser, base);
  if (!declarator || cursor.is(':')) throw unsupported('bitField', cursor.next.span);
  const {name, type} = declarator;
  if (type.kind === 'function')
    throw syntaxError(name.span, 'A field cannot be a function.', `It can point to one: (*${name.text})(…).`);
  if (type.kind === 'struct' && !type.struct.layout) {
    const hint = `A struct cannot hold itself, or one that is defined later. It can point to one: *${name.text}.`;
    throw syntaxError(name.span, `The size of the field ${name.text} is not known here.`, hint);
  }
  // The last of several fields may be an array with no length, for which malloc is asked for extra room.
  const isFlexible = type.kind === 'array' && !isFirst && cursor.peek(1).text === '}';
  if (!isFlexible) requireComplete(type, name.span);
  return declarator;
}

function levelsInside(type: Type): number {
  if (type.kind === 'array') return 1 + levelsInside(type.item);
  return type.kind === 'struct' ? type.struct.layout!.levels : 0;
}

/** Reads what follows the word `enum`. As in gcc, the type is unsigned int unless a constant is negative. */
export function readEnum(parser: Parser): Type {
  const {cursor, scopes} = parser;
  const tag = cursor.is('{') ? undefined : cursor.name("the enum's name");
  if (tag && !cursor.is('{')) {
    const known = scopes.findTag(tag.text);
    if (known?.kind !== 'integer') throw syntaxError(tag.span, `There is no enum ${tag.text} above this line.`);
    return known;
  }
  if (tag && scopes.innermost.tags.has(tag.text)) throw syntaxError(tag.span, `The tag ${tag.text} is defined twice.`);

  cursor.expect('{');
  let type = UNSIGNED_INT;
  let value = 0n;
  do {
    const name = cursor.name('the name of a constant');
    if (cursor.accept('=')) value = requireInteger(parser.rules.assignment(parser), `The value of ${name.text}`);
    if (wrapTo(INT, value) !== value)
      throw syntaxError(name.span, `${name.text} is ${value}, which does not fit in an int.`);
    if (value < 0n) type = INT;
    scopes.declare(name, {kind: 'constant', value: value++, type: INT, span: name.span});
  } while (cursor.accept(',') && !cursor.is('}'));
  cursor.expect('}', 'The constants of an enum have commas between them.');
  if (tag) scopes.innermost.tags.set(tag.text, type);
  return type;
}
