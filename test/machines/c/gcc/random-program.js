// Seeded random C programs, mostly about integer conversions. They have no sizeof, and no undefined behaviour: the
// generator follows every variable's value, and draws again when an operation would be undefined.
import {uniformBigInt} from 'pure-rand/distribution/uniformBigInt';
import {uniformInt} from 'pure-rand/distribution/uniformInt';
import {xoroshiro128plus} from 'pure-rand/generator/xoroshiro128plus';
import {
  binary,
  commonType,
  COMPOUND_OPERATORS,
  constant,
  convert,
  INT,
  promoted,
  TEST_OPERATORS,
  TYPES,
  unary,
} from './integers.js';

const SUFFIXES = ['', '', '', '', 'u', 'U', 'l', 'L', 'ul', 'LU', 'll', 'ULL'];
const CHARACTERS = {"'a'": 97n, "'\\n'": 10n, "'\\0'": 0n, "'\\377'": -1n, "'\\x80'": -128n};
/** Values near these powers of two are where conversions go wrong. A JavaScript number is exact up to 2 ** 53. */
const EDGES = [7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n];
const ONE = constant(1n, 10, '');

class Draws {
  #generator;

  constructor(seed) {
    this.#generator = xoroshiro128plus(seed);
  }

  bits(count) {
    return uniformBigInt(this.#generator, 0n, 2n ** BigInt(count) - 1n);
  }

  below(limit) {
    return uniformInt(this.#generator, 0, limit - 1);
  }

  oneOf(choices) {
    return choices[this.below(choices.length)];
  }

  /** Calls one of some functions, and again until one gives something. */
  firstOf(makers) {
    for (;;) {
      const made = this.oneOf(makers)();
      if (made !== undefined) return made;
    }
  }
}

/** Writes one function. A place is {ways, type, value}, where `ways` are the expressions that lead to it. */
class FunctionWriter {
  #draw;
  #name;
  #places = [];
  #fields = {};
  #before = [];
  #body = [];

  constructor(draw, name) {
    this.#draw = draw;
    this.#name = name;
  }

  write() {
    for (let index = 0; index < 4; index++) this.#declareScalar(`v${index}`);
    this.#declareArray();
    this.#declareStructs();
    for (let count = 0; count < 8; count++) this.#body.push(this.#statement());
    this.#body.push(this.#places.map((place) => `mix(${this.#read(place).text});`).join(' '));
    return [...this.#before, `void ${this.#name}(void) {`, ...this.#body.map((line) => `  ${line}`), '}'].join('\n');
  }

  #type() {
    const type = this.#draw.oneOf(TYPES);
    return [type, this.#draw.oneOf(type.spellings)];
  }

  /** A static variable's initialiser is worked out by the compiler, and any other by the machine. */
  #declareScalar(name) {
    const [type, spelling] = this.#type();
    const isStatic = this.#draw.below(2) === 0;
    const {text, value} = this.#expression(3, isStatic);
    this.#body.push(`${isStatic ? 'static ' : ''}${spelling} ${name} = ${text}, *p${name} = &${name};`);
    this.#places.push({ways: [name, name, `(*p${name})`, `p${name}[0]`], type, value: convert(value, type)});
  }

  #declareArray() {
    const [type, spelling] = this.#type();
    const name = `${this.#name}_a`;
    const items = [this.#expression(2, true), this.#expression(2, true)];
    const lines = this.#draw.oneOf([this.#before, this.#body]);
    lines.push(`${spelling} ${name}[3] = {${items[0].text}, [2] = ${items[1].text}}, *${name}_end = ${name} + 3;`);
    [items[0].value, 0n, items[1].value].forEach((value, index) => {
      const ways = [`${name}[${index}]`, `(*(${name}_end - ${3 - index}u))`, `${name}_end[${index - 3}]`];
      this.#places.push({ways, type, value: convert(value, type)});
    });
  }

  #declareStructs() {
    const struct = `struct ${this.#name}`;
    const types = [this.#type(), this.#type(), this.#type()];
    const [first, second, third] = types.map(([, spelling]) => spelling);
    this.#before.push(
      `${struct} { ${first} x; struct { ${second} y[1]; } in; ${third} z; };`,
      `${struct} ${this.#name}_copy(${struct} s) { return s; }`,
    );
    for (const name of ['s', 't']) {
      const items = types.map(() => this.#expression(2));
      const [x, y, z] = items.map(({text}) => text);
      const list = this.#draw.oneOf([`${x}, ${y}, ${z}`, `.z = ${z}, .x = ${x}, {{${y}}}`]);
      this.#body.push(`${struct} ${name} = {${list}}, *p${name} = &${name};`);
      this.#fields[name] = ['x', 'in.y[0]', 'z'].map((field, index) => {
        const [type] = types[index];
        return {ways: [`${name}.${field}`, `p${name}->${field}`], type, value: convert(items[index].value, type)};
      });
      this.#places.push(...this.#fields[name]);
    }
  }

