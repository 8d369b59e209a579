import {say} from '../../../../core/text/sentence.js';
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

/** 64-bit arithmetic. `exact` is the same sum with no limit, which shows whether the result has wrapped round. */
function integerArithmetic(
  word: string,
  sign: string,
  description: string,
  compute: (a: Int, b: Int) => Int | NoOp,
  exact?: (a: bigint, b: bigint) => bigint,
): Instruction {
  return {
    ...binary(`INTEGER.${word}`, ['integer', 'integer'], description, compute),
    sign,
    explain({had, has}) {
      const [a, b] = had('integer').map(BigInt) as [bigint, bigint];
      const sum = exact?.(a, b);
      if (sum === undefined || int64.fits(sum)) return undefined;
      return say`^takes ${a} and ${b}, ^pushes ${has('integer')[0]!} (${a} ${sign} ${b} = ${sum} wraps round at 64 bits)`;
    },
  };
}

export const integerInstructions: readonly Instruction[] = [
  integerArithmetic('+', '+', 'a + b, wrapping at 64 bits.', int64.add, (a, b) => a + b),
  integerArithmetic('-', '−', 'a − b, wrapping at 64 bits.', int64.subtract, (a, b) => a - b),
  integerArithmetic('*', '×', 'a × b, wrapping at 64 bits.', int64.multiply, (a, b) => a * b),
  integerArithmetic(
    '/',
    '÷',
    'a ÷ b, rounded toward zero. A no-op if b is 0.',
    (a, b) => (b === 0 ? ZERO_DIVISOR : int64.divide(a, b)),
    (a, b) => a / b,
  ),
  integerArithmetic('%', 'mod', 'a modulo b, with the sign of b. A no-op if b is 0.', (a, b) =>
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

function floatArithmetic(
  word: string,
  sign: string,
  description: string,
  compute: (a: number, b: number) => number | NoOp,
): Instruction {
  return {...binary(`FLOAT.${word}`, FLOATS, description, compute), sign};
}

export const floatInstructions: readonly Instruction[] = [
  floatArithmetic('+', '+', 'a + b. Like every FLOAT instruction, a no-op if the result is not finite.', (a, b) =>
    finite(a + b),
  ),
  floatArithmetic('-', '−', 'a − b.', (a, b) => finite(a - b)),
  floatArithmetic('*', '×', 'a × b.', (a, b) => finite(a * b)),
  floatArithmetic('/', '÷', 'a ÷ b. A no-op if b is 0.', (a, b) => (b === 0 ? ZERO_DIVISOR : finite(a / b))),
  floatArithmetic('%', 'mod', 'a modulo b, with the sign of b. A no-op if b is 0.', (a, b) =>
    b === 0 ? ZERO_DIVISOR : finite(floatModulo(a, b)),
  ),
  ...comparisons('float'),
  unary('FLOAT.FROMINTEGER', ['integer', 'float'], 'The integer as a float.', (a) => Number(a)),
  unary('FLOAT.SIN', FLOATS, 'The sine of an angle in radians.', (a) => Math.sin(a)),
  unary('FLOAT.COS', FLOATS, 'The cosine of an angle in radians.', (a) => Math.cos(a)),
  unary('FLOAT.TAN', FLOATS, 'The tangent of an angle in radians.', (a) => finite(Math.tan(a))),
  asRandom(producer('FLOAT.RAND', 'float', 'A random float from MIN-RANDOM-FLOAT to MAX-RANDOM-FLOAT.', randomFloat)),
];
