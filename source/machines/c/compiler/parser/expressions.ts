// Expressions, from the loosest operator down to names and literals. The files in semantics/ check each node as it is built.
import {syntaxError} from '../../../../core/text/errors.js';
import {node, numberNode, type Expression, type FunctionSymbol, type Variable} from '../model/tree.js';
import {INT, LONG, UNSIGNED_LONG, type Type} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';
import {call} from '../semantics/calls.js';
import {cast} from '../semantics/conversions.js';
import {
  assignment,
  binary,
  comma,
  conditional,
  sizeOfType,
  unary,
  update,
  type BinaryOperator,
} from '../semantics/operators.js';
import {addressOf, arrow, dereference, member, subscript} from '../semantics/places.js';
import {isName} from './cursor.js';
import {readTypeName} from './declarators.js';
import {readInitialiser, requireConstant} from './initialisers.js';
import {characterLiteral, charactersOf, numberLiteral} from './literals.js';
import type {Parser} from './parser.js';
import {beginsType} from './specifiers.js';
import {undeclared} from './undeclared.js';

/** From the loosest to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const UPDATES = new Set(['+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const PREFIXES = new Set(['+', '-', '~', '!', '*', '&', '++', '--']);

export function readExpression(parser: Parser): Expression {
  const {cursor} = parser;
  const first = cursor.next;
  let left = readAssignment(parser);
  while (cursor.accept(',')) left = comma(left, readAssignment(parser), cursor.spanFrom(first));
  return left;
}

export function readAssignment(parser: Parser): Expression {
  const {cursor} = parser;
  return cursor.nested(() => {
    const first = cursor.next;
    const left = readConditional(parser);
    if (!cursor.is('=') && !UPDATES.has(cursor.next.text)) return left;
    const operator = parser.takeOperator().text;
    const right = readAssignment(parser);
    const span = cursor.spanFrom(first);
    return operator === '=' ? assignment(left, right, span) : update(operator, left, right, span);
  });
}

function readConditional(parser: Parser): Expression {
  const {cursor} = parser;
  const first = cursor.next;
  const condition = readBinary(parser, 0);
  if (!cursor.is('?')) return condition;
  parser.takeOperator();
  const left = readExpression(parser);
  cursor.expect(':');
  const right = cursor.nested(() => readConditional(parser));
  return conditional(condition, left, right, cursor.spanFrom(first));
}

/** Precedence climbing: reads operators that are at least as tight as `loosest`. */
function readBinary(parser: Parser, loosest: number): Expression {
  const {cursor} = parser;
  const first = cursor.next;
  let left = readUnary(parser);
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.next.text);
    if (precedence === undefined || precedence < loosest) return left;
    const operator = parser.takeOperator().text as BinaryOperator;
    const right = readBinary(parser, precedence + 1);
    left = binary(operator, left, right, cursor.spanFrom(first));
  }
}

function readUnary(parser: Parser): Expression {
  const {cursor} = parser;
  const first = cursor.next;
  if (cursor.accept('sizeof')) return cursor.nested(() => readSizeOf(parser, first));
  if (PREFIXES.has(first.text)) return cursor.nested(() => readPrefixed(parser));
  const type = readBracketedType(parser);
  if (!type) return readSuffixes(parser, first, readPrimary(parser));
  if (cursor.is('{')) return readCompoundLiteral(parser, first, type);
  const operand = cursor.nested(() => readUnary(parser));
  return cast(operand, type, cursor.spanFrom(first));
}

function readPrefixed(parser: Parser): Expression {
  const {text} = parser.cursor.next;
  // An exercise that forbids multiplying does not forbid following a pointer.
  const first = parser.takeOperator(text === '*' || text === '&' ? `unary ${text}` : text);
  const operand = readUnary(parser);
  const span = parser.cursor.spanFrom(first);
  if (first.text === '*') return dereference(operand, span);
  if (first.text === '&') return addressOf(operand, span);
  if (first.text === '++' || first.text === '--') return update(first.text, operand, numberNode(1n, INT, span), span);
  return unary(first.text as '+' | '-' | '~' | '!', operand, span);
}

/** Only the type of the operand is kept, so it is never run. */
function readSizeOf(parser: Parser, keyword: Token): Expression {
  const {cursor} = parser;
  const first = cursor.next;
  let type = readBracketedType(parser) ?? readUnary(parser).type;
  if (cursor.is('{') && first.text === '(') type = readCompoundLiteral(parser, first, type).type;
  return sizeOfType(type, cursor.spanFrom(keyword));
}

