// The expressions that name a place in memory (C's lvalues): *p, a[i], s.x and p->x. Also &, which gives its address.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {clip, didYouMean, listed} from '../../../../core/text/words.js';
import {node, written, type Expression} from '../model/tree.js';
import {constOf, hasConst, isCharacter, pointerTo, typeText, type Field, type StructType} from '../model/types.js';
import {described, integerOf, promoted, requireComplete, valueOf} from './conversions.js';

export function isPlace(expression: Expression): boolean {
  if (expression.kind === 'member') return isPlace(expression.operand);
  return expression.kind === 'name' || expression.kind === 'dereference' || expression.kind === 'compound';
}

/** Refuses anything that `=`, `+=` or `++` cannot change. */
export function requireModifiable(target: Expression, operator: string): void {
  const {type, span} = target;
  const text = written(target);
  if (!isPlace(target) || type.kind === 'function') {
    const hint = operator === '=' ? 'To compare two values, write ==.' : undefined;
    throw syntaxError(span, `${operator} needs a variable or another place to change, and ${text} is not one.`, hint);
  }
  if (type.kind === 'array') {
    const copy = isCharacter(type.item)
      ? `To copy a string, write strcpy(${text}, …).`
      : 'Assign its items one by one.';
    const hint = operator === '=' ? copy : 'Use a pointer into it, or an index.';
    throw syntaxError(span, `${text} is an array, and an array cannot be assigned to.`, hint);
  }
  if (hasConst(type)) {
    const message = `${text} ${type.isConst ? 'is const' : 'has a const field'}, so it cannot be changed.`;
    throw syntaxError(span, message, 'If it is meant to change, take const out of the declaration.');
  }
  requireComplete(type, span);
}

export function addressOf(operand: Expression, span: Span): Expression {
  if (!isPlace(operand))
    throw syntaxError(span, `${written(operand)} is only a value, so it has no address for & to give.`);
  return node({kind: 'address', operand, isDecay: false}, pointerTo(operand.type), span);
}

export function dereference(expression: Expression, span: Span): Expression {
  const operand = valueOf(expression);
  if (operand.type.kind !== 'pointer') throw syntaxError(span, `* needs a pointer, but ${described(operand)}.`);
  if (operand.type.target.kind === 'void')
    throw syntaxError(span, 'A void * does not say what it points to.', 'Cast it first, as in *(int *)p.');
  return node({kind: 'dereference', operand}, operand.type.target, span);
}

/** Refuses a pointer that arithmetic cannot move, because the size of its items is not known. */
export function requireMovable({type, span}: Expression): void {
  if (type.kind !== 'pointer') return;
  if (type.target.kind === 'void')
    throw syntaxError(
      span,
      'A void * has no size of item to move by.',
      'Cast it to a pointer to the right type first.',
    );
  requireComplete(type.target, span);
}

export function offset(operator: '+' | '-', pointer: Expression, count: Expression, span: Span): Expression {
  requireMovable(pointer);
  return node({kind: 'offset', operator, left: pointer, right: promoted(count)}, pointer.type, span);
}

export function subscript(left: Expression, right: Expression, span: Span): Expression {
  const [a, b] = [valueOf(left), valueOf(right)];
  // Since a[i] means *(a + i), so does i[a].
  const [pointer, index] = a.type.kind === 'integer' && b.type.kind === 'pointer' ? [b, a] : [a, b];
  if (pointer.type.kind !== 'pointer') throw syntaxError(span, `[ ] needs an array or a pointer, but ${described(a)}.`);
  return dereference(offset('+', pointer, integerOf(index, 'An index'), span), span);
}

export function fieldNamed(type: StructType, name: string, span: Span): Field {
  requireComplete(type, span);
  const {fieldsByName} = type.struct.layout!;
  const field = fieldsByName.get(name);
  if (field) return field;
  const names = [...fieldsByName.keys()];
  const hint = didYouMean(name, names) ?? `It has ${clip(listed(names), 200)}.`;
  throw syntaxError(span, `${typeText(type)} has no field called ${clip(name)}.`, hint);
}

export function member(operand: Expression, name: string, span: Span): Expression {
  const {type} = operand;
  if (type.kind === 'pointer' && type.target.kind === 'struct') {
    const text = written(operand);
    throw syntaxError(
      span,
      `${text} is a pointer to a struct, so its fields are reached with ->.`,
      `Write ${text}->${name}.`,
    );
  }
  if (type.kind !== 'struct') throw syntaxError(span, `".${name}" needs a struct, but ${described(operand)}.`);
  const field = fieldNamed(type, name, span);
  return node({kind: 'member', operand, field}, type.isConst ? constOf(field.type) : field.type, span);
}

export function arrow(operand: Expression, name: string, span: Span): Expression {
  const pointer = valueOf(operand);
  const {type} = pointer;
  if (type.kind === 'pointer' && type.target.kind === 'struct') return member(dereference(pointer, span), name, span);
  const text = written(operand);
  if (type.kind === 'struct')
    throw syntaxError(
      span,
      `${text} is a struct, not a pointer, so its fields are reached with a dot.`,
      `Write ${text}.${name}.`,
    );
  const isDouble = type.kind === 'pointer' && type.target.kind === 'pointer';
  const hint = isDouble ? `Follow the outer pointer first: (*${text})->${name}.` : undefined;
  throw syntaxError(span, `-> needs a pointer to a struct, but ${described(pointer)}.`, hint);
}
