// Works out constant expressions: an array's length, a case, an #if, what a global starts with.
// Nothing else is worked out early, so `2 + 3` in a statement is still two pushes and an add.
import {syntaxError} from '../../../../core/text/errors.js';
import {
  numberNode,
  type ArithmeticOperator,
  type ComparisonOperator,
  type Entity,
  type Expression,
  type ExpressionOf,
} from '../model/tree.js';
import {sizeOf, wrapTo, type PointerType} from '../model/types.js';

/** A number, or an address that lies `value` words into `base`. */
export interface Constant {
  readonly value: bigint;
  readonly base?: Entity | undefined;
}

const OPERATIONS: Record<ArithmeticOperator | ComparisonOperator, (a: bigint, b: bigint) => bigint | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b >= 0n && b < 64n ? a << b : 0n),
  '>>': (a, b) => a >> (b >= 0n && b < 64n ? b : 64n),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** The value of an integer constant expression, or undefined if this is not one. */
export function integerValue(expression: Expression): bigint | undefined {
  const constant = expression.type.kind === 'integer' ? constantValue(expression) : undefined;
  return constant?.base ? undefined : constant?.value;
}

/** As `integerValue`, where C demands a constant. `what` begins the message. */
export function requireInteger(expression: Expression, what: string): bigint {
  const value = integerValue(expression);
  if (value !== undefined) return value;
  const hint = 'Use numbers, characters, and names given by #define or enum. Do not divide by zero.';
  throw syntaxError(expression.span, `${what} must be a constant integer.`, hint);
}

/** Puts its value in the place of each const global. gcc allows them in an initialiser: `const int area = side * side`. */
export function withConstValues(expression: Expression): Expression {
  if (expression.kind === 'name' && expression.entity.kind === 'variable' && expression.type.isConst) {
    const given = expression.entity.initialiser?.[0]?.value;
    const value = given && expression.type.kind === 'integer' ? integerValue(given) : undefined;
    return value === undefined ? expression : numberNode(value, expression.type, expression.span);
  }
  if (expression.kind === 'convert' || expression.kind === 'unary')
    return {...expression, operand: withConstValues(expression.operand)};
  if (!('left' in expression)) return expression;
  return {...expression, left: withConstValues(expression.left), right: withConstValues(expression.right)};
}

export function constantValue(expression: Expression): Constant | undefined {
  const constant = unwrapped(expression);
  const {type} = expression;
  if (!constant || type.kind === 'pointer') return constant;
  if (type.kind !== 'integer') return undefined;
  if (!constant.base) return {value: wrapTo(type, constant.value)};
  if (type.bits === 1) return {value: 1n};
  return type.bits === 64 ? constant : undefined;
}

/** The value, before it is fitted to the range of its type. */
function unwrapped(expression: Expression): Constant | undefined {
  switch (expression.kind) {
    case 'number':
      return {value: expression.value};
    case 'convert':
      return constantValue(expression.operand);
    case 'address':
      return addressOf(expression.operand);
    case 'unary':
      return unaryValue(expression);
    case 'arithmetic':
    case 'comparison':
      return binaryValue(expression);
    case 'offset':
    case 'distance':
      return pointerValue(expression);
    case 'logical': {
      const left = truthOf(expression.left);
      const truth = left === (expression.operator === '&&') ? truthOf(expression.right) : left;
      return truth === undefined ? undefined : {value: BigInt(truth)};
    }
    case 'conditional': {
      const truth = truthOf(expression.condition);
      return truth === undefined ? undefined : constantValue(truth ? expression.left : expression.right);
    }
    default:
      return undefined;
  }
}

function truthOf(expression: Expression): boolean | undefined {
  const constant = constantValue(expression);
  return constant && (constant.base !== undefined || constant.value !== 0n);
}

function unaryValue({operator, operand}: ExpressionOf<'unary'>): Constant | undefined {
  if (operator === '!') {
    const truth = truthOf(operand);
    return truth === undefined ? undefined : {value: BigInt(!truth)};
  }
  const value = integerValue(operand);
  return value === undefined ? undefined : {value: operator === '-' ? -value : ~value};
}

function binaryValue({operator, left, right}: ExpressionOf<'arithmetic' | 'comparison'>): Constant | undefined {
  const a = constantValue(left);
  const b = a && constantValue(right);
  if (!a || !b || a.base || b.base) return undefined;
  if (b.value === 0n && (operator === '/' || operator === '%')) return undefined;
  return {value: BigInt(OPERATIONS[operator](a.value, b.value))};
}

function pointerValue(expression: ExpressionOf<'offset' | 'distance'>): Constant | undefined {
  const [a, b] = [constantValue(expression.left), constantValue(expression.right)];
  if (!a || !b) return undefined;
  const size = BigInt(sizeOf((expression.left.type as PointerType).target));
  if (expression.kind === 'distance') return a.base === b.base ? {value: (a.value - b.value) / size} : undefined;
  const words = expression.operator === '+' ? b.value * size : -b.value * size;
  return b.base ? undefined : {base: a.base, value: BigInt.asIntN(64, a.value + words)};
}

/** Only what lasts for the whole run has a constant address. */
function addressOf(place: Expression): Constant | undefined {
  if (place.kind === 'dereference') return constantValue(place.operand);
  if (place.kind === 'member') {
    const whole = addressOf(place.operand);
    return whole && {base: whole.base, value: whole.value + BigInt(place.field.offset)};
  }
  if (place.kind !== 'name') return undefined;
  const {entity} = place;
  return entity.kind === 'function' || entity.storage === 'static' ? {base: entity, value: 0n} : undefined;
}
