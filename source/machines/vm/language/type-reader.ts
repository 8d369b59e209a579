// Reads the names and types in a directive, such as `key, left: *node, path: int[8]`.
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {didYouMean, grouped, quoted} from '../../../core/text/words.js';
import {shownName} from '../model/declarations.js';
import {MAX_MEMORY_SIZE} from '../model/memory-size.js';
import {arrayOf, INT, INTEGER_TYPES, OPAQUE_TYPES, pointerTo, type StructType, type Type} from '../model/types.js';
import type {Token} from './tokens.js';

const PIECE = /\.\.\.|[-\p{L}\d_.$]+|\S/gu;
/** This keeps reading and showing a type from overflowing the JavaScript stack. */
const MOST_LEVELS = 200;
const TYPE_HINT = 'A type is int, char, the name of a struct, *TYPE or TYPE[N].';

/** The structs of a program, by lower-case name. */
export class Structs {
  readonly #known = new Map<string, {type: StructType; firstUse: Token}>();

  named(token: Token): StructType {
    const key = token.text.toLowerCase();
    if (!this.#known.has(key))
      this.#known.set(key, {
        type: {kind: 'struct', name: shownName(token.text), size: 0, fields: undefined},
        firstUse: token,
      });
    return this.#known.get(key)!.type;
  }

  get types(): StructType[] {
    return Array.from(this.#known.values(), ({type}) => type);
  }

  /** The places that name a struct which no `.struct` gives. */
  get undefinedUses(): Token[] {
    return [...this.#known.values()].filter(({type}) => !type.fields).map(({firstUse}) => firstUse);
  }

  unknown(token: Token): ProgramError {
    const names = [...INTEGER_TYPES, ...this.types.filter(({fields}) => fields).map(({name}) => name)];
    return syntaxError(token, `There is no type ${quoted(token.text)}.`, didYouMean(token.text, names) ?? TYPE_HINT);
  }
}

export class TypeReader {
  readonly #pieces: Token[];
  readonly #end: Span;
  readonly #structs: Structs;
  readonly #evaluate: (operand: Token) => number;
  #at = 0;
  #levels = 0;

  /** `evaluate` gives the value of a number or a constant. */
  constructor(span: Span, structs: Structs, evaluate: (operand: Token) => number) {
    const {source, start, end} = span;
    this.#pieces = Array.from(textOf(span).matchAll(PIECE), ({0: text, index}) => ({
      ...source.span(start + index, start + index + text.length),
      text,
    }));
    this.#end = source.span(end, end);
    this.#structs = structs;
    this.#evaluate = evaluate;
  }

  get isAtEnd(): boolean {
    return this.#at === this.#pieces.length;
  }

  accept(text: string): boolean {
    const isNext = this.#pieces[this.#at]?.text.toLowerCase() === text;
    if (isNext) this.#at++;
    return isNext;
  }

  word(what: string): Token {
    const piece = this.#pieces[this.#at];
    if (!piece || !/^[-\p{L}\d_.]/u.test(piece.text)) throw this.#expected(what);
    this.#at++;
    return piece;
  }

  finish(): void {
    if (!this.isAtEnd) throw this.#expected('the end of the line');
  }

  /** `name` or `name: TYPE`, with the comma after it. */
  declaration(): {token: Token; type: Type} {
    const token = this.word('a name');
    const type = this.accept(':') ? this.type() : INT;
    this.accept(',');
    return {token, type};
  }

  /** A type whose size is known. */
  type(): Type {
    const first = this.#pieces[this.#at];
    this.#levels = 0;
    return this.#sized(this.#anyType(), first!);
  }

  #anyType(): Type {
    const first = this.#pieces[this.#at]!;
    const item = this.#pointerType();
    const lengths: Token[] = [];
    while (this.accept('[')) {
      lengths.push(this.word('a length'));
      this.#close(']');
    }
    return lengths.reduceRight((of, token) => {
      const length = this.#evaluate(token);
      if (length >= 0 && length * of.size <= MAX_MEMORY_SIZE) return arrayOf(this.#sized(of, first), length);
      throw syntaxError(token, `An array must have 0 to ${grouped(MAX_MEMORY_SIZE)} words.`);
    }, item);
  }

  #pointerType(): Type {
    this.#deepen();
    if (this.accept('*')) return pointerTo(this.#pointerType());
    if (this.accept('(')) {
      const type = this.#anyType();
      this.#close(')');
      return type;
    }
    const token = this.word('a type');
    const integer = INTEGER_TYPES.find((name) => name === token.text.toLowerCase());
    const opaque = OPAQUE_TYPES.find((name) => name === token.text.toLowerCase());
    if (integer) return {kind: 'integer', size: 1, name: integer};
    return opaque ? {kind: 'opaque', size: 1, name: opaque} : this.#structs.named(token);
  }

  #sized(type: Type, span: Span): Type {
    if (type.kind !== 'opaque' && (type.kind !== 'struct' || type.fields)) return type;
    const hint =
      type.kind === 'struct' ? `Write its .struct above this line, or point to it: *${type.name}.` : TYPE_HINT;
    throw syntaxError(span, `The size of ${type.name} is not known here.`, hint);
  }

  #deepen(): void {
    if (++this.#levels > MOST_LEVELS) throw syntaxError(this.#end, `A type may have at most ${MOST_LEVELS} levels.`);
  }

  #close(bracket: string): void {
    this.#deepen();
    if (!this.accept(bracket)) throw this.#expected(`"${bracket}"`);
  }

  #expected(what: string): ProgramError {
    const found = this.#pieces[this.#at];
    const message = `Expected ${what}, but ${found ? `found ${quoted(found.text)}` : 'the line ends here'}.`;
    return syntaxError(found ?? this.#end, message, what === 'a type' ? TYPE_HINT : undefined);
  }
}
