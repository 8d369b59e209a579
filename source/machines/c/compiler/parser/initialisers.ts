// Initialisers. However the braces and designators are written, the result is a flat list of offsets and values.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {plural} from '../../../../core/text/words.js';
import {checkLimit} from '../model/limits.js';
import {numberNode, type Expression, type Initialiser} from '../model/tree.js';
import {
  areCompatible,
  arrayOf,
  isCharacter,
  isScalar,
  sizeOf,
  typeText,
  wrapTo,
  type ArrayType,
  type IntegerType,
  type StructType,
  type Type,
} from '../model/types.js';
import {constantValue, requireInteger, withConstValues} from '../semantics/constants.js';
import {assigned, requireComplete} from '../semantics/conversions.js';
import {fieldNamed} from '../semantics/places.js';
import type {Parser} from './parser.js';

/** A variable, or a part of one. */
interface Part {
  readonly type: Type;
  readonly offset: number;
}

/** An array or a struct that is being filled, and the number of its next item or field. */
interface Level extends Part {
  readonly type: ArrayType | StructType;
  index: number;
}

/** Also gives the type back, with its length if the initialiser has settled that. `name` is for messages. */
export function readInitialiser(parser: Parser, type: Type, name: string): {type: Type; initialiser: Initialiser} {
  const first = parser.cursor.next;
  if (type.kind !== 'array') requireComplete(type, first.span);
  const reader = new InitialiserReader(parser, isScalar(type) ? name : `This part of ${name}`);
  reader.readWhole(type, name);
  if (type.kind !== 'array' || type.length !== undefined) return {type, initialiser: reader.result()};
  if (reader.extent === 0) throw syntaxError(first.span, 'An array needs at least 1 item.');
  return {type: arrayOf(type.item, Math.ceil(reader.extent / sizeOf(type.item))), initialiser: reader.result()};
}

/** A static variable gets its value before the program starts, so that value must be constant. */
export function requireConstant(initialiser: Initialiser): Initialiser {
  return initialiser.flatMap(({offset, value}) => {
    // As in gcc, a compound literal stands for the values that it was given.
    const entity = value.kind === 'name' ? value.entity : undefined;
    if (entity?.kind === 'variable' && entity.name === '' && entity.initialiser)
      return entity.initialiser.map((part) => ({offset: offset + part.offset, value: part.value}));
    const known = withConstValues(value);
    if (constantValue(known)) return [{offset, value: known}];
    const hint =
      'It is set before the program starts. Use numbers and names given by #define, or assign it in a function.';
    throw syntaxError(value.span, 'A global or static variable must start with a constant value.', hint);
  });
}

class InitialiserReader {
  /** The offset just past the furthest part that has been given. */
  extent = 0;
  readonly #parser: Parser;
  readonly #receiver: string;
  /** By offset. A designator may come back to a part, and then the later value wins. */
  readonly #values = new Map<number, Expression>();
  /** No value begins at this offset or beyond. */
  #filledTo = 0;

  constructor(parser: Parser, receiver: string) {
    this.#parser = parser;
    this.#receiver = receiver;
  }

  result(): Initialiser {
    const parts = Array.from(this.#values, ([offset, value]) => ({offset, value})).sort((a, b) => a.offset - b.offset);
    // A struct that was given whole is dropped if one of its fields was given afterwards.
    return parts.filter(
      ({offset, value}, index) => offset + sizeOf(value.type) <= (parts[index + 1]?.offset ?? Infinity),
    );
  }

  readWhole(type: Type, name: string): void {
    const {cursor, rules} = this.#parser;
    const whole = {type, offset: 0};
    if (cursor.is('{')) return this.#readBraces(whole);
    if (this.#isStringFor(type)) return this.#readString(whole);
    if (type.kind === 'array')
      throw syntaxError(
        cursor.next.span,
        `${name} is an array, so its items go in braces.`,
        'Write them as in {1, 2, 3}.',
      );
    this.#set(whole, assigned(rules.assignment(this.#parser), type, name));
  }

  #readBraces(part: Part): void {
    const {cursor} = this.#parser;
    this.#clear(part, cursor.expect('{').span);
    cursor.nested(() => {
      const {type, offset} = part;
      if (cursor.is('}')) return;
      if ((type.kind === 'array' || type.kind === 'struct') && !this.#isStringFor(type))
        return this.#readList({type, offset, index: 0});
      this.#readItem(part, []);
      if (cursor.accept(',') && !cursor.is('}'))
        throw syntaxError(cursor.next.span, `${typeText(type)} takes only one value.`);
    });
    cursor.expect('}', 'The values have commas between them.');
  }

  /** `path` leads from the braces down to the part that comes next. It grows where inner braces are left out. */
  #readList(outer: Level): void {
    const {cursor} = this.#parser;
    let path = [outer];
    do {
      if (cursor.is('.') || cursor.is('[')) path = this.#readDesignators(outer);
      while (path.length > 1 && isFull(path.at(-1)!)) {
        path.pop();
        path.at(-1)!.index++;
      }
      if (isFull(path.at(-1)!)) {
        const room = plural(countOf(outer), outer.type.kind === 'array' ? 'item' : 'field');
        throw syntaxError(cursor.next.span, `There are too many values: ${typeText(outer.type)} has ${room}.`);
      }
      this.#readItem(nextPart(path.at(-1)!), path);
      path.at(-1)!.index++;
    } while (cursor.accept(',') && !cursor.is('}'));
  }

  /** Reads `.corner.x =` or `[2][0] =`, and gives the path to that part. */
  #readDesignators(outer: Level): Level[] {
    const {cursor} = this.#parser;
    const path = [outer];
    for (;;) {
      const level = path.at(-1)!;
      level.index = this.#readDesignator(level.type);
      if (!cursor.is('.') && !cursor.is('[')) break;
      const {type, offset} = nextPart(level);
      if (type.kind !== 'array' && type.kind !== 'struct')
        throw syntaxError(cursor.next.span, `${typeText(type)} has no parts.`);
      path.push({type, offset, index: 0});
    }
    cursor.expect('=');
    return path;
  }

