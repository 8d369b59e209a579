// Booleans, numbers and characters: what the two dialects share.

import {parseDecimal, toInt, type Int} from '../../../shared/int64.js';
import type {Instruction} from '../instructions/instruction.js';
import {wrapIndex} from '../state/indexes.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import {operation, multiOperation} from './operation.js';

/** Clojure's `mod` on floats, which works from the quotient and so may differ from `%` in the last digits. */
export function floatMod(a: number, b: number): number {
  const rest = a - Math.trunc(a / b) * b;
  return rest === 0 || a > 0 === b > 0 ? rest : rest + b;
}

/** Java's `parseFloat`, which gives single precision. */
function parseJavaFloat(text: string): number | undefined {
  const [, number] =
    /^[\0- ]*([+-]?(?:NaN|Infinity|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?=[fFdD]?[\0- ]*$)))(?:(?<=[\d.])[fFdD])?[\0- ]*$/.exec(
      text,
    ) ?? [];
  return number === undefined ? undefined : Math.fround(Number(number));
}

export const NOT_A_NUMBER = new NoOp('the string does not spell a number of that type');

export function booleanAndCharInstructions(): Instruction[] {
  const toChar = (push: State, code: Int): string =>
    String.fromCharCode(wrapIndex(push, typeof code === 'number' ? Math.trunc(code) : code, 128, 'code'));
  return [
    operation('boolean_and', 'boolean boolean → boolean', 'Whether both are true.', (_, a, b) => a && b),
    operation('boolean_or', 'boolean boolean → boolean', 'Whether either is true.', (_, a, b) => a || b),
    operation('boolean_xor', 'boolean boolean → boolean', 'Whether just one is true.', (_, a, b) => a !== b),
    operation('boolean_not', 'boolean → boolean', 'The opposite.', (_, a) => !a),
    operation('boolean_frominteger', 'integer → boolean', 'True unless it is zero.', (_, a) => a !== 0),
    operation('boolean_fromfloat', 'float → boolean', 'True unless it is zero.', (_, a) => a !== 0),
    operation('char_frominteger', 'integer → char', 'The ASCII character with that code, modulo 128.', toChar),
    operation(
      'char_fromfloat',
      'float → char',
      'The ASCII character with that code, without its fraction and modulo 128.',
      toChar,
    ),
    operation('char_iswhitespace', 'char → boolean', 'Whether it is a space, a tab or a line end.', (_, a) =>
      ' \t\n'.includes(a),
    ),
    multiOperation('char_allfromstring', 'string → char', 'Each character, the first on top.', (_, a) => a.split('')),
  ];
}

/** Arithmetic on one type, with the dialect's rule for results that are too large or too small. */
export function arithmetic(
  type: 'integer' | 'float',
  word: string,
  count: 1 | 2,
  description: string,
  compute: (a: number, b: number) => number | NoOp,
): Instruction {
  return operation(`${type}_${word}`, `${`${type} `.repeat(count)}→ ${type}`, description, (push, a, b) => {
    const result = compute(Number(a), Number(b));
    return result instanceof NoOp ? result : push.rules!.limitNumber(push, result, type);
  });
}

export function numberInstructions(type: 'integer' | 'float'): Instruction[] {
  const comparison = (word: string, sign: string, holds: (a: Int, b: Int) => boolean): Instruction =>
    operation(`${type}_${word}`, `${type} ${type} → boolean`, `Whether a ${sign} b.`, (_, a, b) => holds(a, b));
  return [
    {...arithmetic(type, 'add', 2, 'a + b.', (a, b) => a + b), sign: '+'},
    {...arithmetic(type, 'sub', 2, 'a − b.', (a, b) => a - b), sign: '−'},
    {...arithmetic(type, 'mult', 2, 'a × b.', (a, b) => a * b), sign: '×'},
    arithmetic(type, 'inc', 1, 'a + 1.', (a) => a + 1),
    arithmetic(type, 'dec', 1, 'a − 1.', (a) => a - 1),
    operation(`${type}_min`, `${type} ${type} → ${type}`, 'The smaller of a and b.', (_, a, b) => (a < b ? a : b)),
    operation(`${type}_max`, `${type} ${type} → ${type}`, 'The larger of a and b.', (_, a, b) => (a > b ? a : b)),
    comparison('lt', '<', (a, b) => a < b),
    comparison('lte', '≤', (a, b) => a <= b),
    comparison('gt', '>', (a, b) => a > b),
    comparison('gte', '≥', (a, b) => a >= b),
    operation(`${type}_fromboolean`, `boolean → ${type}`, '1 for true, 0 for false.', (_, a) => Number(a)),
    operation(`${type}_fromchar`, `char → ${type}`, "The character's code.", (_, a) => a.charCodeAt(0)),
  ];
}

export function conversionsAndAngles(): Instruction[] {
  return [
    operation('integer_fromfloat', 'float → integer', 'The float without its fraction.', (_, a) =>
      Math.abs(a) < 2 ** 63 ? toInt(Math.trunc(a)) : a > 0 ? 2n ** 63n - 1n : -(2n ** 63n),
    ),
    operation('float_frominteger', 'integer → float', 'The integer as a float.', (_, a) => Number(a)),
    operation(
      'float_fromstring',
      'string → float',
      'The number that it spells, in single precision. A no-op if none.',
      (push, a) => {
        const value = parseJavaFloat(a);
        return value === undefined ? NOT_A_NUMBER : push.rules!.limitNumber(push, value, 'float');
      },
    ),
    arithmetic('float', 'sin', 1, 'The sine of an angle in radians.', Math.sin),
    arithmetic('float', 'cos', 1, 'The cosine of an angle in radians.', Math.cos),
    arithmetic('float', 'tan', 1, 'The tangent of an angle in radians.', Math.tan),
  ];
}

/** `bits` is the size of the integers that the original reads. */
export function integerFromString(bits: number): Instruction {
  return operation(
    'integer_fromstring',
    'string → integer',
    `The ${bits}-bit integer that it spells. A no-op if none.`,
    (push, a) => {
      const value = parseDecimal(a);
      const fits = value !== undefined && BigInt.asIntN(bits, BigInt(value)) === BigInt(value);
      return fits ? push.rules!.limitNumber(push, Number(value), 'integer') : NOT_A_NUMBER;
    },
  );
}
