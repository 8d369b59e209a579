// Declarators: the part of a declaration that wraps a name in *, [ ] and ( ), as in `*argv[]` or `(*compare)(int, int)`.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {checkLimit} from '../model/limits.js';
import {contains, type Variable} from '../model/tree.js';
import {arrayOf, constOf, pointerTo, sizeOf, unqualified, type Type} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import type {Token} from '../preprocessor/tokens.js';
import {integerValue} from '../semantics/constants.js';
import {integerOf, requireComplete} from '../semantics/conversions.js';
import {isName} from './cursor.js';
import type {Parser} from './parser.js';
import {newScope, type Scope} from './scopes.js';

export const QUALIFIERS: ReadonlySet<string> = new Set(['const', 'volatile', 'restrict', '__restrict']);

export interface Parameters {
  /** Undefined for `()`. */
  readonly variables: readonly Variable[] | undefined;
  readonly ellipsis: Span | undefined;
  /** A function's body goes on in the scope of its parameters. */
  readonly scope: Scope;
}

export interface Declarator {
  readonly name: Token | undefined;
  readonly type: Type;
  /** Given if the name is declared as a function, with its parameters written out. */
  readonly parameters: Parameters | undefined;
}

export interface NamedDeclarator extends Declarator {
  readonly name: Token;
  /** Where it is quoted from: its name, or the bracket around that in `(*f)(int)`. */
  readonly start: Token;
}

/** One step from a type to a type that is made of it. */
type Derivation = {readonly span: Span} & (
  | {readonly kind: 'pointer'; readonly isConst: boolean}
  | {readonly kind: 'array'; readonly length: bigint | 'variable' | undefined}
  | {readonly kind: 'function'; readonly parameters: Parameters}
);

/** A declaration must have a name, a parameter may, and the type in a cast has none. */
type Context = 'declaration' | 'parameter' | 'type';

export function readDeclarator(parser: Parser, base: Type, context: Context): Declarator {
  const {name, steps} = readDerivations(parser, context);
  const last = steps.at(-1);
  let type = base;
  for (const step of steps) {
    // The parameter `int a[n]` is only a pointer, so its length does not matter.
    if (step.kind === 'array' && step.length === 'variable' && !(context === 'parameter' && step === last))
      throw unsupported('variableLength', step.span);
    type = derive(type, step);
    checkLimit('typeLevels', levelsOf(type), step.span);
    checkLimit('typeParts', partsOf(type), step.span);
  }
  return {name, type, parameters: last?.kind === 'function' ? last.parameters : undefined};
}

export function readNamedDeclarator(parser: Parser, base: Type): NamedDeclarator {
  const {cursor} = parser;
  let ahead = 0;
  while (cursor.peek(ahead).text === '*' || QUALIFIERS.has(cursor.peek(ahead).text)) ahead++;
  const start = cursor.peek(ahead);
  const declarator = readDeclarator(parser, base, 'declaration');
  return {...declarator, name: declarator.name!, start};
}

/** A type as it is written in a cast or after `sizeof`. */
export function readTypeName(parser: Parser): Type {
  const {type, storage} = parser.rules.specifiers(parser);
  if (storage) throw syntaxError(storage.span, `${storage.text} belongs in a declaration, and not in a type.`);
  return readDeclarator(parser, type, 'type').type;
}

/** The steps are in the order that they apply to the base type: stars, suffixes from the right, then what is in brackets. */
function readDerivations(parser: Parser, context: Context): {name: Token | undefined; steps: Derivation[]} {
  const {cursor} = parser;
  const pointers: Derivation[] = [];
  while (cursor.is('*')) {
    const {span} = cursor.take();
    let isConst = false;
    while (QUALIFIERS.has(cursor.next.text)) if (cursor.take().text === 'const') isConst = true;
    pointers.push({kind: 'pointer', isConst, span});
  }

  let inner: {name: Token | undefined; steps: Derivation[]} = {name: undefined, steps: []};
  if (cursor.is('(') && (context === 'declaration' || beginsDeclarator(parser, cursor.peek(1)))) {
    cursor.take();
    inner = cursor.nested(() => readDerivations(parser, context));
    cursor.expect(')');
  } else if (context === 'declaration' || (context === 'parameter' && isName(cursor.next))) {
    inner.name = cursor.name('a name to declare');
  }

  const suffixes: Derivation[] = [];
  while (cursor.is('[') || cursor.is('(')) {
    const {span} = cursor.next;
    if (cursor.is('[')) suffixes.push(readLength(parser));
    else suffixes.push({kind: 'function', parameters: cursor.nested(() => readParameters(parser)), span});
  }
  return {name: inner.name, steps: [...pointers, ...suffixes.reverse(), ...inner.steps]};
}

