// The types that a program can declare. Every scalar takes one word.

export const INTEGER_TYPES = ['int', 'char', 'bool', 'short', 'long', 'uchar', 'ushort', 'uint', 'ulong'] as const;
/** Only a pointer can have one of these. */
export const OPAQUE_TYPES = ['void', 'func'] as const;

export type Type =
  | {readonly kind: 'integer'; readonly size: 1; readonly name: IntegerName}
  | {readonly kind: 'opaque'; readonly size: 1; readonly name: (typeof OPAQUE_TYPES)[number]}
  | {readonly kind: 'pointer'; readonly size: 1; readonly to: Type}
  | {readonly kind: 'array'; readonly size: number; readonly of: Type; readonly length: number}
  | StructType;

/** A pointer may name it before its fields are known. */
export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  size: number;
  fields: readonly Field[] | undefined;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

export type IntegerName = (typeof INTEGER_TYPES)[number];

export const integerType = (name: IntegerName): Type => ({kind: 'integer', size: 1, name});
export const INT = integerType('int');
/** A whole word. */
export const LONG = integerType('long');

export const pointerTo = (to: Type): Type => ({kind: 'pointer', size: 1, to});
export const arrayOf = (of: Type, length: number): Type => ({kind: 'array', size: of.size * length, of, length});

export function areSameType(a: Type, b: Type): boolean {
  if (a.kind === 'pointer') return b.kind === 'pointer' && areSameType(a.to, b.to);
  if (a.kind === 'array') return b.kind === 'array' && a.length === b.length && areSameType(a.of, b.of);
  return a.kind === 'struct' ? a === b : b.kind === a.kind && b.name === a.name;
}

export const isCharacter = (type: Type): boolean => type.kind === 'integer' && type.name.endsWith('char');

/** The item or field that a word of an array or a struct is in. Its name is as it is written after the whole's. */
export function partAt(type: Type, offset: number): Field | undefined {
  if (type.kind === 'array') {
    const index = Math.floor(offset / Math.max(1, type.of.size));
    return {name: `[${index}]`, type: type.of, offset: index * type.of.size};
  }
  const field = type.kind === 'struct' ? type.fields?.findLast((each) => each.offset <= offset) : undefined;
  return field && offset < type.size ? {...field, name: `.${field.name}`} : undefined;
}

/** Goes into items and fields until it comes to the start of one that `isWanted`, or to a single word. */
export function pathTo(type: Type, offset: number, isWanted: (type: Type) => boolean = () => false): Field {
  let found: Field = {name: '', type, offset: 0};
  while (found.offset !== offset || !isWanted(found.type)) {
    const part = partAt(found.type, offset - found.offset);
    if (!part) break;
    found = {name: found.name + part.name, type: part.type, offset: found.offset + part.offset};
  }
  return found;
}
