// Recursive descent, one method for each rule of the grammar.
import {syntaxError, unfinishedError} from '../../../core/text/errors.js';
import {plural} from '../../../core/text/words.js';
import {literalValue, type Scanner, type Token} from './lexer.js';
import type {Branch, Expression, Statement, Suffix} from './syntax.js';
import {TokenStream} from './token-stream.js';

/** The binary operators, from lowest precedence to highest. All are left-associative. */
const PRECEDENCE = [
  ['&&', '||'],
  ['<', '>', '<=', '>=', '==', '!='],
  ['&', '|'],
  ['+', '-'],
  ['*', '/', '%', '<<', '>>'],
];
const UNARY = ['-', '#', '!', '~'];

class Parser {
  readonly #tokens: TokenStream;

  constructor(scan: Scanner) {
    this.#tokens = new TokenStream(scan);
  }

  /** Up to the end of the text, or to the brace that closes `opening`. */
  *statements(opening?: Token): Generator<Statement> {
    const tokens = this.#tokens;
    const closing = opening ? '}' : 'end';
    for (tokens.skipNewlines(); tokens.next.kind !== closing; tokens.skipNewlines()) {
      if (opening && tokens.next.kind === 'end')
        throw unfinishedError(opening, 'This { is never closed.', 'Add a } where its block ends.');
      yield tokens.next.kind === '{' ? this.#block() : this.#statement();
      const {kind} = tokens.next;
      if (kind !== 'newline' && kind !== closing && kind !== 'end')
        throw tokens.unexpected('an operator or the end of the line');
    }
  }

  #block(): Statement {
    const tokens = this.#tokens;
    const opening = tokens.accept('{');
    if (!opening) return tokens.nested(() => this.#statement());
    const statements = tokens.nested(() => [...this.statements(opening)], false);
    tokens.expect('}');
    return {kind: 'block', statements, span: tokens.since(opening)};
  }

