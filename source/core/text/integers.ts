export const BASES = ['decimal', 'hex', 'binary', 'char'] as const;
export type Base = (typeof BASES)[number];

const ESCAPED: Readonly<Record<number, string>> = {9: '\\t', 10: '\\n', 13: '\\r', 27: '\\e', 39: "\\'", 92: '\\\\'};

/** A code point in quotes, as 'A' or '\n'. Undefined if the integer is no character that can be seen or escaped. */
export function asCharacter(value: number | bigint): string | undefined {
  if (value < 0 || value > 0x10ffff) return undefined;
  const character = ESCAPED[Number(value)] ?? String.fromCodePoint(Number(value));
  return /[\p{C}\p{Zl}\p{Zp}]/u.test(character) ? undefined : `'${character}'`;
}

/** In hex and binary, a negative integer is shown as its 64 bits in two's complement. */
export function inBase(value: number | bigint, base: Base, digits = 0): string {
  if (base === 'decimal') return String(value);
  if (base === 'char') return asCharacter(value) ?? String(value);
  const bits = BigInt.asUintN(64, BigInt(value));
  if (base === 'hex') return `0x${bits.toString(16).padStart(digits, '0')}`;
  return `0b${bits.toString(2).padStart(digits, '0')}`;
}

/** Integers in the base that best shows their bits: binary while each fits in a byte. All get as many digits. */
export function asBits(values: readonly (number | bigint)[]): string[] {
  const base = values.every((value) => value >= 0 && value < 256) ? 'binary' : 'hex';
  const digits = Math.max(...values.map((value) => (value < 0 ? 0 : inBase(value, base).length - 2)));
  return values.map((value) => inBase(value, base, digits));
}
