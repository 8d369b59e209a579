// A char -1 and an unsigned char 255 have the same bits in C, but here they are different words. So if pointers let a
// program reach one word with both signs, the generator must fit what it reads to the type that it reads it as.
import {libraryNameOf, operandsOf, type Expression, type ExpressionOf} from '../model/tree.js';
import {elementOf, type Type} from '../model/types.js';
import {scannedTypes} from './formats.js';

/** A pointer that passes through these as a `void *` does not come back as another type. */
const ALLOCATORS = new Set(['malloc', 'calloc', 'realloc', 'free']);

/** The widths, in bits, at which these expressions convert pointers to both signed and unsigned integers. */
export function mixedWidthsIn(expressions: readonly Expression[]): Set<number> {
  const signed = new Set<number>();
  const unsigned = new Set<number>();

  function note(type: Type): void {
    const target = elementOf(type.kind === 'pointer' ? type.target : type);
    if (target.kind === 'integer') (target.isSigned ? signed : unsigned).add(target.bits);
  }

  function visitCall(call: ExpressionOf<'call'>): void {
    // scanf stores with the sign of its conversion, whatever it is given to store into.
    for (const {stored, place} of scannedTypes(call)) {
      if (place.kind === 'integer' && place.isSigned !== stored.isSigned) [stored, place].forEach(note);
    }
    for (const operand of operandsOf(call))
      visit(isAllocator(call) && operand.kind === 'convert' ? operand.operand : operand);
  }

  function visit(expression: Expression): void {
    if (expression.kind === 'call') return visitCall(expression);
    if (
      expression.kind === 'convert' &&
      expression.type.kind === 'pointer' &&
      expression.operand.type.kind === 'pointer'
    ) {
      if (!isAllocator(expression.operand)) [expression.type, expression.operand.type].forEach(note);
    }
    operandsOf(expression).forEach(visit);
  }

  expressions.forEach(visit);
  return new Set([...signed].filter((bits) => unsigned.has(bits)));
}

function isAllocator(expression: Expression): boolean {
  return expression.kind === 'call' && ALLOCATORS.has(libraryNameOf(expression) ?? '');
}