  #statement(): Statement {
    const tokens = this.#tokens;
    const first = tokens.next;
    if (first.kind === 'else')
      throw syntaxError(first, 'This else has no if.', 'An else stands on the line where its if block ends: } else {');
    if (tokens.accept('if')) return this.#conditional(first);
    if (tokens.accept('for')) return this.#forLoop(first);
    if (tokens.accept('while')) return {kind: 'while', ...this.#branch(), span: tokens.since(first)};
    if (tokens.accept('return')) return {kind: 'return', value: this.#expression(), span: tokens.since(first)};
    if (tokens.accept('yield')) return {kind: 'yield', value: this.#expression(), span: tokens.since(first)};
    const value = this.#expression();
    if (first.kind !== 'name' || value.kind !== 'name' || !tokens.accept('='))
      return {kind: 'expression', value, span: value.span};
    return {kind: 'assignment', name: value.name, value: this.#expression(), span: tokens.since(first)};
  }

  #branch(): Branch {
    return {condition: this.#expression(), body: this.#block()};
  }

  #conditional(first: Token): Statement {
    const tokens = this.#tokens;
    const branches = [this.#branch()];
    let otherwise: Statement | undefined;
    while (!otherwise && tokens.accept('else')) {
      if (tokens.accept('if')) branches.push(this.#branch());
      else otherwise = this.#block();
    }
    return {kind: 'if', branches, otherwise, span: tokens.since(first)};
  }

  #forLoop(first: Token): Statement {
    const tokens = this.#tokens;
    const names = this.#separated(() => tokens.expect('name', 'a loop variable'), '<');
    tokens.expect('<', '"<-"');
    tokens.expect('-', '"<-"');
    const iterators = this.#separated(() => this.#expression(), '{');
    if (iterators.length !== names.length) {
      const counts = `${plural(names.length, 'variable')} but ${plural(iterators.length, 'iterator')}`;
      throw syntaxError(tokens.since(first), `This loop has ${counts}.`, 'Give one iterator for each variable.');
    }
    return {kind: 'for', names, iterators, body: this.#block(), span: tokens.since(first)};
  }

  /** One or more, with commas between; a comma may also stand before `closing`. */
  #separated<T>(parse: () => T, closing: string): T[] {
    const items = [parse()];
    while (this.#tokens.accept(',') && this.#tokens.next.kind !== closing) items.push(parse());
    return items;
  }

  /** A list whose opening bracket has been taken. Newlines are ignored inside it. */
  #bracketed<T>(parse: () => T, closing: string): T[] {
    const tokens = this.#tokens;
    return this.#enclosed(
      closing,
      `"," or "${closing}"`,
      () => (tokens.next.kind === closing ? [] : this.#separated(parse, closing)),
      true,
    );
  }

  #enclosed<T>(closing: string, expected: string, parse: () => T, ignoresNewlines?: true): T {
    const tokens = this.#tokens;
    const opening = tokens.previous;
    return tokens.nested(() => {
      const inside = parse();
      if (tokens.accept(closing)) return inside;
      if (tokens.next.kind === 'end')
        throw unfinishedError(opening, `This ${opening.text} is never closed.`, `Expected ${expected}.`);
      const line = opening.source.lineAt(opening.start);
      const isFarBack = line !== opening.source.lineAt(tokens.next.start);
      throw tokens.unexpected(expected, isFarBack ? `The ${opening.text} on line ${line} is still open.` : undefined);
    }, ignoresNewlines);
  }

  #expression(level = 0): Expression {
    const tokens = this.#tokens;
    const operators = PRECEDENCE[level];
    if (!operators) return this.#unary();
    const first = this.#expression(level + 1);
    const rest: [Token, Expression][] = [];
    while (operators.includes(tokens.next.kind)) rest.push([tokens.take(), this.#expression(level + 1)]);
    return rest.length === 0 ? first : {kind: 'binary', first, rest, span: tokens.since(first.span)};
  }

  #unary(): Expression {
    const tokens = this.#tokens;
    const operators: Token[] = [];
    while (UNARY.includes(tokens.next.kind)) operators.push(tokens.take());
    const operand = this.#postfix(operators.at(-1)?.kind === '-');
    return operators[0] ? {kind: 'unary', operators, operand, span: tokens.since(operators[0])} : operand;
  }

  #postfix(isNegated: boolean): Expression {
    const tokens = this.#tokens;
    const subject = this.#atom(isNegated);
    const suffixes: Suffix[] = [];
    for (;;) {
      if (tokens.accept('[')) suffixes.push(this.#subscript());
      else if (this.#isCallNext() && tokens.take()) {
        suffixes.push({kind: 'call', args: this.#bracketed(() => this.#expression(), ')'), end: tokens.previous.end});
      } else
        return suffixes.length === 0 ? subject : {kind: 'postfix', subject, suffixes, span: tokens.since(subject.span)};
    }
  }

  /**
   * A ( after a name begins a call. After a bracket it does so only with no space between, so `if f(x) (a + b)`
   * has a body.
   */
  #isCallNext(): boolean {
    const {previous, next} = this.#tokens;
    return (
      next.kind === '(' && (previous.kind === 'name' || (')]}'.includes(previous.kind) && previous.end === next.start))
    );
  }

  #subscript(): Suffix {
    const tokens = this.#tokens;
    const [from, to] = this.#enclosed(
      ']',
      '"]"',
      () => [this.#expression(), tokens.accept(':') && this.#expression()] as const,
      true,
    );
    const {end} = tokens.previous;
    return to ? {kind: 'slice', from, to, end} : {kind: 'index', index: from, end};
  }

  #atom(isNegated: boolean): Expression {
    const tokens = this.#tokens;
    const first = tokens.next;
    const value = literalValue(first, isNegated);
    if (value !== undefined) return {kind: 'literal', value, span: tokens.take()};
    if (tokens.accept('name')) return {kind: 'name', name: first.text, span: first};
    if (tokens.accept('['))
      return {kind: 'array', items: this.#bracketed(() => this.#expression(), ']'), span: tokens.since(first)};
    if (first.kind !== '(') {
      throw tokens.unexpected(
        'a value',
        first.kind === 'newline' ? 'To go on over several lines, open a block with { on this one.' : undefined,
      );
    }
    const isFunction = this.#isFunctionNext();
    tokens.take();
    if (!isFunction) return {...this.#enclosed(')', '")"', () => this.#expression()), span: tokens.since(first)};
    const parameters = this.#bracketed(() => tokens.expect('name', 'a parameter').text, ')');
    tokens.expect('->');
    return {kind: 'function', parameters, body: this.#block(), span: tokens.since(first)};
  }

  #isFunctionNext(): boolean {
    const ahead = this.#tokens.ahead();
    const kind = (): string | undefined => (ahead.next().value as Token | undefined)?.kind;
    let current = kind();
    while (current === 'name' || current === ',') current = kind();
    return current === ')' && kind() === '->';
  }
}

/** Gives the statements one at a time, so that each can be compiled and let go before the next is read. */
export function parse(scan: Scanner): Iterable<Statement> {
  return new Parser(scan).statements();
}
