// Every scalar takes one word here, so its bytes cannot be looked at. These checks refuse what would depend on them.
import {syntaxError} from '../../../../core/text/errors.js';
import {textOf} from '../../../../core/text/source.js';
import {libraryNameOf, operandsOf, type Expression, type ExpressionOf} from '../model/tree.js';
import {
  elementOf,
  isCharacter,
  isComplete,
  isVoidPointer,
  scalarsOf,
  sizeOf,
  typeText,
  type Struct,
  type Type,
} from '../model/types.js';

const ONE_WORD = 'Here every number and pointer takes one word, and has no bytes.';
const SHIFT_HINT = `${ONE_WORD} To take a number apart, use >> and &.`;
const SIZE_HINT = `${ONE_WORD} So sizeof(int) is 1.`;
/** Two types are taken to be laid out alike if this many of their first scalars are. */
const MOST_COMPARED = 256;

/** `isArgument` says that the expression is inside a call. */
export function checkBytes(expression: Expression, isArgument = false): void {
  if (expression.kind === 'convert') checkPointerCast(expression);
  if (expression.kind === 'call') checkMemoryCall(expression);
  if (expression.kind === 'comparison') checkSizeComparison(expression);
  if (expression.kind === 'arithmetic' && expression.operator === '/') checkSizeDivision(expression);
  // In malloc(8 * sizeof(int)), the 8 counts items.
  if (expression.kind === 'arithmetic' && expression.operator === '*')
    checkBitCount(expression, isArgument ? ['CHAR_BIT'] : ['CHAR_BIT', '8']);
  for (const operand of operandsOf(expression)) checkBytes(operand, isArgument || expression.kind === 'call');
}

/** The room that a type takes under gcc on x86-64. */
interface Bytes {
  readonly size: number;
  readonly alignment: number;
}

const structBytes = new WeakMap<Struct, Bytes>();

function bytesOf(type: Type): Bytes {
  if (type.kind === 'array') {
    const {size, alignment} = bytesOf(type.item);
    return {size: size * (type.length ?? 0), alignment};
  }
  if (type.kind === 'struct') {
    if (!structBytes.has(type.struct)) structBytes.set(type.struct, layOut(type.struct));
    return structBytes.get(type.struct)!;
  }
  const size = type.kind === 'integer' ? Math.ceil(type.bits / 8) : 8;
  return {size, alignment: size};
}

function layOut({layout}: Struct): Bytes {
  const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
  const fields = layout!.fields.map(({type}) => bytesOf(type));
  const alignment = fields.reduce((most, field) => Math.max(most, field.alignment), 1);
  const end = fields.reduce((offset, field) => roundUp(offset, field.alignment) + field.size, 0);
  return {size: roundUp(end, alignment), alignment};
}

/** Whether words that hold one type mean the same when they are read as another, as a struct and its first field do. */
function areLaidOutAlike(from: Type, to: Type): boolean {
  const widthsOf = (type: Type): number[] => scalarsOf(type, MOST_COMPARED).map((scalar) => bytesOf(scalar).size);
  const [a, b] = [widthsOf(from), widthsOf(to)];
  // A pointer to characters is made to walk over the whole of what it is given.
  if (isCharacter(to)) return a.every((width) => width === 1);
  return a.every((width, index) => width === (b[index] ?? width));
}

function checkPointerCast({operand, type, span}: ExpressionOf<'convert'>): void {
  if (type.kind !== 'pointer' || operand.type.kind !== 'pointer') return;
  if (areLaidOutAlike(operand.type.target, type.target)) return;
  const message = `Casting ${typeText(operand.type)} to ${typeText(type)} is not supported: it would look at bytes.`;
  throw syntaxError(span, message, SHIFT_HINT);
}

/** What an argument pointed to before it became a `void *`. */
export function targetOf(argument: Expression | undefined): Type | undefined {
  const type = (argument?.kind === 'convert' && isVoidPointer(argument.type) ? argument.operand : argument)?.type;
  return type?.kind === 'pointer' && isComplete(elementOf(type.target)) ? elementOf(type.target) : undefined;
}

function checkMemoryCall(call: ExpressionOf<'call'>): void {
  const name = libraryNameOf(call);
  if (name !== 'memcpy' && name !== 'memmove' && name !== 'memcmp') return;
  const [a, b] = call.arguments.map(targetOf);
  if (!a || !b || (areLaidOutAlike(a, b) && areLaidOutAlike(b, a))) return;
  const message = `${name} between ${typeText(a)} and ${typeText(b)} is not supported: it would look at bytes.`;
  throw syntaxError(call.span, message, SHIFT_HINT);
}

/** The type that an expression asks the size of, if it is a `sizeof`. */
function measuredBy(expression: Expression): Type | undefined {
  if (expression.kind === 'convert') return measuredBy(expression.operand);
  return expression.kind === 'number' ? expression.measured : undefined;
}

/** For a number or a `sizeof`: its value here, and its value under gcc. */
function valuesOf(expression: Expression): {here: number; gcc: number} | undefined {
  const measured = measuredBy(expression);
  if (measured) return {here: sizeOf(measured), gcc: bytesOf(measured).size};
  return expression.kind === 'number' ? {here: Number(expression.value), gcc: Number(expression.value)} : undefined;
}

/** Refuses `sizeof(int) == 4` and `sizeof(int) < sizeof(long)`, which would come out otherwise than under gcc. */
function checkSizeComparison({left, right, span}: ExpressionOf<'comparison'>): void {
  const [a, b] = [valuesOf(left), valuesOf(right)];
  if (!a || !b || Math.sign(a.here - b.here) === Math.sign(a.gcc - b.gcc)) return;
  // Whoever writes `sizeof(int) == 1` is counting words.
  if (a.here === b.here && !(measuredBy(left) && measuredBy(right))) return;
  throw syntaxError(span, 'Comparing sizes in bytes is not supported: sizeof counts words.', SIZE_HINT);
}

/** `sizeof a / sizeof a[0]` counts the items of an array in any unit. `sizeof a / 4` does not. */
function checkSizeDivision({left, right, span}: ExpressionOf<'arithmetic'>): void {
  const whole = measuredBy(left);
  const [a, b] = [valuesOf(left), valuesOf(right)];
  if (!whole || !a || !b || Math.floor(a.here / b.here) === Math.floor(a.gcc / b.gcc)) return;
  if (whole.kind === 'pointer') {
    const hint = 'An array that is passed to a function arrives as a pointer. Pass its length too.';
    throw syntaxError(span, 'This is the size of a pointer, and not of the array that it points into.', hint);
  }
  if (measuredBy(right) || b.gcc === bytesOf(elementOf(whole)).size)
    throw syntaxError(
      span,
      'Dividing sizes in bytes is not supported: sizeof counts words.',
      'To count the items of a, write sizeof a / sizeof a[0].',
    );
}

/** Refuses `sizeof(int) * 8`. `spellings` are those of the 8 that are taken to mean the bits of a byte. */
function checkBitCount({left, right, span}: ExpressionOf<'arithmetic'>, spellings: readonly string[]): void {
  const type = measuredBy(left) ?? measuredBy(right);
  if (type?.kind !== 'integer' || type.bits <= 8) return;
  if (![left, right].some((each) => each.kind === 'number' && spellings.includes(textOf(each.span)))) return;
  const hint = `${SIZE_HINT} Write ${type.bits} for the bits of ${type.name}.`;
  throw syntaxError(span, 'Counting bits with sizeof is not supported: sizeof counts words.', hint);
}
