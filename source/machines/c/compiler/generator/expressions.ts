// The code for expressions. Each leaves its value on the stack: one word for a scalar, several for a struct, none for void.
import {contains, type Expression, type ExpressionOf} from '../model/tree.js';
import {isScalar, isVoidPointer, sizeOf, type IntegerType, type PointerType, type Type} from '../model/types.js';
import {
  emitArithmetic,
  emitComparison,
  emitConversion,
  emitFit,
  emitOffset,
  NOT,
  setBitsFor,
  wordOf,
} from './arithmetic.js';
import {emitCall} from './calls.js';
import type {Frame, Output} from './frame.js';
import type {Listing} from './listing.js';
import {PlaceGenerator} from './places.js';

export class ExpressionGenerator {
  readonly places: PlaceGenerator;
  readonly #output: Output;
  readonly #listing: Listing;
  readonly #frame: Frame;

  constructor(output: Output, frame: Frame) {
    this.#output = output;
    this.#listing = output.listing;
    this.#frame = frame;
    this.places = new PlaceGenerator(output, frame, (value) => this.push(value));
  }

  /** Numbers, loads and conversions have no `.loc` of their own. They share that of whatever uses them. */
  push(expression: Expression): void {
    switch (expression.kind) {
      case 'number':
        return this.#listing.emit(`push ${wordOf(expression.value)}`);
      case 'name':
      case 'member':
      case 'dereference':
      case 'compound':
        return this.places.load(expression);
      case 'address':
        return expression.isDecay
          ? this.places.decay(expression.operand)
          : this.places.address(expression.operand, false);
      case 'offset':
        return this.places.offset(expression, false);
      case 'convert':
        return this.#pushConverted(expression);
      default:
        return this.#listing.at(expression.span, () => this.#operate(expression));
    }
  }