  #statement() {
    return this.#draw.firstOf([
      () => `mix(${this.#expression(4).text});`,
      () => this.#assignment(''),
      () => this.#assignment(this.#draw.oneOf(COMPOUND_OPERATORS)),
      () => this.#assignment(this.#draw.oneOf(COMPOUND_OPERATORS)),
      () => this.#increment(),
      () => this.#switch(),
      () => this.#structCopy(),
      () => `if (${this.#expression(3).text}) mix(1); else mix(2);`,
    ]);
  }

  #assignment(operator) {
    const place = this.#draw.oneOf(this.#places);
    const [left, right] = [this.#read(place), this.#expression(this.#draw.below(3))];
    const result = operator === '' ? right : binary(left, operator, right);
    return result && this.#store(place, result, `${left.text} ${operator}= ${right.text}`);
  }

  #increment() {
    const place = this.#draw.oneOf(this.#places);
    const [operand, sign] = [this.#read(place), this.#draw.oneOf('+-')];
    const result = binary(operand, sign, ONE);
    const text = this.#draw.oneOf([sign + sign + operand.text, operand.text + sign + sign]);
    return result && this.#store(place, result, text);
  }

  /** A compiler writes other code for an assignment whose value is used. */
  #store(place, {value}, text) {
    place.value = convert(value, place.type);
    return this.#draw.oneOf([`${text};`, `mix(${text});`]);
  }

  /** A case is converted to the promoted type of the subject. */
  #switch() {
    const subject = this.#expression(2);
    const match = constant(BigInt.asUintN(64, subject.value), 16, '');
    const labels = [this.#expression(2, true), this.#draw.oneOf([match, this.#constant()]), this.#constant()];
    const cases = new Map(labels.map(({text, value}) => [convert(value, promoted(subject.type)), `case ${text}`]));
    const arms = [...cases.values()].toSpliced(this.#draw.below(4), 0, 'default');
    const body = arms.map((arm, index) => `${arm}: mix(${index});${this.#draw.oneOf(['', ' break;'])}`);
    return `switch (${subject.text}) { ${body.join(' ')} }`;
  }

  #structCopy() {
    const [to, from] = this.#draw.oneOf(['st', 'ts']);
    this.#fields[to].forEach((place, index) => (place.value = this.#fields[from][index].value));
    const copy = `${this.#name}_copy`;
    return this.#draw.oneOf([
      `${to} = ${from};`,
      `*p${to} = ${copy}(*p${from});`,
      `mix((${to} = ${from}).z);`,
      `${to} = ${from}.x ? ${from} : ${copy}(${from}); mix(${copy}(${to}).in.y[0]);`,
    ]);
  }

  #read({ways, type, value}) {
    return {text: this.#draw.oneOf(ways), type, value};
  }

  #constant() {
    const draw = this.#draw;
    const written = (value) => constant(BigInt.asUintN(64, value), draw.oneOf([8, 10, 10, 16]), draw.oneOf(SUFFIXES));
    const [text, value] = draw.oneOf(Object.entries(CHARACTERS));
    return draw.firstOf([
      () => written(draw.bits(2)),
      () => written(draw.bits(6)),
      () => written(draw.bits(1 + draw.below(64))),
      () => written(2n ** draw.oneOf(EDGES) - 2n + draw.bits(2)),
      () => written(2n ** draw.oneOf(EDGES) - draw.bits(1)),
      () => ({text, type: INT, value}),
    ]);
  }

  #expression(depth, isConstant = false) {
    const draw = this.#draw;
    if (depth === 0) {
      const mayRead = !isConstant && this.#places.length > 0;
      return mayRead && draw.below(3) > 0 ? this.#read(draw.oneOf(this.#places)) : this.#constant();
    }
    const operand = () => this.#expression(draw.below(depth), isConstant);
    const arithmetic = () => binary(operand(), draw.oneOf(COMPOUND_OPERATORS), operand());
    return draw.firstOf([
      arithmetic,
      arithmetic,
      arithmetic,
      () => binary(operand(), draw.oneOf(['<<', '>>']), constant(draw.bits(6), 10, draw.oneOf(SUFFIXES))),
      () => binary(operand(), draw.oneOf(TEST_OPERATORS), operand()),
      () => unary(draw.oneOf('+--~~!'), operand()),
      () => this.#conversion(operand(), isConstant),
      () => this.#conditional(operand(), operand(), operand()),
    ]);
  }

  /** By a cast, a compound literal, or a function's argument or result. */
  #conversion({text, value}, isConstant) {
    const [type, spelling] = this.#type();
    const index = TYPES.indexOf(type);
    const ways = [`((${spelling})${text})`, `((${spelling}){${text}})`, `as${index}(${text})`, `to${index}(${text})`];
    return {text: isConstant ? ways[0] : this.#draw.oneOf(ways), type, value: convert(value, type)};
  }

  #conditional(test, yes, no) {
    const type = commonType(yes.type, no.type);
    const {value} = test.value === 0n ? no : yes;
    return {text: `(${test.text} ? ${yes.text} : ${no.text})`, type, value: convert(value, type)};
  }
}

/** The program prints a line for each function: its name, and a hash of every value that it has seen. */
export function randomProgram(seed, functionCount) {
  const draw = new Draws(seed);
  const names = Array.from({length: functionCount}, (_, index) => `f${index}`);
  return [
    '#include <stdio.h>',
    'unsigned long hash;',
    'void mix(unsigned long value) { hash = (hash ^ value ^ (hash >> 29)) * 1099511628211 + 1; }',
    ...TYPES.flatMap(({spellings: [name]}, index) => [
      `${name} as${index}(${name} value) { return value; }`,
      `${name} to${index}(long value) { return value; }`,
    ]),
    ...names.map((name) => new FunctionWriter(draw, name).write()),
    'int main(void) {',
    ...names.map((name) => `  hash = 0; ${name}(); printf("${name} %lx\\n", hash);`),
    '}\n',
  ].join('\n');
}

export const sampleProgram = () => randomProgram(1, 100);
