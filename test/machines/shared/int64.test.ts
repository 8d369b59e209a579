import fc from 'fast-check';
import {expect, test} from 'vitest';
import * as int64 from '../../../source/machines/shared/int64.js';
import {seeded} from '../../support/programs.js';

const edges = [0n, 1n, 31n, 32n, 53n, 63n].map((bits) => 1n << bits);
const word = fc
  .oneof(
    fc.bigInt(-70n, 70n),
    fc.bigInt(-(2n ** 53n), 2n ** 53n),
    fc.bigInt(),
    fc
      .tuple(fc.constantFrom(...edges), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
      .map(([edge, offset, sign]) => sign * edge + offset),
  )
  .map((value) => BigInt.asIntN(64, value));
const shifting = (outside, shift) => (a, b) => (b < 0n || b > 63n ? outside(a) : shift(a, b));

test.each(
  Object.entries({
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
    modulo: (a, b) => ((a % b) + b) % b,
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    not: (a) => ~a,
    shiftLeft: shifting(
      () => 0n,
      (a, b) => a << b,
    ),
    shiftRightLogical: shifting(
      () => 0n,
      (a, b) => BigInt.asUintN(64, a) >> b,
    ),
    shiftRightArithmetic: shifting(
      (a) => (a < 0n ? -1n : 0n),
      (a, b) => a >> b,
    ),
  }),
)('%s agrees with bigint arithmetic, and gives a number whenever that is exact', (name, reference) => {
  const property = fc.property(word, word, (a, b) => {
    fc.pre(b !== 0n || !['divide', 'remainder', 'modulo'].includes(name));
    expect(int64[name](int64.wrap(a), int64.wrap(b))).toBe(int64.wrap(reference(a, b)));
  });
  fc.assert(property, seeded(1500));
});

test.each([
  ['-0', 0],
  ['+007', 7],
  ['9223372036854775807', 9223372036854775807n],
  ['9223372036854775808', undefined],
  ['1.0', undefined],
])('reads %s', (text, value) => expect(int64.parseDecimal(text)).toBe(value));
