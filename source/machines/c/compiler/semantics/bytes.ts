// Every scalar takes one word here, so its bytes cannot be looked at. This pass goes over a parsed program, and refuses
// what would depend on them.
import {syntaxError} from '../../../../core/text/errors.js';
import {textOf} from '../../../../core/text/source.js';
import {
  expressionsOf,
  functionCalled,
  operandsOf,
  type Expression,
  type ExpressionOf,
  type Unit,
} from '../model/tree.js';
import {elementOf, isCharacter, isComplete, isScalar, typeText, type IntegerType, type Type} from '../model/types.js';
import {isScanner} from './formats.js';

const ONE_WORD = 'Here every number and pointer takes one word, and has no bytes.';
/** Two types are taken to be laid out alike if this many of their first scalars are. */
const MOST_COMPARED = 256;

/**
 * Returns the widths, in bits, at which the program may reach one word as both signed and unsigned. The bits of a char
 * -1 are those of an unsigned char 255, but the words differ, so the generator must refit what it reads at these widths.
 */
export function checkBytes({entities}: Unit): Set<number> {
  const signed = new Set<number>();
  const unsigned = new Set<number>();

  function noteView(type: Type): void {
    const target = type.kind === 'pointer' ? elementOf(type.target) : undefined;
    if (target?.kind === 'integer') (target.isSigned ? signed : unsigned).add(target.bits);
  }

  function visit(expression: Expression, isArgument: boolean): void {
    if (expression.kind === 'convert') {
      checkPointerCast(expression);
      noteView(expression.type);
      noteView(expression.operand.type);
    } else if (expression.kind === 'call') {
      const called = functionCalled(expression.callee);
      const name = called && !called.definition ? called.name : '';
      checkMemoryCall(name, expression);
      // These store what they like, whatever the sign of the place that they are given.
      if (name === 'memset' || isScanner(name)) {
        for (const {type} of expression.arguments) noteView(type);
        for (const bits of unsigned) signed.add(bits);
      }
    } else if (expression.kind === 'arithmetic' || expression.kind === 'comparison') {
      checkSizeUse(expression, expression.left, expression.right, isArgument);
      checkSizeUse(expression, expression.right, expression.left, isArgument);
    }
    for (const operand of operandsOf(expression)) visit(operand, isArgument || expression.kind === 'call');
  }

  for (const entity of entities) {
    const expressions =
      entity.kind === 'function'
        ? entity.definition?.body.flatMap(expressionsOf)
        : entity.initialiser?.map(({value}) => value);
    for (const expression of expressions ?? []) visit(expression, false);
  }
  return new Set([...signed].filter((bits) => unsigned.has(bits)));
}

/** The bits that each of a type's first scalars would have under gcc. */
function widthsOf(type: Type, widths: number[] = []): number[] {
  if (isScalar(type)) widths.push(type.kind === 'integer' ? Math.max(type.bits, 8) : 64);
  const fields = type.kind === 'struct' ? (type.struct.layout?.fields ?? []) : [];
  const count = type.kind === 'array' ? (type.length ?? 1) : fields.length;
  for (let index = 0; index < count && widths.length < MOST_COMPARED; index++)
    widthsOf(type.kind === 'array' ? type.item : fields[index]!.type, widths);
  return widths;
}

/** Whether words that hold one type mean the same when they are read as another, as a struct and its first field do. */
function areLaidOutAlike(from: Type, to: Type): boolean {
  const [a, b] = [widthsOf(from), widthsOf(to)];
  // A pointer to characters is made to walk over the whole of what it is given.
  if (isCharacter(to)) return a.every((width) => width === 8);
  return a.every((width, index) => width === (b[index] ?? width));
}

function checkPointerCast({operand, type, span}: ExpressionOf<'convert'>): void {
  if (type.kind !== 'pointer' || operand.type.kind !== 'pointer') return;
  if (areLaidOutAlike(operand.type.target, type.target)) return;
  const message = `Casting ${typeText(operand.type)} to ${typeText(type)} is not supported: it would look at bytes.`;
  throw syntaxError(span, message, `${ONE_WORD} To take a number apart, use >> and &.`);
}

/** What an argument pointed to before it became a `void *`. */
export function targetOf(argument: Expression | undefined): Type | undefined {
  const type = (argument?.kind === 'convert' ? argument.operand : argument)?.type;
  return type?.kind === 'pointer' && isComplete(elementOf(type.target)) ? elementOf(type.target) : undefined;
}

function checkMemoryCall(name: string, {arguments: [first, second], span}: ExpressionOf<'call'>): void {
  const target = targetOf(first);
  if (!target || !second) return;
  const source = /^mem(cpy|move|cmp)$/.test(name) ? targetOf(second) : undefined;
  if (source && !(areLaidOutAlike(source, target) && areLaidOutAlike(target, source))) {
    const message = `${name} between ${typeText(source)} and ${typeText(target)} is not supported: it would look at bytes.`;
    throw syntaxError(span, message, `${ONE_WORD} To take a number apart, use >> and &.`);
  }
}

/** Refuses `sizeof(int) == 4` and `sizeof(int) * 8`, which expect bytes. */
function checkSizeUse(
  {operator, span}: ExpressionOf<'arithmetic' | 'comparison'>,
  size: Expression,
  other: Expression,
  isArgument: boolean,
): void {
  if (size.kind !== 'number' || !size.measured || other.kind !== 'number' || other.measured) return;
  if (widthsOf(size.measured).every((width) => width === 8)) return;
  const hint = `${ONE_WORD} So sizeof(int) is 1.`;
  if ((operator === '==' || operator === '!=') && other.value !== size.value && other.value !== 0n)
    throw syntaxError(span, 'Comparing sizeof with a number of bytes is not supported: sizeof counts words.', hint);
  // In malloc(8 * sizeof(int)), the 8 counts items.
  const countsBits = textOf(other.span) === 'CHAR_BIT' || (textOf(other.span) === '8' && !isArgument);
  if (operator === '*' && countsBits && size.measured.kind === 'integer') {
    const {name, bits}: IntegerType = size.measured;
    throw syntaxError(
      span,
      'Counting bits with sizeof is not supported: sizeof counts words.',
      `${hint} Write ${bits} for the bits of ${name}.`,
    );
  }
}
