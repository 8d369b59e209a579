// For each operator: which operands it takes, how they are converted, and the type of its result.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {
  node,
  numberNode,
  written,
  type ArithmeticOperator,
  type ComparisonOperator,
  type Expression,
} from '../model/tree.js';
import {
  areCompatible,
  INT,
  isVoidPointer,
  LONG,
  sizeOf,
  typeText,
  unqualified,
  UNSIGNED_LONG,
  wrapTo,
  type IntegerType,
  type Type,
} from '../model/types.js';
import {
  assigned,
  commonType,
  conditionOf,
  converted,
  decayed,
  integerOf,
  isNullPointer,
  isStringLiteral,
  promoted,
  promotedType,
  requireComplete,
  targetsAgree,
  valueOf,
} from './conversions.js';
import {offset, requireModifiable, requireMovable} from './places.js';

export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&&' | '||';

export function unary(operator: '+' | '-' | '~' | '!', expression: Expression, span: Span): Expression {
  if (operator === '!') return node({kind: 'unary', operator, operand: conditionOf(expression)}, INT, span);
  const value = integerOf(expression, `The operand of ${operator}`);
  const type = promotedType(value.type);
  if (operator === '+') return node({kind: 'convert', operand: value}, type, span);
  // C has no negative literals, but a reader expects `push -1`.
  if (operator === '-' && value.kind === 'number') return numberNode(wrapTo(type, -value.value), type, span);
  return node({kind: 'unary', operator, operand: promoted(value)}, type, span);
}

export function sizeOfType(type: Type, span: Span): Expression {
  requireComplete(type, span);
  return node({kind: 'number', value: BigInt(sizeOf(type)), measured: type}, UNSIGNED_LONG, span);
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression {
  switch (operator) {
    case '&&':
    case '||':
      return node({kind: 'logical', operator, left: conditionOf(left), right: conditionOf(right)}, INT, span);
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return comparison(operator, valueOf(left), valueOf(right), span);
    default:
      return arithmetic(operator, valueOf(left), valueOf(right), span);
  }
}

const isShift = (operator: ArithmeticOperator): boolean => operator === '<<' || operator === '>>';

/** The type that an operation on two integers is done in. The count of a shift has no say in it. */
function workingType(operator: ArithmeticOperator, left: IntegerType, right: IntegerType): IntegerType {
  return isShift(operator) ? promotedType(left) : commonType(left, right);
}

function rightOperand(operator: ArithmeticOperator, right: Expression, working: Type): Expression {
  return isShift(operator) || working.kind === 'pointer' ? promoted(right) : converted(right, working);
}

function arithmetic(operator: ArithmeticOperator, left: Expression, right: Expression, span: Span): Expression {
  const [a, b] = [left.type, right.type];
  if (a.kind === 'integer' && b.kind === 'integer') {
    const type = workingType(operator, a, b);
    const operands = {left: converted(left, type), right: rightOperand(operator, right, type)};
    return node({kind: 'arithmetic', operator, ...operands}, type, span);
  }
  if (a.kind === 'pointer' && b.kind === 'integer' && (operator === '+' || operator === '-'))
    return offset(operator, left, right, span);
  if (a.kind === 'integer' && b.kind === 'pointer' && operator === '+') return offset(operator, right, left, span);
  if (a.kind === 'pointer' && operator === '-' && areCompatible(a, b)) {
    requireMovable(left);
    return node({kind: 'distance', left, right}, LONG, span);
  }
  throw wrongOperands(operator, left, right, span);
}

function comparison(operator: ComparisonOperator, left: Expression, right: Expression, span: Span): Expression {
  const isEquality = operator === '==' || operator === '!=';
  const mixesPointerAndNumber = left.type.kind !== right.type.kind;
  const type = sharedScalarType(left, right);
  if (!type || (mixesPointerAndNumber && !isEquality)) throw wrongOperands(operator, left, right, span);
  return node({kind: 'comparison', operator, left: converted(left, type), right: converted(right, type)}, INT, span);
}

/** The type in which two values are compared, or which `?:` gives for them. */
function sharedScalarType(left: Expression, right: Expression): Type | undefined {
  const [a, b] = [left.type, right.type];
  if (a.kind === 'integer' && b.kind === 'integer') return commonType(a, b);
  if (a.kind === 'pointer' && isNullPointer(right)) return a;
  if (b.kind === 'pointer' && isNullPointer(left)) return b;
  if (a.kind !== 'pointer' || b.kind !== 'pointer' || !targetsAgree(a.target, b.target)) return undefined;
  return isVoidPointer(b) ? b : a;
}

export function conditional(test: Expression, first: Expression, second: Expression, span: Span): Expression {
  const [condition, left, right] = [conditionOf(test), decayed(first), decayed(second)];
  const type = sharedScalarType(left, right) ?? (areCompatible(left.type, right.type) ? left.type : undefined);
  if (!type) {
    const types = `${typeText(left.type)} and ${typeText(right.type)}`;
    throw syntaxError(span, `The two results of ?: must be of one kind, but their types are ${types}.`);
  }
  return node(
    {kind: 'conditional', condition, left: converted(left, type), right: converted(right, type)},
    unqualified(type),
    span,
  );
}

export function comma(left: Expression, last: Expression, span: Span): Expression {
  const right = decayed(last);
  return node({kind: 'comma', left: decayed(left), right}, right.type, span);
}

export function assignment(left: Expression, right: Expression, span: Span): Expression {
  requireModifiable(left, '=');
  return node({kind: 'assign', left, right: assigned(right, left.type, written(left))}, left.type, span);
}

/** `spelling` is `++`, `--`, or an operator such as `+=`. */
export function update(
  spelling: string,
  left: Expression,
  value: Expression,
  span: Span,
  isPostfix = false,
): Expression {
  requireModifiable(left, spelling);
  const operator = spelling.slice(0, -1) as ArithmeticOperator;
  const right = valueOf(value);
  const [a, b] = [left.type, right.type];
  const movesPointer = a.kind === 'pointer' && (operator === '+' || operator === '-');
  if (b.kind !== 'integer' || (a.kind !== 'integer' && !movesPointer)) throw wrongOperands(spelling, left, right, span);
  requireMovable(left);
  const working = a.kind === 'integer' ? workingType(operator, a, b) : a;
  return node(
    {kind: 'update', operator, left, right: rightOperand(operator, right, working), working, isPostfix},
    a,
    span,
  );
}

function wrongOperands(operator: string, left: Expression, right: Expression, span: Span): ProgramError {
  const [a, b] = [typeText(unqualified(left.type)), typeText(unqualified(right.type))];
  const types = operator === '++' || operator === '--' ? a : `${a} and ${b}`;
  return syntaxError(span, `${operator} cannot be used on ${types}.`, operandHint(operator, [left, right]));
}

function operandHint(operator: string, operands: readonly Expression[]): string | undefined {
  const pointers = operands.filter(({type}) => type.kind === 'pointer');
  if (operands.some(({type}) => type.kind === 'struct')) return 'Use the fields of the struct, one at a time.';
  if (operands.some(isStringLiteral)) {
    if (operator.startsWith('+')) return 'To join strings, use strcat.';
    return "Double quotes make a string. One character goes in single quotes, as in 'a'.";
  }
  const [pointer] = pointers;
  if (pointers.length !== 1 || pointer?.type.kind !== 'pointer' || pointer.type.target.kind !== 'integer')
    return undefined;
  return `For what ${written(pointer)} points to, write *${written(pointer)}.`;
}
