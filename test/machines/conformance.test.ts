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
  c: fc
    .tuple(fc.nat(4), fc.constantFrom('free(p);', 'free(p); *p = 1;', 'p[9] = 1;', 'n /= p[0];', 'p = NULL; *p = 1;'))
    .map(
      ([count, end]) => `#include <stdlib.h>
      int sum(int n) { return n ? n + sum(n - 1) : 0; }
      int main(void) { int n = sum(${count}), *p = calloc(2, sizeof n); putchar('a' + n); ${end} return n; }`,
    ),
  push: fc.oneof({weight: 12, arbitrary: pushPrograms}, fc.constant(PUSH_FAULT)),
};

describe.each(machines.types)('$name', (type) => conforms(type, PROGRAMS[type.name]));

describe.each(Object.values(DIALECTS))('$title', (dialect) =>
  conforms(
    machines.named('push'),
    fc.oneof({weight: 8, arbitrary: dialectPrograms(dialect)}, fc.constant(`(1 ${dialect.rules.spell('in3')})`)),
  ),
);
