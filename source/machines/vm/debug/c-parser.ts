// Parses C's expressions, without calls and assignments, for a program that has a source.
import type {ExpressionContext} from '../../../core/parts.js';
import {plainMinus} from '../../../core/text/characters.js';
import {syntaxError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {Cursor} from '../../shared/expression-cursor.js';
import {unknownValue} from '../../shared/expression-mistakes.js';
import {computedTerm, debuggerTerm} from '../../shared/expression-terms.js';
import type {Int} from '../../shared/int64.js';
import {shownName} from '../model/declarations.js';
import {INT, LONG, pointerTo, type Type} from '../model/types.js';
import type {PortableVm} from '../runtime/vm.js';
import {printers} from './breakpoints.js';
import {BOOL, narrowed, ULONG} from './c-arithmetic.js';
import {readLiteral, readType, VOID} from './c-literals.js';
import {constantOperand, COperators} from './c-operators.js';
import {BLOCK_NAME, blockTerm, DeclaredNames} from './declared-names.js';
import type {Listing} from './listing.js';
import {areSameName, Mistyped, scalarOf, type Operand, type OperandTerm, type Scalar} from './operands.js';
import {IDENTIFIER, Paths} from './paths.js';
import {REGISTERS, registerTerm, type VmTerm} from './stored-values.js';
import type {TypedMemory} from './typed-memory.js';

/** From lowest precedence to highest. */
const PRECEDENCE = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const OPERATOR = /^(?:\|\||&&|<<|>>|[=!<>]=|[-+*/%<>=&|^])/;
const CHANGE = /^(?:\+\+|--|(?:<<|>>|[-+*/%&|^])=)/;
const FUNCTION_POINTER = pointerTo({kind: 'opaque', size: 1, name: 'func'});

const BUILT_IN: ReadonlyMap<string, Scalar> = new Map([
  ['NULL', scalarOf(0, pointerTo(VOID))],
  ['true', scalarOf(1, BOOL)],
  ['false', scalarOf(0, BOOL)],
  ['EOF', scalarOf(-1, INT)],
]);

/** The functions and constants that have names of their own, and not a function's or a struct's. */
function constantsOf({assembly}: Listing): Map<string, Scalar> {
  const symbols = [...assembly.symbols.values()].filter(({kind, scope}) => kind !== 'data' && scope === undefined);
  const constants = new Map(BUILT_IN);
  // Where a library's function has the name of the program's, the program's comes first.
  for (const {name, kind, value, block} of symbols.filter(({name}) => !name.includes('.')).reverse()) {
    const integer = narrowed(value, INT) === value ? INT : LONG;
    constants.set(
      shownName(name),
      kind === 'code' ? scalarOf(value, FUNCTION_POINTER, block) : scalarOf(value, integer),
    );
  }
  return constants;
}

export function cNames(vm: PortableVm, listing: Listing): string[] {
  const {names} = new DeclaredNames(vm.processor, listing, 'c');
  const constants = [...constantsOf(listing).keys()].filter((name) => !name.startsWith('__'));
  return [...new Set([...names, ...constants, ...REGISTERS, 'mem[0]'])];
}

export class CParser extends Cursor {
  readonly #vm: PortableVm;
  readonly #listing: Listing;
  readonly #context: ExpressionContext;
  readonly #operators: COperators;
  readonly #paths: Paths;
  readonly #memory: TypedMemory;
  readonly #declared: DeclaredNames;
  readonly #constants: ReadonlyMap<string, Scalar>;
  /** Every name so far has one type in the whole program. */
  #areTypesFixed = true;

  constructor(span: Span, vm: PortableVm, memory: TypedMemory, context: ExpressionContext) {
    super(span);
    this.#vm = vm;
    this.#listing = memory.listing;
    this.#context = context;
    this.#memory = memory;
    this.#operators = new COperators(memory);
    this.#paths = new Paths(memory, 'c');
    this.#declared = new DeclaredNames(vm.processor, memory.listing, 'c');
    this.#constants = constantsOf(memory.listing);
  }

  whole(): OperandTerm {
    const start = this.ahead(1);
    const term = this.#expression();
    if (this.rest !== '') throw this.unexpected('an operator');
    return this.#context.isTest ? this.#checked(this.#operators.truth(term), start) : term;
  }

  #expression(): OperandTerm {
    let term = this.#choice();
    while (this.accept(',')) term = this.#operators.binary(',', term, this.#choice());
    return term;
  }

  #choice(): OperandTerm {
    const test = this.#binary(0);
    if (!this.accept('?')) return test;
    const first = this.#expression();
    this.expect(':');
    return this.#operators.choice(test, first, this.#choice());
  }

  /** Reads operands that are joined by operators of at least some precedence. */
  #binary(least: number): OperandTerm {
    const start = this.ahead(1);
    let left = this.#checked(this.#unary(), start);
    for (;;) {
      this.#refuseChange();
      const written = OPERATOR.exec(plainMinus(this.rest.slice(0, 2)))?.[0] ?? '';
      const symbol = written === '=' ? '==' : written;
      const level = PRECEDENCE.findIndex((symbols) => symbols.includes(symbol));
      if (level < least) return left;
      const operator = this.take(written.length);
      left = this.#checked(this.#operators.binary(symbol, left, this.#binary(level + 1)), operator);
    }
  }

  #unary(): OperandTerm {
    this.countPart();
    this.#refuseChange();
    const symbol = ['*', '&', '!', '~', '-', '+'].find((each) => this.accept(each));
    const start = this.ahead(1);
    if (!symbol) return IDENTIFIER.exec(this.rest)?.[0] === 'sizeof' ? this.#sizeOf() : this.#castOrPath();
    const operand = this.#unary();
    if (symbol === '*') return this.#paths.pointee(operand, this.textSince(start));
    return symbol === '&'
      ? this.#paths.address(operand, this.textSince(start))
      : this.#operators.unary(symbol, operand);
  }

  #sizeOf(): OperandTerm {
    this.expect('sizeof');
    const start = this.ahead(1);
    if (!this.accept('(')) return this.#operators.sizeOf(this.#unary());
    const type = this.#typeInParentheses();
    return type ? constantOperand(scalarOf(type.size, ULONG)) : this.#operators.sizeOf(this.#parenthesised(start));
  }

  #castOrPath(): OperandTerm {
    const start = this.ahead(1);
    if (!this.accept('(')) return this.#withSuffixes(this.#primary(), start);
    const type = this.#typeInParentheses();
    if (!type) return this.#parenthesised(start);
    if (type.kind !== 'integer' && type.kind !== 'pointer')
      throw syntaxError(start, 'A cast must be to an integer or a pointer.');
    return this.#operators.cast(type, this.#unary());
  }

  /** This and the next are called after the "(". */
  #typeInParentheses(): Type | undefined {
    const isValue = (name: string): boolean => this.#declared.has(name) || this.#constants.has(name);
    const type = readType(this, this.#listing.assembly.declarations.structs, isValue);
    if (type) this.expect(')');
    return type;
  }

  #parenthesised(start: Span): OperandTerm {
    const inner = this.#expression();
    this.expect(')');
    return this.#withSuffixes(inner, start);
  }

  #withSuffixes(operand: OperandTerm, start: Span): OperandTerm {
    const term = this.#paths.readSuffixes(operand, start, this, () => this.#expression());
    if (this.rest.startsWith('(')) throw syntaxError(start, 'An expression here cannot call a function.');
    return term;
  }

  #primary(): OperandTerm {
    const literal = readLiteral(this);
    if (literal !== undefined)
      return {...constantOperand(literal), type: typeof literal === 'string' ? 'text' : undefined};
    const block = BLOCK_NAME.exec(this.rest)?.[0];
    if (block) {
      this.take(block.length);
      this.#areTypesFixed = false;
      return blockTerm(block, this.#vm.processor);
    }
    const name = IDENTIFIER.exec(this.rest)?.[0];
    if (!name) throw this.unexpected('a value');
    const span = this.take(name.length);
    const scalar = this.#constants.get(name);
    const constant = scalar && constantOperand(scalar);
    if (this.#declared.has(name)) {
      this.#areTypesFixed &&= !constant && this.#declared.onlyTypeOf(name) !== undefined;
      return this.#declared.term(name, this.#context.keepsToCall ?? false, constant);
    }
    const term = constant ?? this.#ofDebugger(name.toLowerCase());
    if (term) return term;
    // The library may have a function that the program has not linked.
    if (this.rest.startsWith('(')) throw syntaxError(span, 'An expression here cannot call a function.');
    const struct = this.#listing.assembly.declarations.structs.find((each) => areSameName(each.name, name, 'assembly'));
    if (struct && struct.name !== name)
      throw syntaxError(span, `${name} is not known here, as typedefs are not.`, `Write struct ${struct.name}.`);
    const accepted = 'a variable, a function or an enum constant. Macros and typedefs are not known';
    throw unknownValue(span, accepted, cNames(this.#vm, this.#listing));
  }

  /** The names that the debugger adds, where the program has no such name. */
  #ofDebugger(name: string): OperandTerm | undefined {
    if (name === 'mem' && this.accept('[')) return this.#paths.readWords(this, () => this.#expression());
    const register = REGISTERS.find((each) => each === name);
    if (register) return this.#register(registerTerm(register, this.#vm));
    const term = debuggerTerm(name, this.#context, printers(this.#vm.processor, this.#listing));
    const operandOf = (value: string | number): Operand => (typeof value === 'string' ? value : scalarOf(value, LONG));
    return term && {...computedTerm([term], ([value]) => operandOf(value!)), type: term.type};
  }

  #register(register: VmTerm): OperandTerm {
    return {
      ...computedTerm([register], ([word]) => scalarOf(word as Int, LONG)),
      assign: (value) => register.assign!(this.#memory.converted('A register', value, LONG).words[0]!, register),
    };
  }

  /** A mistake in types that no step can mend is refused now, as a breakpoint with it would silently never stop. */
  #checked(term: OperandTerm, span: Span): OperandTerm {
    const value = this.#areTypesFixed && term.read();
    if (value instanceof Mistyped) throw syntaxError(span, value.reason!);
    return term;
  }

  #refuseChange(): void {
    const symbol = CHANGE.exec(this.rest)?.[0];
    if (symbol)
      throw syntaxError(this.ahead(symbol.length), `${symbol} would change the program.`, 'Use set for that.');
  }
}