  #readDesignator(type: ArrayType | StructType): number {
    const {cursor, rules} = this.#parser;
    const first = cursor.take();
    if (first.text !== (type.kind === 'array' ? '[' : '.'))
      throw syntaxError(
        first.span,
        `A part of ${typeText(type)} is chosen with ${type.kind === 'array' ? '[index]' : '.field'}.`,
      );
    if (type.kind === 'struct') {
      const {text, span} = cursor.name('the name of a field');
      return type.struct.layout!.fields.indexOf(fieldNamed(type, text, span));
    }
    const index = requireInteger(rules.assignment(this.#parser), 'This index');
    cursor.expect(']');
    if (index < 0n || index >= (type.length ?? Infinity))
      throw syntaxError(cursor.spanFrom(first), `${typeText(type)} has no item ${index}.`);
    return Number(index);
  }

  /** Reads one value. If it does not fill the part, it goes to the first thing inside that it does fill. */
  #readItem(start: Part, path: Level[]): void {
    const {cursor, rules} = this.#parser;
    if (start.type.kind === 'array' && start.type.length === undefined && start.offset > 0)
      throw syntaxError(cursor.next.span, 'A field that is an array with no length cannot be initialised.');
    if (cursor.is('{')) return this.#readBraces(start);
    let value: Expression | undefined;
    for (let part = start; ; part = nextPart(path.at(-1)!)) {
      const {type, offset} = part;
      if (!value && this.#isStringFor(type)) return this.#readString(part);
      if (type.kind !== 'array' && type.kind !== 'struct')
        return this.#set(part, assigned(value ?? rules.assignment(this.#parser), type, this.#receiver));
      if (cursor.next.kind !== 'string') value ??= rules.assignment(this.#parser);
      if (value && type.kind === 'struct' && areCompatible(value.type, type)) return this.#set(part, value);
      path.push({type, offset, index: 0});
    }
  }

  #isStringFor(type: Type): boolean {
    const {cursor} = this.#parser;
    const isWhole = cursor.next.kind === 'string' && cursor.peek(1).text !== '[';
    return isWhole && type.kind === 'array' && isCharacter(type.item);
  }

  #readString(part: Part): void {
    const {text, span} = this.#parser.readString();
    const {item, length = text.length + 1} = part.type as ArrayType;
    if (text.length > length) {
      const message = `This string has ${plural(text.length, 'character')}, and the array has room for ${length}.`;
      throw syntaxError(span, message, `With the '\\0' that ends it, it needs ${text.length + 1}.`);
    }
    this.#clear({type: arrayOf(item, length), offset: part.offset}, span);
    for (const [index, code] of text.entries())
      this.#set(
        {type: item, offset: part.offset + index},
        numberNode(wrapTo(item as IntegerType, BigInt(code)), item, span),
      );
  }

  #set(part: Part, value: Expression): void {
    this.#clear(part, value.span);
    this.#values.set(part.offset, value);
    this.#filledTo = Math.max(this.#filledTo, part.offset + 1);
  }

  /** Forgets whatever a part was given before. */
  #clear({type, offset}: Part, span: Span): void {
    const end = offset + sizeOf(type);
    checkLimit('words', end, span);
    const last = Math.min(end, this.#filledTo);
    if (last - offset <= this.#values.size) for (let at = offset; at < last; at++) this.#values.delete(at);
    else for (const at of this.#values.keys()) if (at >= offset && at < last) this.#values.delete(at);
    this.extent = Math.max(this.extent, end);
  }
}

function countOf({type}: Level): number {
  return type.kind === 'array' ? (type.length ?? Infinity) : type.struct.layout!.fields.length;
}

function isFull(level: Level): boolean {
  return level.index >= countOf(level);
}

function nextPart({type, offset, index}: Level): Part {
  if (type.kind === 'array') return {type: type.item, offset: offset + index * sizeOf(type.item)};
  const field = type.struct.layout!.fields[index]!;
  return {type: field.type, offset: offset + field.offset};
}
