// A whole file of C (a translation unit): its declarations and its functions.
import type {Use} from '../../../../core/parts.js';
import {syntaxError} from '../../../../core/text/errors.js';
import {Source, wholeOf, type Span} from '../../../../core/text/source.js';
import {headerDeclaring} from '../../library/library.js';
import type {FunctionSymbol, Unit} from '../model/tree.js';
import {arrayOf, INT, type FunctionType} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import {Preprocessor} from '../preprocessor/preprocessor.js';
import type {Token} from '../preprocessor/tokens.js';
import {requireInteger} from '../semantics/constants.js';
import {decayed, requireComplete} from '../semantics/conversions.js';
import {Cursor, KEYWORDS} from './cursor.js';
import {declareFunction, readDeclarators} from './declarations.js';
import {readNamedDeclarator, type Parameters} from './declarators.js';
import {readAssignment, readExpression} from './expressions.js';
import {Parser, type Rules} from './parser.js';
import {whereDeclared} from './scopes.js';
import {readSpecifiers} from './specifiers.js';
import {StatementReader} from './statements.js';

const RULES: Rules = {assignment: readAssignment, specifiers: readSpecifiers, libraryType};

/** What the library may use besides C. The generator makes one instruction of each. */
const BUILT_INS = `
  void *__alloc(unsigned long); void __free(void *); void *__resize(void *, unsigned long); void __exit(int);
  void __printc(int); void __eprintc(int); int __readc(void); long *__arguments(void);`;

export interface Program extends Unit {
  readonly source: Source;
  readonly uses: readonly Use[];
  /** The constants of the enums that stand outside any function. */
  readonly constants: readonly {readonly name: string; readonly value: bigint}[];
  /** A function that returns the value of the expression which runs in place of main. */
  readonly call: FunctionSymbol | undefined;
}

export function parseProgram(source: Source, callText?: string): Program {
  const preprocessor = new Preprocessor(holds);
  const tokens = preprocessor.run(source);
  const parser = new Parser(new Cursor(tokens, wholeOf(source)), RULES);
  readUnit(parser);
  const keywords = tokens.filter(({text}) => KEYWORDS.has(text)).map(({text, span}) => ({name: text, span}));

  const definedFunctions = new Set(
    parser.entities.filter((each) => each.kind === 'function' && each.definition).map(({name}) => name),
  );
  // What a header declares has the span of its #include, and is not the program's doing.
  const uses = [...keywords, ...parser.uses]
    .filter((use) => !definedFunctions.has(use.name) && source.text[use.span!.start] !== '#')
    .sort((a, b) => a.span!.start - b.span!.start);
  const constants = [...parser.scopes.innermost.names].flatMap(([name, meaning]) =>
    meaning.kind === 'constant' ? {name, value: meaning.value} : [],
  );
  const call = callText === undefined ? undefined : readCall(parser, preprocessor, new Source(callText, 'call'));
  return {source, entities: parser.entities, externals: parser.externals, uses, constants, call};
}

export function parseLibraryUnit(name: string, text: string): Unit {
  const source = new Source(`${BUILT_INS}\n${text}`, name);
  const parser = new Parser(new Cursor(new Preprocessor(holds).run(source), wholeOf(source)), RULES);
  parser.isLibrary = true;
  readUnit(parser);
  return parser;
}

const headers = new Map<string, Unit>();

function libraryType(name: string): FunctionType | undefined {
  const header = headerDeclaring(name);
  if (header === undefined) return undefined;
  if (!headers.has(header)) headers.set(header, parseLibraryUnit(header, `#include <${header}>`));
  const entity = headers.get(header)!.externals.get(name);
  return entity?.kind === 'function' ? entity.type : undefined;
}

/** Whether the condition of an `#if` is true. */
function holds(tokens: readonly Token[], directive: Span): boolean {
  const parser = new Parser(new Cursor(tokens, directive), RULES);
  parser.isDirective = true;
  const condition = readExpression(parser);
  if (!parser.cursor.isAtEnd) throw parser.cursor.unexpected('the end of the condition');
  return requireInteger(condition, 'The condition of an #if') !== 0n;
}

function readUnit(parser: Parser): void {
  while (!parser.cursor.isAtEnd) if (!parser.cursor.accept(';')) readTopLevel(parser);
  for (const entity of parser.entities) {
    if (entity.kind !== 'variable' || !entity.isDefined) continue;
    // A global `int a[];` that never gets a length has one item.
    if (entity.type.kind === 'array') entity.type = arrayOf(entity.type.item, entity.type.length ?? 1);
    requireComplete(entity.type, entity.span);
  }
}

function readTopLevel(parser: Parser): void {
  const {cursor} = parser;
  const first = cursor.next;
  // Older programs leave out the int of `int main()`.
  const specifiers = cursor.is('main') ? {type: INT, storage: undefined} : readSpecifiers(parser);
  if (cursor.accept(';')) return;
  const declarator = readNamedDeclarator(parser, specifiers.type);
  const {name, type, parameters} = declarator;
  if (type.kind !== 'function' || !parameters || !cursor.is('{')) {
    readDeclarators(parser, specifiers, declarator);
    if (parameters && cursor.is('{'))
      throw syntaxError(cursor.peek(-1).span, `This ";" cuts ${name.text} off from its body.`, 'Take it out.');
    return;
  }
  // In a definition, `f()` has no parameters.
  const symbol = declareFunction(parser, name, {...type, parameters: type.parameters ?? []}, specifiers.storage);
  if (symbol.definition)
    throw syntaxError(
      name.span,
      `${name.text} is already defined, ${whereDeclared(symbol.definition.name)}.`,
      'Give one of them another name.',
    );
  readFunction(parser, symbol, parameters, name.span, cursor.spanFrom(first));
}

function readFunction(parser: Parser, symbol: FunctionSymbol, parameters: Parameters, name: Span, header: Span): void {
  const {variables = [], ellipsis, scope} = parameters;
  if (ellipsis && !parser.isLibrary) throw unsupported('variadic', ellipsis);
  if (symbol.type.result.kind !== 'void') requireComplete(symbol.type.result, name);
  for (const parameter of variables) {
    if (parameter.name === '') throw syntaxError(parameter.span, 'This parameter needs a name.');
    requireComplete(parameter.type, parameter.span);
  }
  parser.function = symbol;
  const body = parser.scopes.within(() => new StatementReader(parser).readBody(), scope);
  parser.function = undefined;
  symbol.definition = {name, header, parameters: variables, body, closingBrace: parser.cursor.peek(-1).span};
}

/** Reads an expression as if it stood in a function at the end of the file. */
function readCall(parser: Parser, preprocessor: Preprocessor, source: Source): FunctionSymbol {
  const span = wholeOf(source);
  const type: FunctionType = {kind: 'function', result: INT, parameters: [], isVariadic: false};
  const symbol: FunctionSymbol = {kind: 'function', name: 'call', span, isExternal: false, type};
  parser.cursor = new Cursor(preprocessor.run(source), span);
  parser.function = symbol;
  const value = decayed(readExpression(parser));
  parser.cursor.accept(';');
  if (!parser.cursor.isAtEnd) throw parser.cursor.unexpected('the end of the call');
  symbol.type = {...type, result: value.type};
  symbol.definition = {
    name: span,
    header: span,
    parameters: [],
    body: [{kind: 'return', value, span}],
    closingBrace: span,
  };
  return symbol;
}
