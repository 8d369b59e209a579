// The parser of expressions on vm and Push. It knows operators, parentheses and strings, and the
// machine's grammar reads each name and literal. There is no lexer, because a Push name may hold any operator.
import type {ExpressionContext, StopPoint} from '../../core/parts.js';
import {plainMinus} from '../../core/text/characters.js';
import {syntaxError, type ProgramError} from '../../core/text/errors.js';
import type {Span} from '../../core/text/source.js';
import {Cursor} from './expression-cursor.js';
import {
  areSameData,
  binaryTerm,
  COMPARISONS,
  CONNECTIVES,
  constantTerm,
  notTerm,
  type Arithmetic,
  type Datum,
} from './expression-operators.js';
import {debuggerTerm, type Language, type Term} from './expression-terms.js';

/** What a grammar may ask of the parser as it reads an operand. */
export interface Reader<Own> extends Cursor {
  operand(): Term<Datum<Own>>;
  /** Reads an expression that must give a number, such as an index. */
  number(): Term<Datum<Own>>;
}

/** A machine's part in its expressions. */
export interface Grammar<Own> extends Arithmetic<Own> {
  /** Reads one of its names or literals, if one is next. */
  operand(reader: Reader<Own>): Term<Datum<Own>> | undefined;
  /** Reads what may follow an operand, such as a field. The operand began at `start`. */
  postfix?(operand: Term<Datum<Own>>, start: Span, reader: Reader<Own>): Term<Datum<Own>>;
  /** In place of `binaryTerm`, on a machine whose operators do more. */
  binary?(symbol: string, left: Term<Datum<Own>>, right: Term<Datum<Own>>): Term<Datum<Own>>;
  unknown(word: Span): ProgramError;
  show(value: Datum<Own>): string;
  /** The steps that may change `output`. */
  readonly printers: StopPoint;
}

/** From lowest precedence to highest. */
const PRECEDENCE = [['||'], ['&&'], COMPARISONS, ['+', '-'], ['*', '/', '%']];
const OPERATOR = /^(?:\|\||&&|[=!<>]=|[-+*/%<>=])/;
const STRING = /^"(?:\\.|[^"\\])*"/s;
/** What decides where one side of a comparison ends: parentheses and connectives, unless they are quoted. */
const STRUCTURE = /"(?:\\.|[^"\\])*"|'(?:\\.|[^\\])'|\\.|&&|\|\||[()]/gsu;

class Parser<Own> extends Cursor implements Reader<Own> {
  readonly #grammar: Grammar<Own>;
  readonly #context: ExpressionContext;

  constructor(span: Span, grammar: Grammar<Own>, context: ExpressionContext) {
    super(span);
    this.#grammar = grammar;
    this.#context = context;
  }

  operand(): Term<Datum<Own>> {
    this.countPart();
    const start = this.ahead(1);
    const term = this.#primary(start);
    return this.#grammar.postfix?.(term, start, this) ?? term;
  }

  number(): Term<Datum<Own>> {
    const start = this.ahead(1);
    return checked(this.#expression(), 'number', start, 'An index');
  }

  whole(): Term<Datum<Own>> {
    const term = this.#expression();
    if (this.rest !== '') throw this.unexpected('an operator');
    return term;
  }

  #expression(level = 0): Term<Datum<Own>> {
    const symbols = PRECEDENCE[level];
    if (!symbols) return this.operand();
    let left = this.#expression(level + 1);
    for (let count = 0; ; count++) {
      const written = OPERATOR.exec(plainMinus(this.rest.slice(0, 2)))?.[0] ?? '';
      const symbol = written === '=' ? '==' : written;
      if (!symbols.includes(symbol)) return left;
      const operator = this.take(written.length);
      const isComparison = symbols === COMPARISONS;
      if (isComparison && count > 0)
        throw syntaxError(operator, 'Comparisons cannot be chained.', 'Join them with &&.');
      const right = (isComparison ? this.#counterpartOf(left) : undefined) ?? this.#expression(level + 1);
      checkOperands(symbol, left, right, operator);
      left = this.#grammar.binary?.(symbol, left, right) ?? binaryTerm(symbol, left, right, this.#grammar);
    }
  }

  #counterpartOf(left: Term<Datum<Own>>): Term<Datum<Own>> | undefined {
    const {length} = sideOfComparison(this.rest);
    const term = length > 0 ? left.counterpart?.(this.ahead(length), false) : undefined;
    if (term) this.take(length);
    return term;
  }

  #primary(start: Span): Term<Datum<Own>> {
    const own = this.#grammar.operand(this);
    if (own) return own;
    if (this.accept('!')) return notTerm(checked(this.operand(), 'boolean', start, '!'));
    if (this.accept('-'))
      return binaryTerm(
        '*',
        constantTerm<Datum<Own>>(-1),
        checked(this.operand(), 'number', start, '-'),
        this.#grammar,
      );
    if (this.rest.startsWith('"')) return this.#string();
    if (!this.accept('(')) return this.#outsideName();
    const inner = this.#expression();
    this.expect(')');
    return inner;
  }

  #string(): Term<Datum<Own>> {
    const written = STRING.exec(this.rest)?.[0];
    if (!written) throw syntaxError(this.ahead(1), 'This string is never closed.', 'End it with ".');
    const span = this.take(written.length);
    try {
      return constantTerm<Datum<Own>>(JSON.parse(written) as string);
    } catch {
      throw syntaxError(span, 'This string cannot be read.', String.raw`Its escapes are \n, \t, \r, \" and \\.`);
    }
  }

  #outsideName(): Term<Datum<Own>> {
    const word = /^[\p{L}_][\p{L}\d_.$]*/u.exec(this.rest)?.[0];
    if (!word) throw this.unexpected('a value');
    const span = this.take(word.length);
    const term = debuggerTerm(word, this.#context, this.#grammar.printers);
    if (!term) throw this.#grammar.unknown(span);
    return term;
  }
}

/** The text up to the next `&&` or `||`, or to the parenthesis that closes the comparison. */
function sideOfComparison(text: string): string {
  let depth = 0;
  for (const {0: mark, index} of text.matchAll(STRUCTURE)) {
    if (depth === 0 && (mark === ')' || CONNECTIVES.includes(mark))) return text.slice(0, index).trimEnd();
    if (mark === '(') depth++;
    if (mark === ')') depth--;
  }
  return text.trimEnd();
}

function checked<Value>(term: Term<Value>, type: 'number' | 'boolean', span: Span, user: string): Term<Value> {
  if (term.type === undefined || term.type === type) return term;
  throw syntaxError(span, `${user} needs ${type === 'number' ? 'a number' : 'a condition, such as top != 0'}.`);
}

function checkOperands(symbol: string, left: Term<unknown>, right: Term<unknown>, operator: Span): void {
  if (symbol !== '==' && symbol !== '!=') {
    const type = CONNECTIVES.includes(symbol) ? 'boolean' : 'number';
    for (const term of [left, right]) checked(term, type, operator, `Each side of ${symbol}`);
  } else if ([left.type, right.type].includes('text') && [left.type, right.type].includes('number')) {
    throw syntaxError(operator, 'The output is text, and never equals a number.', 'Write the number in double quotes.');
  }
}

export function languageOf<Own>(grammar: Grammar<Own>, context: ExpressionContext): Language<Datum<Own>> {
  return {
    parse: (span) => new Parser(span, grammar, context).whole(),
    show: (value) => grammar.show(value),
    areSame: (a, b) => areSameData(a, b, grammar),
  };
}
