// The conversions that C makes silently, and those that a cast asks for.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {entityOf, node, numberNode, written, type Expression} from '../model/tree.js';
import {
  areCompatible,
  INT,
  isCharacter,
  isComplete,
  isScalar,
  isVoidPointer,
  pointerTo,
  typeText,
  unqualified,
  wrapTo,
  type IntegerType,
  type Type,
} from '../model/types.js';
import {integerValue} from './constants.js';

/** Where its value is wanted, an array decays to the address of its first item, and a function to its own address. */
export function decayed(operand: Expression): Expression {
  const {type, span} = operand;
  if (type.kind === 'array') return node({kind: 'address', operand, isDecay: true}, pointerTo(type.item), span);
  if (type.kind === 'function') return node({kind: 'address', operand, isDecay: true}, pointerTo(type), span);
  if (type.kind === 'struct') requireComplete(type, span);
  return operand;
}

/** As `decayed`, where there must be a value. */
export function valueOf(expression: Expression): Expression {
  if (expression.type.kind !== 'void') return decayed(expression);
  const hint = expression.kind === 'call' ? 'The function is declared void, so it returns nothing.' : undefined;
  throw syntaxError(expression.span, `${written(expression)} has no value: its type is void.`, hint);
}

export function conditionOf(expression: Expression): Expression {
  const value = valueOf(expression);
  if (isScalar(value.type)) return value;
  throw syntaxError(value.span, `A condition must be a number or a pointer, but ${described(value)}.`);
}

export function integerOf(expression: Expression, what: string): Expression & {type: IntegerType} {
  const value = valueOf(expression);
  if (value.type.kind === 'integer') return value as Expression & {type: IntegerType};
  throw syntaxError(value.span, `${what} must be an integer, but ${described(value)}.`);
}

export function requireComplete(type: Type, span: Span): void {
  if (isComplete(type)) return;
  const hint =
    type.kind === 'struct' ? 'Check its spelling, and define it, with its fields, above this line.' : undefined;
  throw syntaxError(span, `The size of ${typeText(type)} is not known here.`, hint);
}

/** "p has the type int *". */
export function described(expression: Expression): string {
  return `${written(expression)} has the type ${typeText(unqualified(expression.type))}`;
}

/** The integer promotions: no arithmetic is done in a type narrower than int. */
export function promotedType(type: IntegerType): IntegerType {
  return type.bits < INT.bits ? INT : unqualified(type);
}

export function promoted(value: Expression): Expression {
  return value.type.kind === 'integer' ? converted(value, promotedType(value.type)) : value;
}

/** The usual arithmetic conversions: the wider type wins, and between two of one width the unsigned one does. */
export function commonType(left: IntegerType, right: IntegerType): IntegerType {
  const [a, b] = [promotedType(left), promotedType(right)];
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.isSigned ? b : a;
}

/** Converts without asking whether C allows it. */
export function converted(value: Expression, type: Type): Expression {
  if (areCompatible(value.type, type)) return value;
  // The 1 of `long n = 1` is simply a long.
  if (value.kind === 'number' && !value.measured && type.kind === 'integer')
    return numberNode(wrapTo(type, value.value), unqualified(type), value.span);
  return node({kind: 'convert', operand: value}, unqualified(type), value.span);
}

export function cast(operand: Expression, type: Type, span: Span): Expression {
  if (type.kind === 'void') return node({kind: 'convert', operand: decayed(operand)}, type, span);
  const value = valueOf(operand);
  if (!isScalar(type) || !isScalar(value.type))
    throw syntaxError(
      span,
      `${typeText(value.type)} cannot be cast to ${typeText(type)}.`,
      'A cast converts between numbers and pointers only.',
    );
  return node({kind: 'convert', operand: value}, unqualified(type), span);
}

/** `0` or `(void *)0`, which fits any pointer. */
export function isNullPointer(value: Expression): boolean {
  return integerValue(value.kind === 'convert' && isVoidPointer(value.type) ? value.operand : value) === 0n;
}

/** Whether pointers to these types mix without a cast. As in gcc, they may differ in sign and in `const`. */
export function targetsAgree(a: Type, b: Type): boolean {
  if (a.kind === 'integer' && b.kind === 'integer') return a.bits === b.bits;
  return a.kind === 'void' || b.kind === 'void' || areCompatible(a, b);
}

/** Converts as `=` does. So do an initialiser, an argument and a `return`. `receiver` names what gets the value. */
export function assigned(expression: Expression, type: Type, receiver: string): Expression {
  const value = valueOf(expression);
  if (!isAssignable(value, type)) throw mismatch(value, type, receiver);
  return converted(value, type);
}

function isAssignable(value: Expression, to: Type): boolean {
  const from = value.type;
  if (to.kind === 'integer') return from.kind === 'integer' || (from.kind === 'pointer' && to.bits === 1);
  if (to.kind !== 'pointer') return areCompatible(from, to);
  return from.kind === 'pointer' ? targetsAgree(from.target, to.target) : isNullPointer(value);
}

function mismatch(value: Expression, type: Type, receiver: string): ProgramError {
  const message = `${receiver} needs the type ${typeText(unqualified(type))}, but ${described(value)}.`;
  return syntaxError(value.span, message, mismatchHint(value, type));
}

export function isStringLiteral(value: Expression): boolean {
  const entity = entityOf(value);
  return entity?.kind === 'variable' && entity.text !== undefined;
}

/** The likely slip behind a value of the wrong type. */
export function mismatchHint(value: Expression, wanted: Type): string | undefined {
  const {type} = value;
  const text = written(value);
  const [given, needed] = [type, wanted].map((each) => (each.kind === 'pointer' ? each.target : each));
  if (given?.kind === 'struct' && needed?.kind === 'struct' && needed.struct.tag && !needed.struct.layout)
    return `No struct has the tag ${needed.struct.tag} here. Write the tag before the struct's {, above its first use.`;
  if (isStringLiteral(value) && wanted.kind === 'integer')
    return "Double quotes make a string. One character goes in single quotes, as in 'a'.";
  if (text.startsWith("'") && wanted.kind === 'pointer' && isCharacter(wanted.target))
    return 'Single quotes make one character. A string goes in double quotes.';
  const isPlace = value.kind === 'name' || value.kind === 'member' || value.kind === 'dereference';
  if (wanted.kind === 'pointer' && isPlace && areCompatible(wanted.target, type))
    return `For its address, write &${text}.`;
  if (type.kind !== 'pointer') return undefined;
  if (type.target.kind === 'array' && wanted.kind === 'pointer' && wanted.target.kind === 'pointer')
    return `An array of arrays holds no pointers. Declare what receives it as ${typeText(type.target, 'rows[]')}.`;
  if (type.target.kind === 'function')
    return wanted.kind === 'pointer'
      ? "The function's parameters and result must match."
      : `To call it, write ${text}(…).`;
  if (text.startsWith('&') && value.kind === 'address' && areCompatible(decayed(value.operand).type, wanted))
    return 'Leave out the &.';
  if (!areCompatible(type.target, wanted)) return undefined;
  return value.kind === 'address' ? `For one item, write ${text}[0].` : `For what it points to, write *${text}.`;
}
