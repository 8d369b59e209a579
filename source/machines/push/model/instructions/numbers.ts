import {floatModulo} from '../../../shared/floats.js';
import * as int64 from '../../../shared/int64.js';
import type {Int} from '../../../shared/int64.js';
import {NoOp} from '../state/no-op.js';
import type {Instruction} from './instruction.js';
import {randomFloat, randomInteger} from './random-code.js';
import {asRandom, binary, producer, unary} from './shorthands.js';

export const ZERO_DIVISOR = new NoOp('it would divide by zero');
const NOT_FINITE = new NoOp('the result would not be a finite number');
const TOO_BIG = new NoOp('the float does not fit in a 64-bit integer');

function comparisons(type: 'integer' | 'float'): Instruction[] {
  const NAME = type.toUpperCase();
  return [
    binary(`${NAME}.MIN`, [type, type], 'The smaller of a and b.', (a, b) => (b < a ? b : a)),
    binary(`${NAME}.MAX`, [type, type], 'The larger of a and b.', (a, b) => (b > a ? b : a)),
    binary(`${NAME}.<`, [type, 'boolean'], 'Whether a is less than b.', (a, b) => a < b),
    binary(`${NAME}.>`, [type, 'boolean'], 'Whether a is greater than b.', (a, b) => a > b),
    unary(`${NAME}.FROMBOOLEAN`, ['boolean', type], '1 for TRUE, 0 for FALSE.', (a) => (a ? 1 : 0)),
  ];
}

function truncate(value: number): Int | NoOp {
  const whole = BigInt(Math.trunc(value));
  return int64.fits(whole) ? int64.wrap(whole) : TOO_BIG;
}

const INTEGERS: ['integer', 'integer'] = ['integer', 'integer'];

export const integerInstructions: readonly Instruction[] = [
  binary('INTEGER.+', INTEGERS, 'a + b, wrapping at 64 bits.', int64.add),
  binary('INTEGER.-', INTEGERS, 'a − b, wrapping at 64 bits.', int64.subtract),
  binary('INTEGER.*', INTEGERS, 'a × b, wrapping at 64 bits.', int64.multiply),
  binary('INTEGER./', INTEGERS, 'a ÷ b, rounded toward zero. A no-op if b is 0.', (a, b) =>
    b === 0 ? ZERO_DIVISOR : int64.divide(a, b),
  ),
  binary('INTEGER.%', INTEGERS, 'a modulo b, with the sign of b. A no-op if b is 0.', (a, b) =>
    b === 0 ? ZERO_DIVISOR : int64.modulo(a, b),
  ),
  ...comparisons('integer'),
  unary('INTEGER.FROMFLOAT', ['float', 'integer'], 'The float without its fraction. A no-op beyond 64 bits.', truncate),
  asRandom(
    producer(
      'INTEGER.RAND',
      'integer',
      'A random integer from MIN-RANDOM-INTEGER to MAX-RANDOM-INTEGER.',
      randomInteger,
    ),
  ),
];

const finite = (value: number): number | NoOp => (Number.isFinite(value) ? value : NOT_FINITE);

const FLOATS: ['float', 'float'] = ['float', 'float'];

export const floatInstructions: readonly Instruction[] = [
  binary('FLOAT.+', FLOATS, 'a + b. Like every FLOAT instruction, a no-op if the result is not finite.', (a, b) =>
    finite(a + b),
  ),
  binary('FLOAT.-', FLOATS, 'a − b.', (a, b) => finite(a - b)),
  binary('FLOAT.*', FLOATS, 'a × b.', (a, b) => finite(a * b)),
  binary('FLOAT./', FLOATS, 'a ÷ b. A no-op if b is 0.', (a, b) => (b === 0 ? ZERO_DIVISOR : finite(a / b))),
  binary('FLOAT.%', FLOATS, 'a modulo b, with the sign of b. A no-op if b is 0.', (a, b) =>
    b === 0 ? ZERO_DIVISOR : finite(floatModulo(a, b)),
  ),
  ...comparisons('float'),
  unary('FLOAT.FROMINTEGER', ['integer', 'float'], 'The integer as a float.', (a) => Number(a)),
  unary('FLOAT.SIN', FLOATS, 'The sine of an angle in radians.', (a) => Math.sin(a)),
  unary('FLOAT.COS', FLOATS, 'The cosine of an angle in radians.', (a) => Math.cos(a)),
  unary('FLOAT.TAN', FLOATS, 'The tangent of an angle in radians.', (a) => finite(Math.tan(a))),
  asRandom(producer('FLOAT.RAND', 'float', 'A random float from MIN-RANDOM-FLOAT to MAX-RANDOM-FLOAT.', randomFloat)),
];