/** After a "(", this tells `int (*)[3]` from `int (int)`. */
function beginsDeclarator({scopes}: Parser, token: Token): boolean {
  return ['*', '(', '['].includes(token.text) || (isName(token) && scopes.find(token.text)?.kind !== 'typedef');
}

function readLength(parser: Parser): Derivation {
  const {cursor} = parser;
  const open = cursor.expect('[');
  while (QUALIFIERS.has(cursor.next.text) || cursor.is('static')) cursor.take();
  if (cursor.is('*') && cursor.peek(1).text === ']') {
    cursor.take();
    return {kind: 'array', length: 'variable', span: cursor.take().span};
  }
  if (cursor.accept(']')) return {kind: 'array', length: undefined, span: cursor.spanFrom(open)};
  const expression = integerOf(parser.rules.assignment(parser), "An array's length");
  cursor.expect(']');
  const {span} = expression;
  const length = integerValue(expression) ?? 'variable';
  if (contains(expression, ({kind}) => kind === 'call' || kind === 'assign' || kind === 'update'))
    throw unsupported('variableLength', span);
  if (length !== 'variable' && length < 1n) throw syntaxError(span, `An array needs at least 1 item, not ${length}.`);
  return {kind: 'array', length, span};
}

function readParameters(parser: Parser): Parameters {
  const {cursor, scopes} = parser;
  const scope = newScope();
  cursor.expect('(');
  if (cursor.accept(')')) return {variables: undefined, ellipsis: undefined, scope};
  const variables: Variable[] = [];
  let ellipsis: Span | undefined;
  scopes.within(() => {
    do {
      if (variables.length > 0 && cursor.is('...')) ellipsis = cursor.take().span;
      else variables.push(readParameter(parser));
    } while (!ellipsis && cursor.accept(','));
  }, scope);
  cursor.expect(')');
  const empty = variables.find(({type}) => type.kind === 'void');
  if (empty && (variables.length > 1 || empty.name !== '' || ellipsis))
    throw syntaxError(empty.span, 'A parameter cannot be void.', 'On its own, (void) says that there are none.');
  return {variables: empty ? [] : variables, ellipsis, scope};
}

function readParameter(parser: Parser): Variable {
  const {cursor, scopes} = parser;
  const first = cursor.next;
  if (isName(first) && !scopes.find(first.text) && [',', ')'].includes(cursor.peek(1).text))
    throw unsupported('oldStyle', first.span);
  const {type: base, storage} = parser.rules.specifiers(parser);
  if (storage && storage.text !== 'register') throw syntaxError(storage.span, `A parameter cannot be ${storage.text}.`);
  const {name, type: declared} = readDeclarator(parser, base, 'parameter');
  // Neither an array nor a function can be passed, so such a parameter is a pointer.
  let type = declared.kind === 'array' ? pointerTo(declared.item) : declared;
  if (type.kind === 'function') type = pointerTo(type);
  const span = name?.span ?? cursor.spanFrom(first);
  const variable: Variable = {
    kind: 'variable',
    name: name?.text ?? '',
    span,
    storage: 'argument',
    type,
    isDefined: true,
  };
  if (name) scopes.declare(name, variable);
  return variable;
}

function derive(type: Type, step: Derivation): Type {
  if (step.kind === 'pointer') return step.isConst ? constOf(pointerTo(type)) : pointerTo(type);
  if (step.kind === 'function') {
    if (type.kind === 'array' || type.kind === 'function')
      throw syntaxError(
        step.span,
        `A function cannot return ${type.kind === 'array' ? 'an array' : 'a function'}.`,
        'Return a pointer.',
      );
    const {variables, ellipsis} = step.parameters;
    const parameters = variables?.map((variable) => unqualified(variable.type));
    return {kind: 'function', result: unqualified(type), parameters, isVariadic: ellipsis !== undefined};
  }
  if (type.kind === 'array' && type.length === undefined)
    throw syntaxError(
      step.span,
      'Only the first length of an array may be left out.',
      'Give the others, as in int m[][3].',
    );
  requireComplete(type, step.span);
  if (typeof step.length !== 'bigint') return arrayOf(type, undefined);
  checkLimit('words', step.length * BigInt(sizeOf(type)), step.span);
  return arrayOf(type, Number(step.length));
}

function componentsOf(type: Type): readonly Type[] {
  if (type.kind === 'function') return [type.result, ...(type.parameters ?? [])];
  if (type.kind === 'array') return [type.item];
  return type.kind === 'pointer' ? [type.target] : [];
}

function levelsOf(type: Type): number {
  return 1 + componentsOf(type).reduce((most, each) => Math.max(most, levelsOf(each)), 0);
}

/** With typedefs, a short text can stand for a type of very many parts. */
function partsOf(type: Type): number {
  return componentsOf(type).reduce((sum, each) => sum + partsOf(each), 1);
}
