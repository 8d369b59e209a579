import fc from 'fast-check';
import {describe} from 'vitest';
import {machines} from '../../source/machines/index.js';
import {DIALECTS} from '../../source/machines/push/model/dialects/by-name.js';
import {conforms} from '../support/conformance.js';
import {calcPrograms, dialectPrograms, pushPrograms, vmPrograms} from '../support/programs.js';

/** Push treats almost everything as a no-op, so its fault takes code that doubles until it is too large. */
const PUSH_FAULT = `# @config MAX-POINTS-IN-PROGRAM 9999999\n${'CODE.DUP CODE.LIST '.repeat(20)}`;

const PROGRAMS = {
  vm: fc
    .tuple(vmPrograms, fc.constantFrom('halt', 'push 0\ndiv', 'ret', 'read\nread', 'push -1\nstorei'))
    .map(([text, end]) => text.replace('halt', end)),
  calc: calcPrograms,
  push: fc.oneof({weight: 12, arbitrary: pushPrograms}, fc.constant(PUSH_FAULT)),
};

describe.each(machines.types)('$name', (type) => conforms(type, PROGRAMS[type.name]));

describe.each(Object.values(DIALECTS))('$title', (dialect) =>
  conforms(
    machines.named('push'),
    fc.oneof({weight: 8, arbitrary: dialectPrograms(dialect)}, fc.constant(`(1 ${dialect.rules.spell('in3')})`)),
  ),
);
