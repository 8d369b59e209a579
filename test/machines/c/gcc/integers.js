// C's integers on x86-64, as far as a generator needs them to keep clear of undefined behaviour.
// An expression is {text, type, value}. An operation whose result C does not define gives undefined.
const integer = (bits, isSigned, ...spellings) => ({bits, isSigned, spellings});

const BOOL = integer(1, false, '_Bool');
export const INT = integer(32, true, 'int', 'signed');
const UINT = integer(32, false, 'unsigned', 'unsigned int');
const LONG = integer(64, true, 'long', 'long long', 'long int signed');
const ULONG = integer(64, false, 'unsigned long', 'unsigned long long');
export const TYPES = [
  BOOL,
  integer(8, true, 'char', 'signed char'),
  integer(8, false, 'unsigned char'),
  integer(16, true, 'short', 'short int'),
  integer(16, false, 'unsigned short'),
  INT,
  UINT,
  LONG,
  ULONG,
];

export function convert(value, type) {
  if (type === BOOL) return BigInt(value !== 0n);
  return type.isSigned ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

const holds = (type, value) => convert(value, type) === value;
export const promoted = (type) => (type.bits < 32 ? INT : type);

/** The usual arithmetic conversions. */
export function commonType(first, second) {
  const [a, b] = [promoted(first), promoted(second)];
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.isSigned ? b : a;
}

/** A constant has the first type that holds it, of those that its base and suffix allow. */
export function constant(value, base, suffix) {
  const [isUnsigned, isLong] = [/u/i.test(suffix), /l/i.test(suffix)];
  const type = [INT, UINT, LONG, ULONG]
    .filter(({isSigned}) => (isSigned ? !isUnsigned : isUnsigned || base !== 10))
    .find((each) => holds(each, value) && (each.bits === 64 || !isLong));
  return type && {text: {8: '0', 10: '', 16: '0x'}[base] + value.toString(base) + suffix, type, value};
}

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
const TESTS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};
export const COMPOUND_OPERATORS = [...Object.keys(ARITHMETIC), '<<', '>>'];
export const TEST_OPERATORS = Object.keys(TESTS);

/** Unsigned results wrap, and signed ones have to fit. */
function result(text, type, exact) {
  return type.isSigned && !holds(type, exact) ? undefined : {text, type, value: convert(exact, type)};
}

export function binary(left, operator, right) {
  const text = `(${left.text} ${operator} ${right.text})`;
  if (operator === '<<' || operator === '>>') {
    const [type, count] = [promoted(left.type), right.value];
    if (count < 0 || count >= type.bits || (operator === '<<' && left.value < 0)) return undefined;
    return result(text, type, operator === '<<' ? left.value << count : left.value >> count);
  }
  const type = commonType(left.type, right.type);
  const [a, b] = [convert(left.value, type), convert(right.value, type)];
  if (operator in TESTS) return result(text, INT, BigInt(TESTS[operator](a, b)));
  if ('/%'.includes(operator) && (b === 0n || !holds(type, a / b))) return undefined;
  return result(text, type, ARITHMETIC[operator](a, b));
}

export function unary(operator, {text, type, value}) {
  const exact = {'+': value, '-': -value, '~': ~value, '!': BigInt(value === 0n)}[operator];
  return result(`(${operator}${text})`, operator === '!' ? INT : promoted(type), exact);
}
