// The third stage is a recursive-descent parser, with a file for each part of the grammar. This is what they share.
import type {Use} from '../../../../core/parts.js';
import type {Span} from '../../../../core/text/source.js';
import {
  node,
  stringVariable,
  type Entity,
  type Expression,
  type FunctionSymbol,
  type Unit,
  type Variable,
} from '../model/tree.js';
import type {FunctionType, Type} from '../model/types.js';
import type {Token} from '../preprocessor/tokens.js';
import type {Cursor} from './cursor.js';
import {charactersOf} from './literals.js';
import {Scopes} from './scopes.js';

/** What a declaration begins with, as in `static const int`. */
export interface Specifiers {
  readonly type: Type;
  /** `typedef`, `extern`, `static`, `auto` or `register`. */
  readonly storage: Token | undefined;
}

/**
 * C's grammar goes round in circles: a type holds an expression in `int[N + 1]`, and an expression holds a type in
 * `sizeof(int)`. The files import each other one way only, and come back the other way through these rules.
 */
export interface Rules {
  /** An expression with no comma operator. */
  assignment(parser: Parser): Expression;
  specifiers(parser: Parser): Specifiers;
  /** The type that its header gives to a library function. */
  libraryType(name: string): FunctionType | undefined;
}

export class Parser implements Unit {
  cursor: Cursor;
  readonly rules: Rules;
  readonly scopes = new Scopes();
  readonly entities: Entity[] = [];
  readonly externals = new Map<string, Entity>();
  /** The keywords, operators and functions that the source is written with. */
  readonly uses: Use[] = [];
  /** The function whose body is being read. */
  function: FunctionSymbol | undefined;
  structCount = 0;
  /** Only the library may define a variadic function. */
  isLibrary = false;
  /** In an `#if`, every number is as wide as a long. */
  isDirective = false;
  readonly #strings = new Map<string, Variable>();

  constructor(cursor: Cursor, rules: Rules) {
    this.cursor = cursor;
    this.rules = rules;
  }

  /** Takes an operator, and notes its use. */
  takeOperator(name = this.cursor.next.text): Token {
    const token = this.cursor.take();
    this.uses.push({name, span: token.span, isOperator: true});
    return token;
  }

  /** Reads a string literal, joined to any that follow it. */
  readString(): {text: number[]; span: Span} {
    const first = this.cursor.next;
    const parts: number[][] = [];
    while (this.cursor.next.kind === 'string') parts.push(charactersOf(this.cursor.take()));
    return {text: parts.flat(), span: this.cursor.spanFrom(first)};
  }

  /** Equal strings share one array. */
  stringLiteral(text: readonly number[], span: Span): Expression {
    const key = text.join();
    if (!this.#strings.has(key)) this.#strings.set(key, stringVariable(text, span));
    const entity = this.#strings.get(key)!;
    return node({kind: 'name', entity}, entity.type, span);
  }
}
