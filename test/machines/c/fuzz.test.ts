// Whatever is thrown at the C compiler, it compiles or gives an error with a place.
import fc from 'fast-check';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {runC} from '../../support/c.js';
import {seeded} from '../../support/programs.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 300);
const TOKENS = [
  ...`( ) [ ] { } , ; : ? . -> ... = += <<= ++ -- + - * / % & | ^ ~ ! < > << >> == && || # ## \\ " ' /* // @ é
    int char long unsigned void _Bool struct enum typedef static extern const sizeof if else while do for switch case
    default break continue return goto float union a b f F main 0 1 -1 08 0x 1.5 'a' "s" "%d" 2147483648
    18446744073709551615u defined __VA_ARGS__ __LINE__ (void) (void*) [0] [] {} {0} (int[]){1}`.split(/\s+/),
  ...['define a', 'define F(a, b)', 'define F(...)', 'undef', 'if', 'ifdef', 'elif', 'else', 'endif', 'include'].map(
    (directive) => `\n#${directive}`,
  ),
  '\n',
];
const SAMPLES = ['mistaken-programs', 'risky-programs'].flatMap((name) => {
  const folder = join(import.meta.dirname, name);
  return readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8').replace(/\/\/.*/g, ''));
});

const inMain = (statements) => `int main(void) { ${statements} }`;
const each = (count, text) => Array.from({length: count}, (_, n) => text(n)).join('');
const nested = (open, middle, close = '') => open.repeat(5000) + middle + close.repeat(5000);

/** Returns the kind of the program's error, if it has one. */
function check(text) {
  const {error} = runC(text, 3000);
  // An error in the assembly would be the compiler's own mistake.
  if (error) expect(error.span?.source.name, error.message).toBe('test.c');
  return error?.kind;
}

test('programs with a few tokens changed', () => {
  const mutations = fc.constantFrom(...SAMPLES).chain((sample) => {
    const tokens = sample.match(/\s*(?:#include.*|"[^"]*"|\w+|\S)/g);
    const change = fc.tuple(fc.nat(tokens.length), fc.nat(2), fc.constantFrom('', ...TOKENS, ...tokens));
    return fc
      .array(change, {minLength: 1, maxLength: 2})
      .map((changes) =>
        changes.reduce((all, [at, count, text]) => all.toSpliced(at, count, ` ${text}`), tokens).join(''),
      );
  });
  const kinds = new Set();
  fc.assert(
    fc.property(mutations, (text) => void kinds.add(check(text))),
    seeded(RUNS),
  );
  expect([...kinds]).toEqual(expect.arrayContaining([undefined, 'syntax']));
});

test('token soup', () => {
  const soup = fc.array(fc.constantFrom(...TOKENS), {maxLength: 8}).map((tokens) => tokens.join(' '));
  const surroundings = fc.constantFrom(
    '§\nint main(void) {}',
    inMain('int a, b[2], (*f)(int); §;'),
    `struct s { int a, b[2]; } a = {§};\n${inMain('')}`,
    `#if §\n#endif\n${inMain('')}`,
    `#define F(a, b) §\n${inMain('F(1, (2, 3)); F(,);')}`,
  );
  fc.assert(
    fc.property(surroundings, soup, (text, tokens) => void check(text.replace('§', () => tokens))),
    seeded(2 * RUNS),
  );
});

test.each(
  Object.entries({
    brackets: inMain(`${nested('(', '1', ')')};`),
    casts: inMain(`${nested('(int)', '1')};`),
    sums: inMain(`${nested('1 + ', '1')};`),
    conditionals: inMain(`${nested('1 ? 1 : ', '1')};`),
    blocks: inMain(nested('{', '', '}')),
    declarators: `int ${nested('(*', 'p', ')')};`,
    structs: nested('struct {', 'int a;', '} a;'),
    initialisers: `int a = ${nested('{', '1', '}')};`,
    'brackets in #if': `#if ${nested('(', '1', ')')}\n#endif`,
    'macros that double': `#define a0\n${each(60, (n) => `#define a${n + 1} a${n} a${n}\n`)}a60`,
    'arguments that double': `#define twice(x) x x\n${'twice('.repeat(60)};${')'.repeat(60)}`,
    'pastes that double': `#define p(x) x##x\n#define q(x) p(x)\n${'q('.repeat(60)}a${')'.repeat(60)}`,
    'structs that double': `struct s0 {int a;};${each(60, (n) => `struct s${n + 1} {struct s${n} a, b;};`)}`,
    'types that double': `typedef int t0;${each(60, (n) => `typedef void (*t${n + 1})(t${n}, t${n});`)}`,
    'a huge name': `int ${'α'.repeat(8_000_000)};`,
    'a huge array': 'int a[100000][100000][100000];',
    'a huge designator': 'int a[] = {[4000000000] = 1};',
    "the compiler's own data": `#include <string.h>\nstruct {int a[9000000]; char c;} s;${inMain('memset(&s, 1, sizeof s);')}`,
  }),
)('%s: refused at a limit', (_, text) => {
  expect(check(text)).toBe('too-large');
});
