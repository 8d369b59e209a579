import type {Instruction} from './instruction.js';
import {asRandom, binary, producer, unary} from './shorthands.js';

export const booleanInstructions: readonly Instruction[] = [
  binary('BOOLEAN.AND', ['boolean', 'boolean'], 'Whether both are TRUE.', (a, b) => a && b),
  binary('BOOLEAN.OR', ['boolean', 'boolean'], 'Whether either is TRUE.', (a, b) => a || b),
  unary('BOOLEAN.NOT', ['boolean', 'boolean'], 'The opposite.', (a) => !a),
  unary('BOOLEAN.FROMFLOAT', ['float', 'boolean'], 'TRUE unless the float is zero.', (a) => a !== 0),
  unary('BOOLEAN.FROMINTEGER', ['integer', 'boolean'], 'TRUE unless the integer is zero.', (a) => a !== 0),
  asRandom(producer('BOOLEAN.RAND', 'boolean', 'TRUE or FALSE at random.', (push) => push.random.integer(0, 1) === 1)),
];
