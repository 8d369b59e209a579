// Declarations: gives each name its meaning, and joins the declarations that mean the same variable or function.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Entity, FunctionSymbol, Statement, Variable} from '../model/tree.js';
import {areCompatible, isComplete, typeText, type FunctionType, type Type} from '../model/types.js';
import type {Token} from '../preprocessor/tokens.js';
import {requireComplete} from '../semantics/conversions.js';
import {readNamedDeclarator, type NamedDeclarator} from './declarators.js';
import {readInitialiser, requireConstant} from './initialisers.js';
import type {Parser, Specifiers} from './parser.js';
import {declaredTwice, whereDeclared} from './scopes.js';

/** Reads the declarators after some specifiers, and the ";". `first` is one that has been read already. */
export function readDeclarators(parser: Parser, specifiers: Specifiers, first?: NamedDeclarator): Statement[] {
  const {cursor} = parser;
  const statements: Statement[] = [];
  if (!first && cursor.accept(';')) return statements;
  let declarator = first;
  do {
    const statement = declare(parser, declarator ?? readNamedDeclarator(parser, specifiers.type), specifiers.storage);
    if (statement) statements.push(statement);
    declarator = undefined;
  } while (cursor.accept(','));
  cursor.expect(';');
  return statements;
}

/** Only a local variable needs a statement, since it alone is set up as the program runs. */
function declare(parser: Parser, declarator: NamedDeclarator, storage: Token | undefined): Statement | undefined {
  const {cursor, scopes} = parser;
  const {name, type} = declarator;
  if (storage?.text === 'typedef') {
    declareTypedef(parser, name, type);
  } else if (type.kind === 'function') {
    declareFunction(parser, name, type, storage);
    if (cursor.is('{'))
      throw syntaxError(
        name.span,
        `${name.text} cannot be defined inside another function or declaration.`,
        'Is a } missing above it?',
      );
  } else if (type.kind === 'void') {
    throw syntaxError(name.span, `${name.text} cannot be void: a variable must hold something.`);
  } else if (scopes.isFileScope || storage?.text === 'extern') {
    declareGlobal(parser, name, type, storage);
  } else {
    return declareLocal(parser, declarator, storage?.text === 'static');
  }
  return undefined;
}

function declareTypedef({scopes}: Parser, name: Token, type: Type): void {
  const earlier = scopes.innermost.names.get(name.text);
  if (earlier?.kind === 'typedef' && areCompatible(earlier.type, type)) return;
  if (type.kind === 'struct') type.struct.alias ??= name.text;
  scopes.declare(name, {kind: 'typedef', type, span: name.span});
}

function declareLocal(parser: Parser, {name, type, start}: NamedDeclarator, isStatic: boolean): Statement | undefined {
  const {cursor, scopes} = parser;
  const storage = isStatic ? 'static' : 'local';
  const variable: Variable = {
    kind: 'variable',
    name: name.text,
    span: name.span,
    storage,
    type,
    isDefined: true,
    owner: parser.function,
  };
  // The name is known inside its own initialiser, as in `p = malloc(sizeof *p)`.
  scopes.declare(name, variable);
  const given = cursor.accept('=') ? readInitialiser(parser, type, name.text) : undefined;
  variable.type = given?.type ?? type;
  if (variable.type.kind === 'array' && !isComplete(variable.type))
    throw syntaxError(name.span, `The array ${name.text} needs a length, or items to count.`);
  requireComplete(variable.type, name.span);
  if (!isStatic) return {kind: 'declaration', variable, initialiser: given?.initialiser, span: cursor.spanFrom(start)};
  variable.initialiser = given && requireConstant(given.initialiser);
  parser.entities.push(variable);
  return undefined;
}

function declareGlobal(parser: Parser, name: Token, type: Type, storage: Token | undefined): void {
  const {cursor, scopes} = parser;
  if (storage?.text === 'auto' || storage?.text === 'register')
    throw syntaxError(storage.span, `Only a local variable can be ${storage.text}.`);
  const {text, span} = name;
  const isExternal = storage?.text !== 'static';
  const fresh: Variable = {kind: 'variable', name: text, span, storage: 'static', type, isExternal, isDefined: false};
  const variable = link(parser, name, fresh, storage?.text === 'extern');
  if (isComplete(type)) variable.type = type;
  // `int n;` may be repeated. It defines n as 0, unless one of the declarations gives a value.
  variable.isDefined ||= storage?.text !== 'extern';
  if (!cursor.accept('=')) return;
  if (!scopes.isFileScope) throw syntaxError(span, 'Inside a function, an extern variable cannot be given a value.');
  if (variable.initialiser) throw declaredTwice(name, variable.span);
  const given = readInitialiser(parser, variable.type, text);
  variable.type = given.type;
  variable.initialiser = requireConstant(given.initialiser);
  variable.isDefined = true;
}

export function declareFunction(
  parser: Parser,
  name: Token,
  type: FunctionType,
  storage: Token | undefined,
): FunctionSymbol {
  const isStatic = storage?.text === 'static';
  if (storage && storage.text !== 'extern' && !(isStatic && parser.scopes.isFileScope))
    throw syntaxError(storage.span, `A function cannot be declared ${storage.text} here.`);
  const fresh: FunctionSymbol = {kind: 'function', name: name.text, span: name.span, isExternal: !isStatic, type};
  const symbol = link(parser, name, fresh, !isStatic);
  if (type.parameters) symbol.type = type;
  return symbol;
}

/**
 * Declares a global or a function. If an earlier declaration means the same one, that is returned in place of `fresh`.
 * A declaration that `inherits` is static if the earlier one was.
 */
function link<T extends Entity>(parser: Parser, name: Token, fresh: T, inherits: boolean): T {
  const {scopes, externals, entities} = parser;
  const visible = scopes.find(name.text);
  const isLinked = visible?.kind === 'function' || (visible?.kind === 'variable' && visible.isExternal !== undefined);
  const earlier = isLinked ? visible : externals.get(name.text);
  if (!earlier) {
    scopes.declare(name, fresh);
    entities.push(fresh);
    if (fresh.isExternal) externals.set(name.text, fresh);
    return fresh;
  }
  const where = whereDeclared(earlier.span);
  if (!areCompatible(earlier.type, fresh.type)) {
    const message = `This is ${typeText(fresh.type, name.text)}, but ${where} it is ${typeText(earlier.type, name.text)}.`;
    const readAlike = typeText(fresh.type) === typeText(earlier.type);
    const hint = readAlike
      ? 'These are two structs of one name. Define the struct once, above both.'
      : 'Make the two declarations agree, or give one of them another name.';
    throw syntaxError(name.span, message, hint);
  }
  if (earlier.isExternal !== fresh.isExternal && !inherits)
    throw syntaxError(name.span, `${name.text} must be static both here and ${where}, or in neither place.`);
  scopes.declare(name, earlier);
  return earlier as T;
}