function readBracketedType(parser: Parser): Type | undefined {
  const {cursor} = parser;
  if (!cursor.is('(') || !beginsType(parser, cursor.peek(1))) return undefined;
  cursor.take();
  const type = readTypeName(parser);
  cursor.expect(')');
  return type;
}

/** `(struct point){1, 2}` is a variable without a name: a local inside a function, and otherwise a global. */
function readCompoundLiteral(parser: Parser, first: Token, declared: Type): Expression {
  const {type, initialiser} = readInitialiser(parser, declared, 'the literal');
  const span = parser.cursor.spanFrom(first);
  if (parser.function) return readSuffixes(parser, first, node({kind: 'compound', initialiser}, type, span));
  const entity: Variable = {kind: 'variable', name: '', span, storage: 'static', type, isDefined: true};
  entity.initialiser = requireConstant(initialiser);
  return readSuffixes(parser, first, node({kind: 'name', entity}, type, span));
}

function readSuffixes(parser: Parser, first: Token, primary: Expression): Expression {
  const {cursor} = parser;
  for (let left = primary; ;) {
    if (cursor.accept('(')) {
      left = call(left, readArguments(parser), cursor.spanFrom(first));
    } else if (cursor.is('[')) {
      parser.takeOperator();
      const index = readExpression(parser);
      cursor.expect(']');
      left = subscript(left, index, cursor.spanFrom(first));
    } else if (cursor.is('.') || cursor.is('->')) {
      const select = parser.takeOperator().text === '.' ? member : arrow;
      left = select(left, cursor.name('the name of a field').text, cursor.spanFrom(first));
    } else if (cursor.is('++') || cursor.is('--')) {
      const {text, span} = parser.takeOperator();
      left = update(text, left, numberNode(1n, INT, span), cursor.spanFrom(first), true);
    } else {
      return left;
    }
  }
}

function readArguments(parser: Parser): Expression[] {
  const {cursor} = parser;
  const values: Expression[] = [];
  if (cursor.accept(')')) return values;
  do values.push(readAssignment(parser));
  while (cursor.accept(','));
  cursor.expect(')', cursor.is(';') ? undefined : 'Arguments have commas between them, and end with ")".');
  return values;
}

function readPrimary(parser: Parser): Expression {
  const {cursor} = parser;
  const {kind} = cursor.next;
  if (isName(cursor.next)) return readName(parser);
  if (kind === 'character') return characterLiteral(cursor.take());
  if (kind === 'number') {
    const number = numberLiteral(cursor.take());
    if (!parser.isDirective || number.type.kind !== 'integer' || number.type.bits === 64) return number;
    return cast(number, /u/i.test(cursor.peek(-1).text) ? UNSIGNED_LONG : LONG, number.span);
  }
  if (kind === 'string') {
    const {text, span} = parser.readString();
    return parser.stringLiteral(text, span);
  }
  if (!cursor.accept('('))
    throw cursor.unexpected(
      'a value',
      cursor.is('{') ? 'Values in braces can be given only where a variable is declared.' : undefined,
    );
  if (cursor.is('{')) throw unsupported('statementExpression', cursor.next.span);
  const inner = readExpression(parser);
  cursor.expect(')');
  return inner;
}

function readName(parser: Parser): Expression {
  const {cursor, scopes} = parser;
  const token = cursor.next;
  const {text, span} = token;
  if (parser.function && (text === '__func__' || text === '__FUNCTION__'))
    return parser.stringLiteral(charactersOf({...cursor.take(), text: `"${parser.function.name}"`}), span);
  const meaning = scopes.find(text) ?? libraryFunction(parser, token);
  if (!meaning) throw undeclared(parser, token);
  cursor.take();
  if (meaning.kind === 'typedef') throw syntaxError(span, `${text} is a type, and a value is needed here.`);
  if (meaning.kind === 'constant') return numberNode(meaning.value, meaning.type, span);
  if (meaning.kind === 'function') parser.uses.push({name: text, span});
  return node({kind: 'name', entity: meaning}, meaning.type, span);
}

/** A library function may be called without its #include, as older programs do. */
function libraryFunction(parser: Parser, {text: name, span}: Token): FunctionSymbol | undefined {
  const type = parser.cursor.peek(1).text === '(' ? parser.rules.libraryType(name) : undefined;
  return type && {kind: 'function', name, span, isExternal: true, type};
}
