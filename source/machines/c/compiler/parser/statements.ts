// The statements of one function.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {didYouMean} from '../../../../core/text/words.js';
import type {Branch, Case, Expression, Label, Statement} from '../model/tree.js';
import {typeText, wrapTo, type IntegerType} from '../model/types.js';
import type {Token} from '../preprocessor/tokens.js';
import {requireInteger} from '../semantics/constants.js';
import {assigned, conditionOf, decayed, integerOf, promoted, promotedType} from '../semantics/conversions.js';
import {isName, type Cursor} from './cursor.js';
import {readDeclarators} from './declarations.js';
import {readAssignment, readExpression} from './expressions.js';
import type {Parser} from './parser.js';
import {beginsType, readSpecifiers} from './specifiers.js';

interface OpenSwitch {
  readonly type: IntegerType;
  /** By value, which for `default` is undefined. */
  readonly cases: Map<bigint | undefined, Case>;
}

export class StatementReader {
  readonly #parser: Parser;
  readonly #cursor: Cursor;
  /** A label is known from its first mention, which may be a `goto` above it. */
  readonly #labels = new Map<string, Label>();
  readonly #placed = new Set<string>();
  readonly #switches: OpenSwitch[] = [];
  #loops = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#cursor = parser.cursor;
  }

  readBody(): Statement[] {
    const body = this.#readBraces();
    for (const {name, span} of this.#labels.values()) {
      if (!this.#placed.has(name))
        throw syntaxError(span, `This function has no label ${name}.`, didYouMean(name, this.#placed));
    }
    return body;
  }

  #readBraces(): Statement[] {
    const cursor = this.#cursor;
    const open = cursor.expect('{');
    const items: Statement[][] = [];
    while (!cursor.accept('}')) {
      if (cursor.isAtEnd)
        throw syntaxError(open.span, 'This { is never closed.', 'A } is missing, here or in a block inside.');
      if (this.#isAtLabel()) items.push([this.#readLabel()]);
      else items.push(beginsType(this.#parser, cursor.next) ? this.#readDeclaration() : [this.#readStatement()]);
    }
    return items.flat();
  }

  #readDeclaration(): Statement[] {
    return readDeclarators(this.#parser, readSpecifiers(this.#parser));
  }

  #readStatement(): Statement {
    const labels: Statement[] = [];
    while (this.#isAtLabel()) labels.push(this.#readLabel());
    const statement = this.#cursor.nested(() => this.#readUnlabelled());
    return labels.length === 0 ? statement : {kind: 'block', body: [...labels, statement]};
  }

  #readUnlabelled(): Statement {
    const cursor = this.#cursor;
    const {scopes} = this.#parser;
    const {text, span} = cursor.next;
    switch (text) {
      case '{':
        return {kind: 'block', body: scopes.within(() => this.#readBraces())};
      case 'if':
        return this.#readIf();
      case 'while':
        return this.#readWhile();
      case 'for':
        return scopes.within(() => this.#readFor());
      case 'do':
        return this.#readDo();
      case 'switch':
        return this.#readSwitch();
      case 'break':
      case 'continue':
        return this.#readLoopJump(text);
      case 'goto':
        return this.#readGoto();
      case 'return':
        return this.#readReturn();
      case 'else':
        throw syntaxError(
          span,
          'This else has no if.',
          'Look for a ";" straight after the if (…), or for several statements that need braces.',
        );
      default:
        if (beginsType(this.#parser, cursor.next))
          throw syntaxError(span, 'A declaration cannot stand here alone.', 'Put it in braces.');
        return this.#readExpressionStatement();
    }
  }

  #readExpressionStatement(): Statement {
    if (this.#cursor.accept(';')) return {kind: 'block', body: []};
    const expression = decayed(readExpression(this.#parser));
    this.#cursor.expect(';');
    return {kind: 'expression', expression};
  }

  #readBracketed(): Expression {
    this.#cursor.expect('(', 'The condition goes in round brackets.');
    const expression = readExpression(this.#parser);
    this.#cursor.expect(')');
    return expression;
  }

  #readIf(): Statement {
    const cursor = this.#cursor;
    const branches: Branch[] = [];
    while (cursor.accept('if')) {
      branches.push({condition: conditionOf(this.#readBracketed()), body: this.#readStatement()});
      if (!cursor.accept('else')) return {kind: 'if', branches, otherwise: undefined};
    }
    return {kind: 'if', branches, otherwise: this.#readStatement()};
  }

  #readLoopBody(): Statement {
    this.#loops++;
    const body = this.#readStatement();
    this.#loops--;
    return body;
  }

  #readWhile(): Statement {
    const keyword = this.#cursor.take();
    const condition = conditionOf(this.#readBracketed());
    const span = this.#cursor.spanFrom(keyword);
    return {kind: 'loop', condition, step: undefined, body: this.#readLoopBody(), span};
  }

  #readFor(): Statement {
    const [parser, cursor] = [this.#parser, this.#cursor];
    const keyword = cursor.take();
    cursor.expect('(');
    const start = beginsType(parser, cursor.next) ? this.#readDeclaration() : [this.#readExpressionStatement()];
    for (const meaning of parser.scopes.innermost.names.values()) {
      if (meaning.kind !== 'variable' || meaning.storage !== 'local')
        throw syntaxError(meaning.span, 'A for loop can declare only plain local variables.');
    }
    const condition = cursor.is(';') ? undefined : conditionOf(readExpression(parser));
    cursor.expect(';', 'A for loop has three parts, with semicolons between them.');
    const step = cursor.is(')') ? undefined : decayed(readExpression(parser));
    cursor.expect(')');
    const span = cursor.spanFrom(keyword);
    return {kind: 'block', body: [...start, {kind: 'loop', condition, step, body: this.#readLoopBody(), span}]};
  }

  #readDo(): Statement {
    this.#cursor.take();
    const body = this.#readLoopBody();
    this.#cursor.expect('while', 'A do loop ends with while (…);');
    const condition = conditionOf(this.#readBracketed());
    this.#cursor.expect(';');
    return {kind: 'do', body, condition};
  }

  #readSwitch(): Statement {
    this.#cursor.take();
    const subject = integerOf(this.#readBracketed(), 'The value of a switch');
    const cases = new Map<bigint | undefined, Case>();
    this.#switches.push({type: promotedType(subject.type), cases});
    const body = this.#readStatement();
    this.#switches.pop();
    return {kind: 'switch', subject: promoted(subject), cases: [...cases.values()], body};
  }

  #isAtLabel(): boolean {
    const cursor = this.#cursor;
    return cursor.is('case') || cursor.is('default') || (isName(cursor.next) && cursor.peek(1).text === ':');
  }

  #readLabel(): Statement {
    const first = this.#cursor.take();
    const label = isName(first) ? this.#placeLabel(first) : this.#readCase(first);
    this.#cursor.expect(':');
    return {kind: 'label', label};
  }

  #labelNamed({text: name, span}: Token): Label {
    if (!this.#labels.has(name)) this.#labels.set(name, {name, span});
    return this.#labels.get(name)!;
  }

  #placeLabel(name: Token): Label {
    if (this.#placed.has(name.text)) throw syntaxError(name.span, `This function has two labels called ${name.text}.`);
    this.#placed.add(name.text);
    return this.#labelNamed(name);
  }

  #readCase(keyword: Token): Case {
    const open = this.#switches.at(-1);
    if (!open) throw syntaxError(keyword.span, `${keyword.text} belongs inside a switch.`);
    const value =
      keyword.text === 'case' ? wrapTo(open.type, requireInteger(readAssignment(this.#parser), 'A case')) : undefined;
    const label = {name: keyword.text, value, span: this.#cursor.spanFrom(keyword)};
    if (open.cases.has(value))
      throw syntaxError(
        label.span,
        `This switch already has ${value === undefined ? 'a default' : `a case for ${value}`}.`,
      );
    open.cases.set(value, label);
    return label;
  }

  /** Takes the ";", and gives the span of the statement without it. */
  #finish(keyword: Token): Span {
    const span = this.#cursor.spanFrom(keyword);
    this.#cursor.expect(';');
    return span;
  }

  #readLoopJump(kind: 'break' | 'continue'): Statement {
    const keyword = this.#cursor.take();
    if (this.#loops === 0 && (kind === 'continue' || this.#switches.length === 0))
      throw syntaxError(keyword.span, `${kind} belongs inside a loop${kind === 'break' ? ' or a switch' : ''}.`);
    return {kind, span: this.#finish(keyword)};
  }

  #readGoto(): Statement {
    const keyword = this.#cursor.take();
    return {kind: 'goto', label: this.#labelNamed(this.#cursor.name('a label')), span: this.#finish(keyword)};
  }

  #readReturn(): Statement {
    const keyword = this.#cursor.take();
    const {name, type} = this.#parser.function!;
    const given = this.#cursor.is(';') ? undefined : readExpression(this.#parser);
    const span = this.#finish(keyword);
    if (type.result.kind === 'void') {
      if (!given || given.type.kind === 'void') return {kind: 'return', value: given, span};
      throw syntaxError(
        span,
        `${name} is declared void, so it cannot return a value.`,
        'Give the function a result type, such as int.',
      );
    }
    if (!given) throw syntaxError(span, `${name} must return a value of the type ${typeText(type.result)}.`);
    return {kind: 'return', value: assigned(given, type.result, `The result of ${name}`), span};
  }
}