  /** Works an expression out for its effects alone, and leaves nothing. */
  discard(expression: Expression): void {
    this.#listing.at(expression.span, () => {
      if (expression.kind === 'assign') return this.#assign(expression, false);
      if (expression.kind === 'update') return this.#update(expression, false);
      if (expression.kind === 'comma') {
        this.discard(expression.left);
        return this.discard(expression.right);
      }
      const {type} = expression;
      this.push(expression);
      if (sizeOf(type) === 1) this.#listing.emit('pop');
      else if (sizeOf(type) > 1)
        this.#listing.emit(`addrlocal ${this.#frame.temporary(type)}`, `storen ${sizeOf(type)}`);
    });
  }

  /** Jumps to a label if the truth of a condition is `wanted`, and otherwise goes on. */
  jumpIf(condition: Expression, wanted: boolean, label: string): void {
    if (condition.kind !== 'logical') {
      return this.#listing.at(condition.span, () => {
        this.push(condition);
        this.#listing.emit(`${wanted ? 'jnz' : 'jz'} ${label}`);
      });
    }
    // A true left side settles ||, and a false one settles &&.
    const settling = condition.operator === '||';
    const skip = settling === wanted ? undefined : this.#frame.labels('skip')[0];
    this.jumpIf(condition.left, settling, skip ?? label);
    this.jumpIf(condition.right, wanted, label);
    if (skip) this.#listing.label(skip);
  }

  #operate(expression: Expression): void {
    const listing = this.#listing;
    switch (expression.kind) {
      case 'unary':
        return this.#unary(expression);
      case 'arithmetic':
        // Where the operands do no arithmetic of their own, the directive reads better above them.
        if (expression.height === 2) setBitsFor(listing, expression.operator, expression.type);
        this.push(expression.left);
        this.push(expression.right);
        return emitArithmetic(listing, expression.operator, expression.type as IntegerType);
      case 'comparison':
        this.push(expression.left);
        this.push(expression.right);
        return emitComparison(listing, expression.operator, expression.left.type);
      case 'distance': {
        const size = sizeOf((expression.left.type as PointerType).target);
        this.push(expression.left);
        this.push(expression.right);
        return listing.emit('sub', ...(size === 1 ? [] : [`push ${size}`, 'div']));
      }
      case 'logical':
        return this.#choose(
          expression,
          () => listing.emit('push 1'),
          () => listing.emit('push 0'),
        );
      case 'conditional':
        return this.#choose(
          expression.condition,
          () => this.push(expression.left),
          () => this.push(expression.right),
        );
      case 'comma':
        this.discard(expression.left);
        return this.push(expression.right);
      case 'assign':
        return this.#assign(expression, true);
      case 'update':
        return this.#update(expression, true);
      case 'call':
        return this.#call(expression);
    }
  }

  #call(call: ExpressionOf<'call'>, allocated?: Type): void {
    emitCall(this.#output, this.#frame, (value) => this.push(value), call, allocated);
  }

  #pushConverted({operand, type}: ExpressionOf<'convert'>): void {
    if (type.kind === 'void') return this.discard(operand);
    if (operand.kind === 'call' && isVoidPointer(operand.type) && type.kind === 'pointer')
      return this.#listing.at(operand.span, () => this.#call(operand, type.target));
    this.push(operand);
    this.#convert(operand.type, type);
  }

  #convert(from: Type, to: Type): void {
    if (from.kind === 'integer' && from.bits < 32 && this.#output.mixedWidths.has(from.bits))
      emitFit(this.#listing, from);
    emitConversion(this.#listing, from, to);
  }

  #unary({operator, operand, type}: ExpressionOf<'unary'>): void {
    const listing = this.#listing;
    const integer = type as IntegerType;
    if (operator === '-') listing.emit('push 0');
    this.push(operand);
    if (operator === '-') return emitArithmetic(listing, '-', integer);
    if (operator === '!') return listing.emit(...NOT);
    listing.emit('not');
    if (!integer.isSigned) emitFit(listing, integer);
  }

  #choose(condition: Expression, ifTrue: () => void, ifFalse: () => void): void {
    const [otherwise, end] = this.#frame.labels('false', 'end');
    this.jumpIf(condition, false, otherwise);
    ifTrue();
    this.#listing.emit(`jmp ${end}`);
    this.#listing.label(otherwise);
    ifFalse();
    this.#listing.label(end);
  }

  #assign({left, right, type}: ExpressionOf<'assign'>, isUsed: boolean): void {
    this.push(right);
    if (!isUsed || isScalar(type)) {
      if (isUsed) this.#listing.emit('dup');
      return this.places.store(left);
    }
    // A struct is too long for dup, so it is read back from where it was stored.
    const scratch = this.#frame.scratch();
    this.places.address(left, true);
    this.#listing.emit('dup', `storelocal ${scratch}`);
    this.places.storeIndirect(type);
    this.#listing.emit(`loadlocal ${scratch}`);
    this.places.loadIndirect(type);
  }

  /** `x += y`, `++x` and `x++`. The address of x is worked out only once. */
  #update({operator, left, right, working, type, isPostfix}: ExpressionOf<'update'>, isUsed: boolean): void {
    const listing = this.#listing;
    const isNamed = this.places.named(left) !== undefined;
    // In `total += f()`, C does not let the call come between the load of total and the store.
    const early = contains(right, ({kind}) => kind === 'call') ? this.#frame.temporary(right.type) : undefined;
    // The address lies on the stack under the value, so there the result cannot wait.
    const keepResult = (): void => listing.emit('dup', ...(isNamed ? [] : [`storelocal ${this.#frame.scratch()}`]));

    if (isNamed && right.height === 1) setBitsFor(listing, operator, working);
    if (early) {
      this.push(right);
      listing.emit(`storelocal ${early}`);
    }
    if (isNamed) {
      this.places.load(left);
    } else {
      this.places.address(left, true);
      listing.emit('dup');
      listing.at(left.span, () => this.places.loadIndirect(type));
    }
    if (isUsed && isPostfix) keepResult();
    this.#convert(type, working);
    if (early) listing.emit(`loadlocal ${early}`);
    else this.push(right);
    if (working.kind === 'pointer') emitOffset(listing, operator, working, right.type);
    else emitArithmetic(listing, operator, working as IntegerType);
    emitConversion(listing, working, type);
    if (isUsed && !isPostfix) keepResult();

    if (isNamed) return this.places.store(left);
    listing.emit('swap', 'storei');
    if (isUsed) listing.emit(`loadlocal ${this.#frame.scratch()}`);
  }
}
